//! People who push each other away.

mod parameters;

pub use parameters::SocialForce;

use super::{CrowdModel, Intent, PreferredVelocities, add_model};
use crate::{agent::component_checks, steering::prelude::*};
use steerlib::{
    internal::crowd::social_force::{SocialForceNeighbours, SocialForceStep},
    math,
};

pub(super) fn plugin(app: &mut App) {
    app.register_type::<SocialForce>();
    component_checks::on_change::<SocialForce>(app);
    add_model(app, CrowdModel::SocialForce, walk);
}

/// A step costs about as much as this many light passes over an agent.
const COST: usize = 16;

fn walk(
    mut pedestrians: Query<(&Intent, &Agent, &mut Motion, Option<&SocialForce>)>,
    preferred: Res<PreferredVelocities>,
    snapshot: Res<Snapshot>,
    walls: Res<Walls>,
    settings: Res<SteeringSettings>,
    time: Res<Time>,
    workers: Workers,
) {
    let (grid, metre, defaults) = (&snapshot.grid, settings.metre(), SocialForce::default());
    let (unit, neighbours) = (
        metre.recip(),
        SocialForceNeighbours::new(grid, &preferred.directions, metre, settings.max_candidates),
    );
    workers.each(&mut pedestrians, COST, |(intent, agent, mut motion, tuning)| {
        if !intent.is_for(CrowdModel::SocialForce) {
            return;
        }
        let (index, params) = (motion.index as usize, tuning.unwrap_or(&defaults).params());
        let me = &grid.members()[index];
        let mut step = SocialForceStep::new(
            &params,
            me.radius * unit,
            me.velocity * unit,
            intent.preferred_velocity * unit,
            time.delta_secs(),
        );

        neighbours.add_to(index, &mut step);
        walls.for_layers(Layers(me.layers)).near(me.position, me.radius + params.reach() * metre, |edge| {
            let (normal, distance) = edge.away(me.position);
            step.add_wall(normal, distance * unit);
        });

        let velocity = math::limit(step.finish() * metre, agent.max_speed.max(me.velocity.length()));
        Motion::set_velocity(&mut motion, velocity);
    });
}
