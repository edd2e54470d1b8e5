use super::AvoidAgents;
use crate::crowd::{Goal, wish};
use crate::{
    agent::{Agent, Blending, Control, Motion, Pedestrian, PoseState, Steering, Vehicle},
    runtime::Workers,
    steering::{Snapshot, Targets},
    world::Walls,
};
use bevy::prelude::*;
use steerlib::internal::avoid::{Contacts, Crowd, Decision, Place, Walker, slowed};

/// A decision costs about as much as this many light passes over an agent.
const COST: usize = 24;

/// Threads take multiples of this many slots, so that few vector lanes go spare.
const BLOCK: usize = 32;

/// This tick's avoidance. Everything goes by slot in the snapshot.
#[derive(Resource, Default)]
pub(super) struct Avoidance {
    crowd: Crowd,
    decisions: Vec<Option<Decision>>,
    places: Vec<Place>,
    contacts: Contacts,
}

pub(super) fn announce(agents: Query<(&AvoidAgents, &Agent, &Motion)>, mut snapshot: ResMut<Snapshot>) {
    for (avoid, agent, motion) in &agents {
        if avoid.enabled && motion.is_steered() {
            snapshot.reach.add(Walker::first_reach(agent.radius));
        }
    }
}

/// Tells the crowd who can give way, and what each of them wants.
pub(super) fn enter(
    agents: Query<(&AvoidAgents, &Agent, &Motion, &Steering, Option<&Blending>, Option<&Pedestrian>, Goal)>,
    mut avoidance: ResMut<Avoidance>,
    snapshot: Res<Snapshot>,
    targets: Targets,
    walls: Res<Walls>,
    time: Res<Time>,
) {
    avoidance.crowd.begin(&snapshot.grid);
    for (avoid, agent, motion, steering, blending, pedestrian, errands) in &agents {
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
        let horizon = avoid.horizon.unwrap_or_else(|| Walker::usual_horizon(&body));
        body.max_speed = max_speed;
        let mut walker = Walker::new(body, wish(&body, steering.proposals(), blending), avoid.manner);
        (walker.unhindered, walker.horizon) = (motion.velocity, horizon);
        (walker.priority, walker.layers) = (avoid.priority, avoid.layers.resolve(agent.layers).0);
        walker.goal = errands.goal(body.position, &targets);
        if let Some(route) = errands.route() {
            walker.swing_wide(route, &walls);
        }
        avoidance.crowd.enter(snapshot.grid.slot(motion.index as usize), walker);
    }
}

pub(super) fn decide(
    mut avoidance: ResMut<Avoidance>,
    snapshot: Res<Snapshot>,
    walls: Res<Walls>,
    workers: Workers,
) {
    let Avoidance { crowd, decisions, .. } = &mut *avoidance;
    decisions.resize(snapshot.grid.members().len(), None);
    workers.chunks(decisions, BLOCK, COST, |first, decisions| {
        crowd.decide(&snapshot.grid, &walls, first, decisions)
    });
}

/// Puts the decisions in place of the blended velocities.
pub(super) fn dodge(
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
            let decision = slot.and_then(|slot| avoidance.decisions[slot].as_ref());
            avoid.bypass_change_detection().manner =
                decision.map_or_else(default, |decision| decision.manner);
            if let Some((slot, free)) =
                slot.zip(decision.and_then(|decision| decision.velocity)).filter(|(_, free)| free.is_finite())
            {
                let driven = vehicle
                    .and_then(|vehicle| Some(vehicle.drive(&avoidance.crowd.walker(slot)?.body, free)));
                let (velocity, heading) = driven.unwrap_or((free, motion.heading));
                if velocity != motion.velocity || heading != motion.heading {
                    (motion.velocity, motion.heading) = (velocity, heading);
                }
            }
        },
    );
}

/// Pushes apart those who overlap after they have moved.
pub(super) fn part(
    mut agents: Query<(&mut Motion, &mut PoseState)>,
    mut avoidance: ResMut<Avoidance>,
    snapshot: Res<Snapshot>,
    walls: Res<Walls>,
    time: Res<Time>,
) {
    let (Avoidance { crowd, decisions, places, contacts }, grid) = (&mut *avoidance, &snapshot.grid);
    places.resize(grid.members().len(), Place::new(Vec2::ZERO, false));
    for (index, member) in grid.members().iter().enumerate() {
        places[grid.slot(index)] = Place::new(member.position, false);
    }
    for (motion, _) in agents.iter().filter(|(motion, _)| motion.is_active) {
        places[grid.slot(motion.index as usize)] =
            Place::new(motion.position, motion.control == Control::Plugin);
    }
    contacts.resolve(crowd, grid, &walls, decisions, places);
    for (mut motion, mut state) in agents.iter_mut().filter(|(motion, _)| motion.is_active) {
        let position = places[grid.slot(motion.index as usize)].position;
        if position != motion.position {
            let push = grid.space().offset(motion.position, position);
            state.bypass_change_detection().step += push;
            (motion.position, motion.velocity) = (position, slowed(motion.velocity, push, time.delta_secs()));
        }
    }
}
