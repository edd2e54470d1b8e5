//! Draws the young smaller.

use super::sprites::{dress, full_size};
use crate::{Agent, BoidSprite, SteeringSystems, life::Life, schedule::AddToTick};
use bevy::prelude::*;

/// A newborn's share of the adult's size.
const NEWBORN: f32 = 0.5;

/// Changes with every tick. Ticks age agents without marking their [`Life`] as changed.
#[derive(Resource, Default)]
struct Aged;

pub(super) fn plugin(app: &mut App) {
    let note = |mut aged: ResMut<Aged>| aged.set_changed();
    app.init_resource::<Aged>()
        .add_to_tick(note.run_if(any_with_component::<Life>).in_set(SteeringSystems::Sync))
        .add_systems(
            PostUpdate,
            grow.run_if(resource_changed::<Aged>).after(dress).before(TransformSystems::Propagate),
        );
}

/// What the adult's size is multiplied by.
pub(super) fn scale(life: Option<&Life>) -> f32 {
    life.map_or(1.0, |life| NEWBORN.lerp(1.0, life.growth().max(0.0)))
}

fn grow(mut boids: Query<(&Life, &BoidSprite, &Agent, &mut Sprite)>) {
    for (life, boid, agent, sprite) in &mut boids {
        let size = full_size(boid, agent) * scale(Some(life));
        sprite.map_unchanged(|sprite| &mut sprite.custom_size).set_if_neq(Some(size));
    }
}
