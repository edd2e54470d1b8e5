use bevy::prelude::*;

/// The systems that bring each [`Look`] up to date.
#[derive(SystemSet, Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct UpdateLooks;

/// All that a frame needs to know of a [`BatchedSprite`](super::BatchedSprite), ready to use.
#[derive(Component, Clone, Copy)]
pub(crate) struct Look {
    pub color: [f32; 4],
    /// Its place among the styles.
    pub style: u32,
    pub size: Option<f32>,
    /// What its age multiplies that by.
    pub growth: f32,
    /// How far through its animation it is, from 0 to 1, and how much that gains with each unit of travel.
    pub phase: f32,
    pub cycles_per_unit: f32,
}

impl Default for Look {
    fn default() -> Self {
        Self { color: [0.0; 4], style: u32::MAX, size: None, growth: 1.0, phase: 0.0, cycles_per_unit: 0.0 }
    }
}
