//! Draws each [`FoodSite`] as a disc that fades at its edge, which lyon's even fills cannot do.

use super::Outlines;
use crate::{life::FoodSite, runtime::validate::Validate};
use bevy::{
    ecs::entity::EntityHashMap,
    image::ImageSampler,
    prelude::*,
    render::render_resource::{Extent3d, TextureDimension, TextureFormat},
};

/// The side of the disc's picture, in pixels.
const SIDE: u32 = 128;
/// The disc fades over this fraction of the site's radius, on each side of its edge.
const BLUR: f32 = 0.2;
/// How far it lies under the other outlines.
const DEPTH: f32 = 0.01;

pub(super) fn discs(
    sites: Query<(Entity, &FoodSite, &GlobalTransform)>,
    style: Res<Outlines>,
    mut images: ResMut<Assets<Image>>,
    mut image: Local<Option<Handle<Image>>>,
    mut shown: Local<EntityHashMap<(f32, Vec2, Entity)>>,
    mut commands: Commands,
) {
    shown.retain(|&entity, &mut (radius, centre, disc)| {
        let is_current = sites.get(entity).is_ok_and(|(_, site, transform)| {
            site.radius == radius && transform.translation().xy() == centre
        });
        let kept = is_current && !style.is_changed();
        if !kept {
            commands.entity(disc).try_despawn();
        }
        kept
    });
    let Some(color) = style.food else { return };
    for (entity, site, transform) in &sites {
        let centre = transform.translation().xy();
        if !shown.contains_key(&entity) && site.validate().is_ok() && centre.is_finite() {
            let image = image.get_or_insert_with(|| images.add(picture())).clone();
            let custom_size = Some(Vec2::splat(2.0 * (1.0 + BLUR) * site.radius));
            let transform = Transform::from_translation(centre.extend(style.z - DEPTH));
            let sprite = Sprite { image, color, custom_size, ..default() };
            let disc = commands.spawn((sprite, transform, GlobalTransform::from(transform))).id();
            shown.insert(entity, (site.radius, centre, disc));
        }
    }
}

fn picture() -> Image {
    let pixel = |index: u32| {
        let transform = (UVec2::new(index % SIDE, index / SIDE).as_vec2() + 0.5) / SIDE as f32 * 2.0 - 1.0;
        let inside = (1.0 - transform.length()) * (1.0 + BLUR) / (2.0 * BLUR);
        Srgba::WHITE.with_alpha(EaseFunction::SmoothStep.sample_clamped(inside)).to_u8_array()
    };
    let (size, data) =
        (Extent3d { width: SIDE, height: SIDE, ..default() }, (0..SIDE * SIDE).flat_map(pixel));
    let image =
        Image::new(size, TextureDimension::D2, data.collect(), TextureFormat::Rgba8UnormSrgb, default());
    Image { sampler: ImageSampler::linear(), ..image }
}
