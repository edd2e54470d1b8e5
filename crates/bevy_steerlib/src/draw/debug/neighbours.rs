//! Whom each agent sees.

use super::{
    places::Places,
    selection::Selected,
    sights::{self, NeighbourRules},
};
use crate::{runtime::SteeringSettings, steering::Neighbours};
use bevy::prelude::*;

/// The most lines for each view cone. In a pile, more would hide everything else.
const MAX_LINES: usize = 8;

pub(super) fn draw(
    selected: Selected<NeighbourRules>,
    neighbours: Neighbours,
    places: Places,
    settings: Res<SteeringSettings>,
    mut seen: Local<Vec<Entity>>,
    mut gizmos: Gizmos,
) {
    let space = settings.bounds.space();
    for (drawn, rules) in selected.iter() {
        seen.clear();
        for cone in sights::of(&drawn.agent, rules) {
            let search = neighbours.within(drawn.position, cone.radius).except(drawn.entity);
            let search = search
                .in_cone(drawn.motion.heading(), cone.degrees)
                .on_layers(cone.layers.resolve(drawn.agent.layers));
            seen.extend(search.nearest::<MAX_LINES>().map(|other| other.entity));
        }
        seen.sort_unstable();
        seen.dedup();
        for place in seen.iter().filter_map(|&other| places.of(other)) {
            gizmos.ray_2d(drawn.position, space.offset(drawn.position, place), Color::WHITE.with_alpha(0.15));
        }
    }
}
