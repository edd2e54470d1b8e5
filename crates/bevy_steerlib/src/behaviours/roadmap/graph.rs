//! Builds each roadmap, and again when it or the walls change.

use super::{Roadmap, RoadmapKind};
use crate::{runtime::WarnOnce, steering::prelude::*};
use bevy::ecs::entity_disabling::Disabled;
use steerlib::{
    AgentRng,
    internal::roadmap::{Graph, area_round},
};

/// The least seconds between two builds for a change of the walls.
const REBUILD_INTERVAL: f32 = 0.5;

/// What a [`Roadmap`] was last built into.
#[derive(Component, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct RoadmapGraph {
    pub graph: Graph,
    /// Counts the builds.
    pub version: u32,
    /// What it was built from, unless that was invalid, disabled or removed.
    source: Option<Roadmap>,
    has_new_walls: bool,
    until_rebuild: f32,
    warning: WarnOnce,
}

pub(super) fn update(
    mut roadmaps: Query<(Entity, Option<&Roadmap>, Has<Disabled>, &mut RoadmapGraph)>,
    walls: Res<Walls>,
    settings: Res<SteeringSettings>,
    time: Res<Time>,
) {
    for (entity, roadmap, is_disabled, mut built) in &mut roadmaps {
        let state = built.bypass_change_detection();
        state.has_new_walls |= !walls.changes.is_empty();
        state.until_rebuild = (state.until_rebuild - time.delta_secs()).max(0.0);
        let source = roadmap.filter(|roadmap| {
            !is_disabled
                && state
                    .warning
                    .check::<Roadmap, _>(format_args!("{entity} leads nowhere"), roadmap.validate())
                    .is_some()
        });
        if state.source.as_ref() != source || state.has_new_walls && state.until_rebuild == 0.0 {
            *built = RoadmapGraph {
                graph: source.and_then(|roadmap| build(roadmap, &walls, settings.seed)).unwrap_or_default(),
                version: state.version.wrapping_add(1),
                source: source.cloned(),
                has_new_walls: false,
                until_rebuild: REBUILD_INTERVAL,
                warning: state.warning,
            };
        }
    }
}

fn build(roadmap: &Roadmap, walls: &Walls, seed: u64) -> Option<Graph> {
    let (walls, radius) = (walls.for_any_layers(roadmap.layers), roadmap.radius);
    let area = roadmap.area.map(Into::into).or_else(|| area_round(&walls, radius));
    Some(match &roadmap.kind {
        RoadmapKind::Voronoi => Graph::voronoi(&walls, area?, radius),
        RoadmapKind::Sampled { count } => {
            Graph::sampled(&walls, area?, radius, *count, &mut AgentRng::new(seed, u64::MAX))
        }
        RoadmapKind::Authored { points, links } => {
            Graph::new(points.clone(), links.iter().map(|&link| link.into()))
        }
    })
}
