use super::SocialForce;
use crate::{
    Agent, Motion, SteeringSettings, Walls,
    crowd::{CrowdModel, Intent, Wishes},
    neighbours::Snapshot,
    workers::Workers,
};
use bevy::prelude::*;
use steerlib::{
    crowd::social_force::{Other, Step},
    math,
};

/// A step costs about as much as this many light passes over an agent.
const COST: usize = 32;

/// Two who stand on one point count as this far apart, in metres.
const HAIR: f32 = 1e-4;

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
    let (unit, largest) =
        (metre.recip(), grid.members().iter().map(|member| member.radius).fold(0.0, f32::max));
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

        let reach = me.radius + largest + step.reach() * metre;
        grid.sample(me.position, reach, settings.max_candidates).filter(|hit| hit.index != index).for_each(
            |hit| {
                let other = &grid.members()[hit.index];
                let apart = hit.distance_squared * unit * unit > HAIR * HAIR;
                let offset =
                    if apart { hit.offset * unit } else { (math::fan(other.id) - math::fan(me.id)) * HAIR };
                step.meet(Other::new(
                    offset,
                    other.velocity * unit,
                    wishes.ways[hit.index],
                    other.radius * unit,
                ));
            },
        );
        walls.near(me.position, me.radius + constants.reach() * metre, |edge| {
            let (normal, distance) = edge.away(me.position);
            step.touch(normal, distance * unit);
        });

        let velocity = math::limit(step.finish() * metre, agent.max_speed.max(me.velocity.length()));
        if velocity != motion.velocity && velocity.is_finite() {
            motion.velocity = velocity;
        }
    });
}
