//! Gives each [`BoidSprite`] its `Sprite`.

use super::pictures;
use crate::{Agent, AgentId, AgentRng, BoidShape, BoidSprite};
use bevy::prelude::*;
use rand::RngExt;

/// A newborn's share of the adult's size.
#[cfg(feature = "life")]
const NEWBORN: f32 = 0.5;

#[derive(Resource)]
struct Sheet(Handle<Image>);

pub(super) fn plugin(app: &mut App) {
    let Some(mut images) = app.world_mut().get_resource_mut::<Assets<Image>>() else { return };
    match pictures::sheet() {
        Ok(image) => {
            let sheet = Sheet(images.add(image));
            app.insert_resource(sheet).add_systems(PostUpdate, dress.before(TransformSystems::Propagate));
            #[cfg(feature = "life")]
            app.add_systems(PostUpdate, grow.after(dress).before(TransformSystems::Propagate));
        }
        Err(error) => error!("the boid pictures cannot be decoded: {error}"),
    }
}

fn dress(
    mut boids: Query<(&BoidSprite, &Agent, &AgentId, &mut Sprite), Or<(Changed<BoidSprite>, Changed<Agent>)>>,
    sheet: Res<Sheet>,
) {
    for (boid, agent, id, mut sprite) in &mut boids {
        (sprite.image, sprite.rect) = (sheet.0.clone(), Some(pictures::find(boid.shape).0));
        sprite.color = boid.color.unwrap_or_else(|| coat(boid.shape, *id));
        sprite.custom_size = Some(full_size(boid, agent));
    }
}

/// Age changes unannounced, so this looks at everyone, but it writes only to those who have grown.
#[cfg(feature = "life")]
fn grow(mut boids: Query<(&crate::life::Life, &BoidSprite, &Agent, &mut Sprite)>) {
    for (life, boid, agent, sprite) in &mut boids {
        let size = full_size(boid, agent) * NEWBORN.lerp(1.0, life.growth().max(0.0));
        sprite.map_unchanged(|sprite| &mut sprite.custom_size).set_if_neq(Some(size));
    }
}

fn full_size(boid: &BoidSprite, agent: &Agent) -> Vec2 {
    Vec2::splat(boid.size.unwrap_or_else(|| pictures::find(boid.shape).1 * agent.radius))
}

/// The tint of an agent that was given none.
fn coat(shape: BoidShape, id: AgentId) -> Color {
    let mut rng = AgentRng::new(0, id.get());
    let (lightness, chroma, hue) = match shape {
        BoidShape::Boid | BoidShape::Person => (0.76..0.9, 0.11, 165.0..250.0),
        BoidShape::Grazer => (0.9..0.97, 0.035, 80.0..100.0),
        BoidShape::Wolf => (0.72..0.78, 0.15, 35.0..50.0),
        BoidShape::Penguin | BoidShape::Chick => return Color::WHITE,
    };
    Color::oklch(rng.random_range(lightness), chroma, rng.random_range(hue))
}
