//! Centroidal particles (Hesham and Wainer): people move to the middle of the space that is theirs.
//!
//! A few times a second, a [`Person`] looks at what is left of their [`Footprint`]. Its centroid pushes them, and
//! the room ahead sets their pace. In every step they follow both, as far as the bodies round them allow.

mod clipping;
mod collision;
mod context;
mod deadlock;
mod footprint;
mod velocity;

pub use context::PersonalSpaceContext;
pub use footprint::{Footprint, RAYS};
pub use velocity::FootprintState;

use glam::Vec2;
use serde::{Deserialize, Serialize};

/// How someone treats the space round them, in world units and seconds.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
#[serde(default)]
pub struct PersonalSpaceParams {
    /// The radius of the footprint at rest.
    pub radius: f32,
    /// How much farther it reaches ahead at full speed, in radii.
    pub stretch: f32,
    /// The speed towards the centroid for each unit of distance to it.
    pub strength: f32,
    /// The density ahead that halves the pace, beyond that of whole footprints.
    pub crowding: f32,
    /// The time that a change of velocity takes.
    pub relaxation: f32,
    /// The layers of those who take space away.
    pub layers: u32,
}

/// One member of a [`PersonalSpaceContext`], and what they want.
#[derive(Clone, Copy, Debug)]
pub struct Person {
    /// Their index in the grid.
    pub index: usize,
    pub preferred_velocity: Vec2,
    /// Their speed when nobody is in the way.
    pub speed: f32,
    /// How far their goal is. It is infinite if they have none.
    pub to_goal: f32,
}

impl Person {
    pub fn new(index: usize, preferred_velocity: Vec2, speed: f32, to_goal: f32) -> Self {
        Self { index, preferred_velocity, speed, to_goal }
    }
}
