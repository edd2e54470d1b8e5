//! Gives each [`BoidSprite`] its `Sprite`.

use super::pictures;
use crate::{Agent, AgentId, AgentRng, BoidSprite};
use bevy::prelude::*;
use rand::RngExt;

#[derive(Resource)]
struct Sheet(Handle<Image>);

pub(super) fn plugin(app: &mut App) {
    let Some(mut images) = app.world_mut().get_resource_mut::<Assets<Image>>() else { return };
    match pictures::sheet() {
        Ok(image) => {
            let sheet = Sheet(images.add(image));
            app.insert_resource(sheet).add_systems(PostUpdate, dress.before(TransformSystems::Propagate));
        }
        Err(error) => error!("the boid pictures cannot be decoded: {error}"),
    }
}

fn dress(
    mut boids: Query<(&BoidSprite, &Agent, &AgentId, &mut Sprite), Or<(Changed<BoidSprite>, Changed<Agent>)>>,
    sheet: Res<Sheet>,
) {
    for (boid, agent, id, mut sprite) in &mut boids {
        let (place, radii) = pictures::find(boid.shape);
        (sprite.image, sprite.rect) = (sheet.0.clone(), Some(place));
        sprite.color = boid.color.unwrap_or_else(|| plumage(*id));
        sprite.custom_size = Some(Vec2::splat(boid.size.unwrap_or(radii * agent.radius)));
    }
}

fn plumage(id: AgentId) -> Color {
    let mut rng = AgentRng::new(0, id.get());
    Color::oklch(rng.random_range(0.76..0.9), 0.11, rng.random_range(165.0..250.0))
}
