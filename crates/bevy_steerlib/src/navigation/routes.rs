use super::{plan::Planner, traffic::Traffic};
use crate::steering::prelude::*;
use bevy::ecs::system::SystemParam;

/// All that a [`Journey`](super::Journey) goes by.
#[derive(SystemParam)]
pub(crate) struct Routes<'w> {
    pub walls: Res<'w, Walls>,
    pub(super) planner: Res<'w, Planner>,
    pub(super) traffic: Res<'w, Traffic>,
}
