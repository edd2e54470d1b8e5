//! Draws the young smaller.

use super::{
    batched::{Look, UpdateLooks},
    sprites::{Atlas, full_size, scale, sync_sprites},
};
use crate::{
    agent::Agent,
    draw::BoidSprite,
    life::Life,
    runtime::{AddToTick, SteeringSystems},
};
use bevy::prelude::*;

/// Changes with every tick. Ticks age agents without marking their [`Life`] as changed.
#[derive(Resource, Default)]
struct Aged;

pub(super) fn plugin(app: &mut App) {
    if !app.world().contains_resource::<Atlas>() {
        return;
    }
    let mark = |mut aged: ResMut<Aged>| aged.set_changed();
    app.init_resource::<Aged>()
        .add_to_tick(mark.run_if(any_with_component::<Life>).in_set(SteeringSystems::Sync))
        .add_systems(
            PostUpdate,
            (
                grow.run_if(resource_changed::<Aged>).after(sync_sprites).before(TransformSystems::Propagate),
                grow_batched.in_set(UpdateLooks).ambiguous_with(UpdateLooks),
            ),
        );
}

fn grow(mut boids: Query<(&Life, &BoidSprite, &Agent, &mut Sprite)>) {
    for (life, boid, agent, sprite) in &mut boids {
        let size = full_size(boid, agent) * scale(Some(life));
        sprite.map_unchanged(|sprite| &mut sprite.custom_size).set_if_neq(Some(size));
    }
}

fn grow_batched(mut agents: Query<(&Life, &mut Look)>) {
    agents.iter_mut().for_each(|(life, mut look)| look.growth = scale(Some(life)));
}
