use crate::agent::{Agent, AgentId};
use crate::runtime::stored;
use bevy::prelude::*;
use rand::RngExt;
use serde::{Deserialize, Serialize};
use steerlib::AgentRng;

/// Draws an agent as a bird or another [shape](BoidShape) that faces its heading. All shapes share one image, so
/// they are one batch.
///
/// For thousands, a [`BatchedSprite`](super::BatchedSprite) is much cheaper. Leave both out to use a `Sprite` of your own: the plugin moves and turns the `Transform` either way.
///
/// ```
/// # use bevy::prelude::*;
/// # use bevy_steerlib::prelude::*;
/// # let mut world = World::new();
/// world.spawn(BoidSprite::default().with_color(Color::srgb(1.0, 0.4, 0.2)).with_size(30.0));
/// world.spawn(BoidSprite::default().with_shape(BoidShape::Person));
/// ```
#[derive(Component, Reflect, Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[reflect(Component, Default)]
#[require(Agent)]
#[cfg_attr(feature = "sprites", require(Sprite))]
#[non_exhaustive]
#[serde(default)]
pub struct BoidSprite {
    /// Its tint, spelt as Bevy spells it. Default: an animal's own colours, and for a bird or a person a shade
    /// between green and blue that varies with the id.
    #[doc(alias = "colour")]
    #[serde(with = "stored")]
    pub color: Option<Color>,
    /// The side of its square picture. Default: a little over the agent's diameter. With a `Life` it is half of this
    /// at birth, and grows.
    pub size: Option<f32>,
    /// What it looks like. Default: a bird.
    pub shape: BoidShape,
}

/// The pictures that a [`BoidSprite`] can show, all seen from above.
#[derive(Reflect, Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[reflect(Default)]
#[non_exhaustive]
pub enum BoidShape {
    /// A swift in flight.
    #[default]
    Boid,
    /// A head, and shoulders as wide as the agent's body.
    Person,
    /// A sheep, cream unless it is given a colour.
    Grazer,
    /// A wolf, rust unless it is given a colour.
    Wolf,
    /// A black and white penguin with an orange bill.
    Penguin,
    /// A penguin's downy grey chick.
    Chick,
}

setters!(BoidSprite { with_size => size: f32, with_shape => shape: BoidShape });

impl BoidSprite {
    /// Sets [`color`](Self::color).
    #[must_use]
    pub fn with_color(self, color: impl Into<Color>) -> Self {
        Self { color: Some(color.into()), ..self }
    }
}

impl BoidShape {
    /// The tint of an agent that was given none.
    pub fn tint(self, id: AgentId) -> Color {
        let mut rng = AgentRng::new(0, id.get());
        let (lightness, chroma, hue) = match self {
            Self::Boid | Self::Person => (0.76..0.9, 0.11, 165.0..250.0),
            Self::Grazer => (0.9..0.97, 0.035, 80.0..100.0),
            Self::Wolf => (0.72..0.78, 0.15, 35.0..50.0),
            Self::Penguin | Self::Chick => return Color::WHITE,
        };
        Color::oklch(rng.random_range(lightness), chroma, rng.random_range(hue))
    }
}
