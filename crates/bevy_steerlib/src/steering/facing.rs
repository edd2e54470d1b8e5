use crate::{
    agent::{Agent, component_checks},
    runtime::validate::{self, InvalidField, Validate},
    steering::Target,
};
use bevy::ecs::entity::MapEntities;
use bevy::prelude::*;
use serde::{Deserialize, Serialize};

/// How an agent's `Transform` is turned. Without this component, its +x follows the heading.
///
/// ```
/// # use bevy::prelude::*;
/// # use bevy_steerlib::prelude::*;
/// # let mut world = World::new();
/// // The picture's nose points up.
/// world.spawn((Wander::default(), Facing::default().with_forward(Vec2::Y)));
/// // The game turns this one, or leaves it upright.
/// world.spawn((Wander::default(), Facing::new(FacingMode::Manual)));
/// ```
#[derive(Component, Reflect, Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[reflect(Component, Default)]
#[type_path = "bevy_steerlib::facing"]
#[require(Agent)]
#[non_exhaustive]
#[serde(default)]
pub struct Facing {
    /// What it faces. Default: its heading.
    #[entities]
    pub mode: FacingMode,
    /// The way that the sprite points when it is not turned. Default: +x.
    pub forward: Vec2,
}

/// What an agent faces.
#[derive(Reflect, Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[reflect(Default)]
#[type_path = "bevy_steerlib::facing"]
#[non_exhaustive]
pub enum FacingMode {
    /// The way that it moves.
    #[default]
    Heading,
    /// A target, or its heading while there is none.
    Towards(Target),
    /// The rotation is left to the game.
    Manual,
}

impl MapEntities for FacingMode {
    fn map_entities<M: EntityMapper>(&mut self, mapper: &mut M) {
        if let Self::Towards(target) = self {
            target.map_entities(mapper);
        }
    }
}

impl Facing {
    /// For a sprite that points along +x.
    pub const fn new(mode: FacingMode) -> Self {
        Self { mode, forward: Vec2::X }
    }

    /// Where the +x of an agent points while it looks along `facing`, unless that is left to the game.
    #[inline(always)]
    pub(crate) fn x_axis(own: Option<&Self>, facing: Vec2) -> Option<Vec2> {
        match own {
            None => Some(facing),
            Some(Self { mode: FacingMode::Manual, .. }) => None,
            Some(Self { forward, .. }) => {
                Some(facing.rotate(forward.with_y(-forward.y).normalize_or(Vec2::X)))
            }
        }
    }
}

impl Default for Facing {
    fn default() -> Self {
        Self::new(FacingMode::Heading)
    }
}

setters!(Facing { with_forward => forward: Vec2 });

impl Validate for Facing {
    fn validate(&self) -> Result<(), InvalidField> {
        validate::point("forward", self.forward)?;
        if self.forward.try_normalize().is_none() {
            return Err(InvalidField::new("forward", "a direction", self.forward));
        }
        if let FacingMode::Towards(target) = self.mode { target.validate() } else { Ok(()) }
    }
}

pub(crate) fn plugin(app: &mut App) {
    app.register_type::<Facing>();
    component_checks::on_change::<Facing>(app);
}
