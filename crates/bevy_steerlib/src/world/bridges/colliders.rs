use super::{
    BridgePart, Passability, collider_shapes,
    parts::{self, Parts},
};
use crate::agent::Agent;
use avian2d::prelude::{Collider, ColliderDisabled, ColliderOf, RigidBody, RigidBodyDisabled, Sensor};
use bevy::prelude::*;

/// Makes a wall of each collider of a static or kinematic `avian2d` body, and follows it as it moves and changes.
///
/// Sensors, disabled colliders and the bodies of agents are no walls. A [`Passability`] on a collider or its body
/// decides otherwise: it makes a wall of a loose crate, mud of a sensor, or nothing of a kinematic player.
///
/// The walls are the collider's children, so its entity is the parent of the one that a raycast names.
///
/// ```
/// # use bevy::prelude::*;
/// # use bevy_steerlib::prelude::*;
/// App::new().add_plugins((MinimalPlugins, SteeringPlugin::default(), ColliderWallsPlugin::default()));
/// ```
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
#[doc(alias = "avian", alias = "physics")]
pub struct ColliderWallsPlugin;

impl Plugin for ColliderWallsPlugin {
    fn build(&self, _: &mut App) {}

    fn finish(&self, app: &mut App) {
        parts::add_bridge(app, "ColliderWallsPlugin", follow_colliders);
    }
}

fn follow_colliders(
    colliders: Query<
        (Entity, Ref<Collider>, Option<&ColliderOf>, Option<&Passability>, Has<Sensor>),
        Without<ColliderDisabled>,
    >,
    bodies: Query<(&RigidBody, Option<&Passability>, Has<Agent>), Without<RigidBodyDisabled>>,
    mut parts: Parts,
    mut sources: Local<Vec<(Entity, Passability)>>,
) {
    let current = colliders.iter().filter_map(|(entity, collider, of, own, is_sensor)| {
        let of_body = || {
            let (body, passability, is_agent) = bodies.get(of?.body).ok()?;
            let is_wall = !body.is_dynamic() && !is_agent && !is_sensor;
            passability.copied().or(is_wall.then_some(Passability::WALL))
        };
        let passability = own.copied().or_else(of_body).filter(|it| it.cost != Passability::FREE.cost)?;
        Some(((entity, passability), collider))
    });
    let is_own = |part: &BridgePart| matches!(part, BridgePart::Collider(_));
    let unchanged = current.clone().map(|(source, collider)| (!collider.is_changed()).then_some(source));
    if !parts.have_changed(is_own) && unchanged.eq(sources.iter().copied().map(Some)) {
        return;
    }
    sources.clear();
    parts.keep(is_own, |parts, unclaimed| {
        for ((entity, passability), collider) in current {
            sources.push((entity, passability));
            // The shape is not scaled, as the parts are by their parent.
            for (number, shape) in (0..).zip(collider_shapes::of(collider.shape())) {
                parts.claim_shape(unclaimed, (entity, BridgePart::Collider(number)), shape, passability);
            }
        }
    });
}
