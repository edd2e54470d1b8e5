//! Chooses the agents to draw.

use super::DebugDraw;
use crate::{
    agent::{Agent, AgentId, Motion},
    draw::DebugAgent,
    runtime::CameraView,
};
use bevy::{
    ecs::{
        query::{ROQueryItem, ReadOnlyQueryData},
        system::SystemParam,
    },
    prelude::*,
};

/// The agents that are drawn in this frame.
#[derive(Resource, Default)]
pub(super) struct Roll(pub Vec<Pick>);

/// An agent that is drawn.
pub(super) struct Pick {
    pub entity: Entity,
    /// Where it is on screen, which is between two ticks.
    pub position: Vec2,
    pub agent: Agent,
    pub motion: Motion,
    /// Whether it is a [`DebugAgent`].
    pub marked: bool,
}

/// The agents that are drawn and match `D`.
#[derive(SystemParam)]
pub(super) struct Watched<'w, 's, D: ReadOnlyQueryData + 'static> {
    roll: Res<'w, Roll>,
    data: Query<'w, 's, D>,
}

impl<'s, D: ReadOnlyQueryData> Watched<'_, 's, D> {
    pub fn iter(&self) -> impl Iterator<Item = (&Pick, ROQueryItem<'_, 's, D>)> {
        self.roll.0.iter().filter_map(|pick| Some((pick, self.data.get(pick.entity).ok()?)))
    }
}

pub(super) fn anyone_now_or_before(
    draw: Res<DebugDraw>,
    marked: Query<(), With<DebugAgent>>,
    roll: Res<Roll>,
) -> bool {
    draw.all || !marked.is_empty() || !roll.0.is_empty()
}

pub(super) fn choose(
    marked: Query<(Entity, &AgentId), With<DebugAgent>>,
    others: Query<(Entity, &AgentId, &GlobalTransform), Without<DebugAgent>>,
    agents: Query<(&Agent, &Motion, &GlobalTransform)>,
    draw: Res<DebugDraw>,
    view: Res<CameraView>,
    mut ranks: Local<Vec<(bool, u64, Entity)>>,
    mut roll: ResMut<Roll>,
) {
    ranks.clear();
    ranks.extend(marked.iter().map(|(entity, id)| (false, id.get(), entity)));
    if draw.all {
        let shown = others
            .iter()
            .filter(|(.., place)| view.0.is_none_or(|view| view.contains(place.translation().xy())));
        ranks.extend(shown.map(|(entity, id, _)| (true, id.get(), entity)));
    }
    if ranks.len() > draw.max_agents {
        ranks.select_nth_unstable(draw.max_agents);
    }
    roll.0.clear();
    roll.0.extend(ranks.iter().take(draw.max_agents).filter_map(|&(unmarked, _, entity)| {
        let (&agent, &motion, place) = agents.get(entity).ok()?;
        motion.is_active.then(|| Pick {
            entity,
            position: place.translation().xy(),
            agent,
            motion,
            marked: !unmarked,
        })
    }));
}
