//! Gives each [`BoidSprite`] its `Sprite`.

use crate::{Agent, AgentId, AgentRng, BoidSprite};
use bevy::{
    asset::RenderAssetUsages,
    image::{CompressedImageFormats, ImageSampler, ImageType, TextureError},
    prelude::*,
};
use rand::RngExt;

/// The default length of a boid, in radii. A bird does not fill its circle, so it may stick out a little.
const LENGTH: f32 = 2.25;

#[derive(Resource)]
struct BoidImage(Handle<Image>);

pub(super) fn plugin(app: &mut App) {
    let Some(mut images) = app.world_mut().get_resource_mut::<Assets<Image>>() else { return };
    match decode(include_bytes!("../../assets/boid.png")) {
        Ok(image) => {
            let image = BoidImage(images.add(image));
            app.insert_resource(image).add_systems(PostUpdate, dress.before(TransformSystems::Propagate));
        }
        Err(error) => error!("the boid image cannot be decoded: {error}"),
    }
}

/// Decodes a grey, square PNG and adds mipmaps, without which small boids shimmer.
fn decode(png: &[u8]) -> Result<Image, TextureError> {
    let (format, usage) = (ImageType::Extension("png"), RenderAssetUsages::default());
    let mut image =
        Image::from_buffer(png, format, CompressedImageFormats::NONE, true, ImageSampler::linear(), usage)?;
    let (mut side, mut start) = (image.width() as usize, 0);
    image.texture_descriptor.mip_level_count = side.ilog2() + 1;
    let data = image.data.get_or_insert_default();
    // Filtering blends in the colour of clear pixels, and black would leave a dark fringe.
    data.chunks_exact_mut(4).filter(|pixel| pixel[3] == 0).for_each(|pixel| pixel[..3].fill(u8::MAX));
    while side > 1 {
        let next = data.len();
        for (y, x) in (0..side).step_by(2).flat_map(|y| (0..side).step_by(2).map(move |x| (y, x))) {
            for channel in 0..4 {
                let at = |offset: usize| u16::from(data[start + 4 * (y * side + x + offset) + channel]);
                data.push(((at(0) + at(1) + at(side) + at(side + 1)) / 4) as u8);
            }
        }
        (side, start) = (side / 2, next);
    }
    Ok(image)
}

fn dress(
    mut boids: Query<(&BoidSprite, &Agent, &AgentId, &mut Sprite), Or<(Changed<BoidSprite>, Changed<Agent>)>>,
    image: Res<BoidImage>,
) {
    for (boid, agent, id, mut sprite) in &mut boids {
        sprite.image = image.0.clone();
        sprite.color = boid.color.unwrap_or_else(|| plumage(*id));
        sprite.custom_size = Some(Vec2::splat(boid.size.unwrap_or(LENGTH * agent.radius)));
    }
}

fn plumage(id: AgentId) -> Color {
    let mut rng = AgentRng::new(0, id.get());
    Color::oklch(rng.random_range(0.76..0.9), 0.11, rng.random_range(165.0..250.0))
}
