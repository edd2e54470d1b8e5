//! Gives each [`BoidSprite`] its `Sprite`.

use super::atlas;
use crate::{
    agent::{Agent, AgentId},
    draw::{BoidShape, BoidSprite},
};
use bevy::prelude::*;
use rand::RngExt;
use steerlib::AgentRng;

/// What an agent's size depends on, besides its own settings.
#[cfg(feature = "life")]
type Age = Option<&'static crate::life::Life>;
#[cfg(not(feature = "life"))]
type Age = ();

#[derive(Resource)]
pub(super) struct Atlas(Handle<Image>);

pub(super) fn plugin(app: &mut App) {
    let Some(mut images) = app.world_mut().get_resource_mut::<Assets<Image>>() else { return };
    match atlas::image() {
        Ok(image) => {
            let atlas = Atlas(images.add(image));
            app.insert_resource(atlas)
                .add_systems(PostUpdate, sync_sprites.before(TransformSystems::Propagate));
        }
        Err(error) => error!("the boid sprites cannot be decoded: {error}"),
    }
}

pub(super) fn sync_sprites(
    mut boids: Query<
        (&BoidSprite, &Agent, &AgentId, Age, &mut Sprite),
        Or<(Changed<BoidSprite>, Changed<Agent>)>,
    >,
    atlas: Res<Atlas>,
) {
    for (boid, agent, id, age, mut sprite) in &mut boids {
        // The renderer would convert any other kind of colour again in every frame.
        let color = Color::from(boid.color.unwrap_or_else(|| default_tint(boid.shape, *id)).to_linear());
        let look = (color, Some(atlas::find(boid.shape).0), Some(full_size(boid, agent) * scale(age)));
        // Most changes to an `Agent` are to its speed, and do not show.
        if look != (sprite.color, sprite.rect, sprite.custom_size) || sprite.image != atlas.0 {
            (sprite.color, sprite.rect, sprite.custom_size) = look;
            sprite.image = atlas.0.clone();
        }
    }
}

/// What the adult's size is multiplied by. A newborn is half as large.
#[cfg(feature = "life")]
pub(super) fn scale(life: Option<&crate::life::Life>) -> f32 {
    life.map_or(1.0, |life| 0.5.lerp(1.0, life.growth().max(0.0)))
}

#[cfg(not(feature = "life"))]
fn scale((): Age) -> f32 {
    1.0
}

pub(super) fn full_size(boid: &BoidSprite, agent: &Agent) -> Vec2 {
    Vec2::splat(boid.size.unwrap_or_else(|| atlas::find(boid.shape).1 * agent.radius))
}

/// The tint of an agent that was given none.
fn default_tint(shape: BoidShape, id: AgentId) -> Color {
    let mut rng = AgentRng::new(0, id.get());
    let (lightness, chroma, hue) = match shape {
        BoidShape::Boid | BoidShape::Person => (0.76..0.9, 0.11, 165.0..250.0),
        BoidShape::Grazer => (0.9..0.97, 0.035, 80.0..100.0),
        BoidShape::Wolf => (0.72..0.78, 0.15, 35.0..50.0),
        BoidShape::Penguin | BoidShape::Chick => return Color::WHITE,
    };
    Color::oklch(rng.random_range(lightness), chroma, rng.random_range(hue))
}
