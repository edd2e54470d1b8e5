use super::SocialForce;
use crate::{
    agent::{Agent, CrowdModel, Motion},
    crowd::{Intent, Wishes},
    runtime::{SteeringSettings, Workers},
    steering::Snapshot,
    world::Walls,
};
use bevy::prelude::*;
use steerlib::{
    internal::crowd::social_force::{Step, Throng},
    math,
};

/// A step costs about as much as this many light passes over an agent.
const COST: usize = 16;

pub(super) fn walk(
    mut pedestrians: Query<(&Intent, &Agent, &mut Motion, Option<&SocialForce>)>,
    wishes: Res<Wishes>,
    snapshot: Res<Snapshot>,
    walls: Res<Walls>,
    settings: Res<SteeringSettings>,
    time: Res<Time>,
    workers: Workers,
) {
    let (grid, metre, usual) = (&snapshot.grid, settings.metre(), SocialForce::default());
    let (unit, throng) = (metre.recip(), Throng::new(grid, &wishes.ways, metre, settings.max_candidates));
    workers.each(&mut pedestrians, COST, |(intent, agent, mut motion, tuning)| {
        if !intent.is_for(CrowdModel::SocialForce) {
            return;
        }
        let (index, constants) = (motion.index as usize, tuning.unwrap_or(&usual).constants());
        let me = &grid.members()[index];
        let mut step = Step::new(
            &constants,
            me.radius * unit,
            me.velocity * unit,
            intent.wish * unit,
            time.delta_secs(),
        );

        throng.surround(index, &mut step);
        walls.near(me.position, me.radius + constants.reach() * metre, |edge| {
            let (normal, distance) = edge.away(me.position);
            step.touch(normal, distance * unit);
        });

        let velocity = math::limit(step.finish() * metre, agent.max_speed.max(me.velocity.length()));
        Motion::set_velocity(&mut motion, velocity);
    });
}
