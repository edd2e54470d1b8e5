//! Centroidal particles (Hesham and Wainer): people move to the middle of the space that is theirs.
//!
//! A few times a second, a [`Person`] looks at what is left of their [`Footprint`]. Its centroid pushes them, and
//! the room ahead sets their pace. In every step they follow both, as far as the bodies round them allow.

mod bodies;
mod claim;
mod footprint;
mod patience;
mod scene;
mod walk;

pub use footprint::{Footprint, RAYS};
pub use scene::Scene;
pub use walk::Outlook;

use glam::Vec2;

/// How someone treats the space round them, in world units and seconds.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Temper {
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

/// One member of a [`Scene`], and what they want.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Person {
    /// Their index in the grid.
    pub index: usize,
    /// The velocity that they would have alone.
    pub wish: Vec2,
    /// Their speed when nobody is in the way.
    pub speed: f32,
    /// How far their goal is. It is infinite if they have none.
    pub to_goal: f32,
}

impl Person {
    /// A person from all their parts.
    pub fn new(index: usize, wish: Vec2, speed: f32, to_goal: f32) -> Self {
        Self { index, wish, speed, to_goal }
    }
}
