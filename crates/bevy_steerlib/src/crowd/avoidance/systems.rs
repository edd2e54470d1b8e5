use super::AvoidAgents;
use crate::{
    agent::{Avoider, Control, CrowdModel, Pedestrian, PoseState, Vehicle},
    crowd::personal_space::PersonalSpace,
    steering::prelude::*,
};
use steerlib::internal::avoid::{ContactBody, Contacts, Crowd, OrcaAgent, Solution, velocity_after_push};

/// One agent's ORCA costs about as much as this many light passes over an agent.
const COST: usize = 24;

/// Threads take multiples of this many slots, so that few vector lanes go spare.
const BLOCK: usize = 32;

/// How many seconds a pedestrian looks ahead for the traffic rules.
const PEDESTRIAN_HORIZON: f32 = 2.0;

/// This tick's avoidance. Everything goes by slot in the snapshot.
#[derive(Resource, Default)]
pub(crate) struct Avoidance {
    pub crowd: Crowd,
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
    mut agents: Query<(
        &mut Avoider,
        &Agent,
        &Motion,
        &Steering,
        Option<&AvoidAgents>,
        Option<&Vehicle>,
        Option<(&Pedestrian, Option<&PersonalSpace>)>,
    )>,
    mut avoidance: ResMut<Avoidance>,
    snapshot: Res<Snapshot>,
    settings: Res<SteeringSettings>,
    time: Res<Time>,
) {
    avoidance.crowd.begin(&snapshot.grid, time.delta_secs());
    for (mut avoider, agent, motion, steering, avoid, vehicle, pedestrian) in &mut agents {
        let (avoider, pedestrian) =
            (avoider.bypass_change_detection(), pedestrian.filter(|(it, _)| it.enabled));
        let (avoid, speed) = match pedestrian {
            Some((pedestrian, space)) => {
                let layers =
                    space.filter(|_| pedestrian.model == CrowdModel::PersonalSpace).map(|it| it.layers);
                let avoid = AvoidAgents::default().with_horizon(PEDESTRIAN_HORIZON);
                (
                    Some(avoid.with_layers(layers.unwrap_or(LayerFilter::All))),
                    pedestrian.speed(settings.metre()),
                )
            }
            None => (avoid.copied(), agent.max_speed),
        };
        let max_speed = speed.min(agent.max_speed).min(steering.speed_limit);
        let Some(avoid) = avoid.filter(|avoid| avoid.enabled && motion.is_steered() && max_speed > 0.0)
        else {
            *avoider = default();
            continue;
        };
        let before = &snapshot.grid.members()[motion.index as usize];
        let mut body =
            agent.body(motion, time.delta_secs()).moving(before.position, before.velocity, before.heading);
        let horizon = avoid.horizon.unwrap_or_else(|| OrcaAgent::default_horizon(&body));
        (body.max_speed, avoider.layers) = (max_speed, avoid.layers.resolve(agent.layers).0);
        avoider.speed = max_speed;
        let mut orca = OrcaAgent::new(body, steering.preferred_velocity().unwrap_or_default(), avoider.state);
        (orca.free_velocity, orca.horizon, orca.is_pedestrian) =
            (motion.velocity, horizon, pedestrian.is_some());
        (orca.priority, orca.layers) = (avoid.priority, avoider.layers);
        orca.turn_time =
            vehicle.filter(|_| pedestrian.is_none()).map_or(0.0, |vehicle| 180.0 / vehicle.turn_degrees);
        if let Some(goal) = steering.goal() {
            // A swarm picks its own way round a corner.
            let is_swarm = pedestrian.is_some_and(|(pedestrian, _)| pedestrian.model == CrowdModel::Swarm);
            (orca.goal, orca.turn) = (Some(goal.position), goal.turn.filter(|_| !is_swarm));
            (orca.stops, orca.is_routed) = (goal.stops, goal.is_routed);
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
    mut agents: Query<(&mut Avoider, &mut Motion, Option<&Vehicle>)>,
    avoidance: Res<Avoidance>,
    snapshot: Res<Snapshot>,
    workers: Workers,
) {
    workers.each(
        &mut agents,
        1,
        #[inline(always)]
        |(mut avoider, mut motion, vehicle)| {
            let Some(slot) = motion.is_active.then(|| snapshot.grid.slot(motion.index as usize)) else {
                return;
            };
            let Some(solution) = &avoidance.solutions[slot] else { return };
            avoider.bypass_change_detection().state = solution.state;
            let safe = solution.velocity.filter(|safe| safe.is_finite());
            if let Some((safe, agent)) = safe.zip(avoidance.crowd.agent(slot)) {
                let (velocity, heading) = match vehicle {
                    Some(vehicle) => vehicle
                        .drive(&agent.body, agent.body.approach(agent.for_vehicle(safe, &solution.state))),
                    None => (agent.body.approach(safe), motion.heading),
                };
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
