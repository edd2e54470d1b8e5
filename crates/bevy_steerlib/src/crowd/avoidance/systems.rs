use super::AvoidAgents;
use crate::{
    agent::{Control, Pedestrian, PoseState, Vehicle},
    steering::prelude::*,
};
use steerlib::internal::avoid::{ContactBody, Contacts, Crowd, OrcaAgent, Solution, velocity_after_push};

/// One agent's ORCA costs about as much as this many light passes over an agent.
const COST: usize = 24;

/// Threads take multiples of this many slots, so that few vector lanes go spare.
const BLOCK: usize = 32;

/// This tick's avoidance. Everything goes by slot in the snapshot.
#[derive(Resource, Default)]
pub(super) struct Avoidance {
    crowd: Crowd,
    solutions: Vec<Option<Solution>>,
    bodies: Vec<ContactBody>,
    contacts: Contacts,
}

pub(super) fn declare_search_radius(
    agents: Query<(&AvoidAgents, &Agent, &Motion)>,
    mut snapshot: ResMut<Snapshot>,
) {
    for (avoid, agent, motion) in &agents {
        if avoid.enabled && motion.is_steered() {
            snapshot.reach.add(OrcaAgent::search_radius(agent.radius));
        }
    }
}

/// Adds each agent that can avoid others to the crowd, with its preferred velocity.
pub(super) fn gather_agents(
    agents: Query<(&AvoidAgents, &Agent, &Motion, &Steering, Option<&Pedestrian>)>,
    mut avoidance: ResMut<Avoidance>,
    snapshot: Res<Snapshot>,
    walls: Res<Walls>,
    time: Res<Time>,
) {
    avoidance.crowd.begin(&snapshot.grid);
    for (avoid, agent, motion, steering, pedestrian) in &agents {
        let max_speed = agent.max_speed.min(steering.speed_limit);
        if !avoid.enabled
            || pedestrian.is_some_and(|pedestrian| pedestrian.enabled)
            || !motion.is_steered()
            || max_speed == 0.0
        {
            continue;
        }
        let before = &snapshot.grid.members()[motion.index as usize];
        let mut body =
            agent.body(motion, time.delta_secs()).moving(before.position, before.velocity, before.heading);
        let horizon = avoid.horizon.unwrap_or_else(|| OrcaAgent::default_horizon(&body));
        body.max_speed = max_speed;
        let mut orca = OrcaAgent::new(body, steering.preferred_velocity().unwrap_or_default(), avoid.state);
        (orca.free_velocity, orca.horizon) = (motion.velocity, horizon);
        (orca.priority, orca.layers) = (avoid.priority, avoid.layers.resolve(agent.layers).0);
        orca.goal = steering.goal().map(|goal| goal.position);
        if let Some(turn) = steering.goal().and_then(|goal| goal.turn) {
            orca.widen_corner(turn, &walls);
        }
        avoidance.crowd.add_agent(snapshot.grid.slot(motion.index as usize), orca);
    }
}

pub(super) fn solve_orca(
    mut avoidance: ResMut<Avoidance>,
    snapshot: Res<Snapshot>,
    walls: Res<Walls>,
    workers: Workers,
) {
    let Avoidance { crowd, solutions, .. } = &mut *avoidance;
    solutions.resize(snapshot.grid.members().len(), None);
    workers.chunks(solutions, BLOCK, COST, |first, solutions| {
        crowd.solve_orca(&snapshot.grid, &walls, first, solutions)
    });
}

/// Puts the ORCA velocities in place of the blended velocities.
pub(super) fn apply_velocities(
    mut agents: Query<(&mut AvoidAgents, &mut Motion, Option<&Vehicle>)>,
    avoidance: Res<Avoidance>,
    snapshot: Res<Snapshot>,
    workers: Workers,
) {
    workers.each(
        &mut agents,
        1,
        #[inline(always)]
        |(mut avoid, mut motion, vehicle)| {
            let slot = motion.is_active.then(|| snapshot.grid.slot(motion.index as usize));
            let solution = slot.and_then(|slot| avoidance.solutions[slot].as_ref());
            avoid.bypass_change_detection().state = solution.map_or_else(default, |solution| solution.state);
            if let Some((slot, safe)) =
                slot.zip(solution.and_then(|solution| solution.velocity)).filter(|(_, safe)| safe.is_finite())
            {
                let driven =
                    vehicle.and_then(|vehicle| Some(vehicle.drive(&avoidance.crowd.agent(slot)?.body, safe)));
                let (velocity, heading) = driven.unwrap_or((safe, motion.heading));
                if velocity != motion.velocity || heading != motion.heading {
                    (motion.velocity, motion.heading) = (velocity, heading);
                }
            }
        },
    );
}

/// Pushes apart those who overlap after they have moved.
pub(super) fn resolve_overlaps(
    mut agents: Query<(&mut Motion, &mut PoseState)>,
    mut avoidance: ResMut<Avoidance>,
    snapshot: Res<Snapshot>,
    walls: Res<Walls>,
    time: Res<Time>,
) {
    let (Avoidance { crowd, solutions, bodies, contacts }, grid) = (&mut *avoidance, &snapshot.grid);
    bodies.resize(grid.members().len(), ContactBody::new(Vec2::ZERO, false));
    for (index, member) in grid.members().iter().enumerate() {
        bodies[grid.slot(index)] = ContactBody::new(member.position, false);
    }
    for (motion, _) in agents.iter().filter(|(motion, _)| motion.is_active) {
        bodies[grid.slot(motion.index as usize)] =
            ContactBody::new(motion.position, motion.control == Control::Plugin);
    }
    contacts.resolve(crowd, grid, &walls, solutions, bodies);
    for (mut motion, mut state) in agents.iter_mut().filter(|(motion, _)| motion.is_active) {
        let position = bodies[grid.slot(motion.index as usize)].position;
        if position != motion.position {
            let push = grid.space().offset(motion.position, position);
            state.bypass_change_detection().step += push;
            (motion.position, motion.velocity) =
                (position, velocity_after_push(motion.velocity, push, time.delta_secs()));
        }
    }
}
