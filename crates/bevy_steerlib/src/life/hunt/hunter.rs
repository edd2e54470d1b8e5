use super::{Hunt, HuntPhase};
use crate::agent::{Agent, AgentId};
use bevy::prelude::*;

/// A working copy of one hunter.
#[derive(Clone, Copy)]
pub(in crate::life) struct Hunter {
    pub(super) hunt: Hunt,
    pub(super) agent: Agent,
    pub(super) position: Vec2,
    pub(super) velocity: Vec2,
    pub(super) entity: Entity,
    pub(super) id: AgentId,
    /// Whether it is grown and hungry.
    pub(super) can_hunt: bool,
}

impl Hunter {
    pub(super) fn is_free(&self) -> bool {
        self.can_hunt && self.hunt.state.phase == HuntPhase::Roaming
    }
}
