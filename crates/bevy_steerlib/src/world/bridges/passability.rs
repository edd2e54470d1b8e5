use crate::{agent::Layers, world::Tiles};
use bevy::prelude::*;

/// What a collider, a tilemap or one tile is to agents, where its bridge would decide otherwise.
///
/// ```
/// # use bevy_steerlib::prelude::*;
/// const FLIERS: Layers = Layers::layer(1);
/// let (mud, fence) = (Passability::new(3), Passability::WALL.with_lets_through(FLIERS));
/// ```
#[derive(Component, Reflect, Clone, Copy, Debug, PartialEq)]
#[reflect(Component, Default)]
#[type_path = "bevy_steerlib::bridges"]
#[non_exhaustive]
pub struct Passability {
    /// Routes count the way across it as this many times as long. Default: [`Tiles::BLOCKED`], which makes it a wall.
    pub cost: u8,
    /// As a wall, it is none to agents on any of these layers. Default: none.
    pub lets_through: Layers,
}

impl Passability {
    /// It blocks everyone.
    pub const WALL: Self = Self::new(Tiles::BLOCKED);
    /// Agents ignore it.
    pub const FREE: Self = Self::new(Tiles::FREE);

    /// Ground of this cost.
    pub const fn new(cost: u8) -> Self {
        Self { cost, lets_through: Layers::NONE }
    }
}

setters!(Passability { with_lets_through => lets_through: Layers });

impl Default for Passability {
    fn default() -> Self {
        Self::WALL
    }
}
