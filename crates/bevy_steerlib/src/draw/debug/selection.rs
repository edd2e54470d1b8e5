//! Chooses the agents to draw.

use super::{DebugDraw, places::Places};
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
pub(super) struct Selection(pub Vec<DrawnAgent>);

/// An agent that is drawn.
pub(super) struct DrawnAgent {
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
pub(super) struct Selected<'w, 's, D: ReadOnlyQueryData + 'static> {
    selection: Res<'w, Selection>,
    data: Query<'w, 's, D>,
}

impl<'s, D: ReadOnlyQueryData> Selected<'_, 's, D> {
    pub fn iter(&self) -> impl Iterator<Item = (&DrawnAgent, ROQueryItem<'_, 's, D>)> {
        self.selection.0.iter().filter_map(|drawn| Some((drawn, self.data.get(drawn.entity).ok()?)))
    }
}

pub(super) fn needs_update(
    draw: Res<DebugDraw>,
    marked: Query<(), With<DebugAgent>>,
    selection: Res<Selection>,
) -> bool {
    draw.all || !marked.is_empty() || !selection.0.is_empty()
}

pub(super) fn select(
    marked: Query<(Entity, &AgentId), With<DebugAgent>>,
    others: Query<(Entity, &AgentId), Without<DebugAgent>>,
    agents: Query<(&Agent, &Motion)>,
    places: Places,
    draw: Res<DebugDraw>,
    view: Res<CameraView>,
    mut ranks: Local<Vec<(bool, u64, Entity)>>,
    mut selection: ResMut<Selection>,
) {
    ranks.clear();
    ranks.extend(marked.iter().map(|(entity, id)| (false, id.get(), entity)));
    if draw.all {
        let shown = others.iter().filter(|&(entity, _)| {
            view.0.zip(places.of(entity)).is_none_or(|(view, place)| view.contains(place))
        });
        ranks.extend(shown.map(|(entity, id)| (true, id.get(), entity)));
    }
    if ranks.len() > draw.max_agents {
        ranks.select_nth_unstable(draw.max_agents);
    }
    selection.0.clear();
    selection.0.extend(ranks.iter().take(draw.max_agents).filter_map(|&(unmarked, _, entity)| {
        let (&agent, &motion) = agents.get(entity).ok()?;
        motion.is_active.then_some(DrawnAgent {
            entity,
            position: places.of(entity)?,
            agent,
            motion,
            marked: !unmarked,
        })
    }));
}
