#[cfg(feature = "sprites")]
use super::look::Look;
use crate::{agent::Agent, draw::BoidShape, runtime::stored};
#[cfg(feature = "sprites")]
use bevy::camera::visibility::NoCpuCulling;
use bevy::prelude::*;
use serde::{Deserialize, Serialize};

/// Draws an agent as a [`BoidSprite`](crate::BoidSprite) does at a fraction of the cost, and animates it by the distance
/// that it travels: birds flap, and the others walk. A `BatchedImage` gives it a picture of your own.
///
/// It follows the entity's `Transform`, `Visibility` and `RenderLayers`, and is sorted among other sprites by its z. It has
/// no `Sprite`, so picking passes over it. [`NoTransformSync`](crate::NoTransformSync) makes it cheaper still.
///
/// ```
/// # use bevy::prelude::*;
/// # use bevy_steerlib::prelude::*;
/// # let mut world = World::new();
/// world.spawn((Wander::default(), BatchedSprite::default().with_shape(BoidShape::Person)));
/// ```
#[derive(Component, Reflect, Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[reflect(Component, Default)]
#[type_path = "bevy_steerlib::draw"]
#[require(Agent)]
#[cfg_attr(feature = "sprites", require(Look, Visibility, NoCpuCulling))]
#[non_exhaustive]
#[doc(alias = "instancing", alias = "MultiMesh")]
#[serde(default)]
pub struct BatchedSprite {
    /// Its tint. Default: [that of its shape](BoidShape::tint), and for your own picture none.
    #[doc(alias = "colour")]
    #[serde(with = "stored")]
    pub color: Option<Color>,
    /// The longer side of its picture. Default: a little over the agent's diameter, and for your own picture a unit for
    /// each pixel. With a `Life` it is half of this at birth, and grows.
    pub size: Option<f32>,
    /// What it looks like. Default: a bird.
    pub shape: BoidShape,
    /// How far it travels in one cycle of its animation. With 0 it has none. Default: 5 times the agent's radius.
    pub stride: Option<f32>,
}

setters!(BatchedSprite { with_size => size: f32, with_shape => shape: BoidShape, with_stride => stride: f32 });

impl BatchedSprite {
    /// Sets [`color`](Self::color).
    #[must_use]
    pub fn with_color(self, color: impl Into<Color>) -> Self {
        Self { color: Some(color.into()), ..self }
    }
}
