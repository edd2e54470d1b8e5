//! Whom each agent sees.

use super::{
    sights::{self, Lookers},
    watched::Watched,
};
use crate::{runtime::SteeringSettings, steering::Neighbours};
use bevy::prelude::*;

/// The most lines for each sight. In a pile, more would hide everything else.
const MOST: usize = 8;

pub(super) fn draw(
    watched: Watched<Lookers>,
    neighbours: Neighbours,
    places: Query<&GlobalTransform>,
    settings: Res<SteeringSettings>,
    mut seen: Local<Vec<Entity>>,
    mut gizmos: Gizmos,
) {
    let space = settings.bounds.space();
    for (pick, lookers) in watched.iter() {
        seen.clear();
        for sight in sights::of(&pick.agent, lookers) {
            let search = neighbours.within(pick.position, sight.radius).except(pick.entity);
            let search = search
                .in_cone(pick.motion.heading(), sight.degrees)
                .on_layers(sight.layers.resolve(pick.agent.layers));
            seen.extend(search.nearest::<MOST>().map(|other| other.entity));
        }
        seen.sort_unstable();
        seen.dedup();
        for place in places.iter_many(&*seen) {
            gizmos.ray_2d(
                pick.position,
                space.offset(pick.position, place.translation().xy()),
                Color::WHITE.with_alpha(0.15),
            );
        }
    }
}
