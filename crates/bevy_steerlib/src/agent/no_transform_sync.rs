use super::Agent;
use bevy::prelude::*;
use serde::{Deserialize, Serialize};

/// Keeps the plugin from writing an agent's `Transform`, which spares Bevy from propagating it too. Its
/// [`Motion`](super::Motion) says where it is, and a [`BatchedSprite`](crate::BatchedSprite) is drawn there.
///
/// Moving the `Transform` still teleports it. To send it back to where that already is, insert a new `Motion`. Its
/// children and its `Focus` stay behind, and it is of no use on an agent that the game or a physics engine moves.
///
/// ```
/// # use bevy::prelude::*;
/// # use bevy_steerlib::prelude::*;
/// # let mut world = World::new();
/// world.spawn((Flock::default(), Wander::default(), BatchedSprite::default(), NoTransformSync));
/// ```
#[derive(Component, Reflect, Clone, Copy, Debug, Default, Serialize, Deserialize)]
#[reflect(Component, Default)]
#[type_path = "bevy_steerlib::agent"]
#[require(Agent)]
pub struct NoTransformSync;
