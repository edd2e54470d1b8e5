use bevy::prelude::*;
use serde::{Deserialize, Serialize};
use std::ops::{BitOr, Not};

/// A set of up to 32 layers, one bit each: species, teams, or whatever a game tells apart.
///
/// ```
/// # use bevy_steerlib::prelude::*;
/// const SPARROWS: Layers = Layers::layer(0);
/// const CROWS: Layers = Layers::layer(1);
/// // Crows keep their distance from everyone, and fly only with other crows.
/// let crow = (Agent::default().with_layers(CROWS), Flock::default());
/// assert!((SPARROWS | CROWS).intersects(CROWS));
/// ```
#[derive(Reflect, Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[reflect(Default)]
pub struct Layers(pub u32);

impl Layers {
    /// No layer. Nobody sees an agent that is on none.
    pub const NONE: Self = Self(0);
    /// Layer 0.
    pub const DEFAULT: Self = Self(1);
    /// Every layer.
    pub const ALL: Self = Self(u32::MAX);

    /// The one layer `index`, from 0 to 31. There is none past that.
    pub const fn layer(index: u32) -> Self {
        if index < u32::BITS { Self(1 << index) } else { Self::NONE }
    }

    /// Whether the two sets share a layer.
    pub const fn intersects(self, other: Self) -> bool {
        self.0 & other.0 != 0
    }

    /// Whether what is meant for these layers counts for an agent on `agent`. [`ALL`](Self::ALL) takes in one on none.
    pub(crate) fn admits(self, agent: Self) -> bool {
        self == Self::ALL || self.intersects(agent)
    }
}

impl Default for Layers {
    fn default() -> Self {
        Self::DEFAULT
    }
}

impl BitOr for Layers {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

impl Not for Layers {
    type Output = Self;

    fn not(self) -> Self {
        Self(!self.0)
    }
}

/// Which agents a behaviour takes notice of.
#[derive(Reflect, Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum LayerFilter {
    /// Those on any layer.
    All,
    /// Those that share a layer with the agent itself.
    Own,
    /// Those on any of these layers.
    Only(Layers),
}

impl LayerFilter {
    /// The layers that an agent on `own` takes notice of.
    #[inline]
    pub fn resolve(self, own: Layers) -> Layers {
        match self {
            Self::All => Layers::ALL,
            Self::Own => own,
            Self::Only(layers) => layers,
        }
    }
}
