//! Shows all terrain as one picture, behind everything else that the plugin draws.

mod paint;

use crate::world::terrain::{self, Ground};
use bevy::{
    asset::RenderAssetUsages,
    image::ImageSampler,
    prelude::*,
    render::render_resource::{Extent3d, TextureDimension, TextureFormat},
};

/// Under the default depth of outlines and walls.
const DEPTH: f32 = -2.0;

pub(super) fn plugin(app: &mut App) {
    if app.world().contains_resource::<Assets<Image>>() {
        // It does not wait for a tick, so the ground shows while the game is paused.
        let systems =
            (terrain::update.run_if(terrain::any_now_or_before), show.run_if(resource_changed::<Ground>));
        app.add_systems(PostUpdate, systems.chain().before(TransformSystems::Propagate));
    }
}

fn show(
    ground: Res<Ground>,
    mut images: ResMut<Assets<Image>>,
    mut shown: Local<Option<Entity>>,
    mut commands: Commands,
) {
    if let Some(old) = shown.take() {
        commands.entity(old).try_despawn();
    }
    let Some(paint::Picture { area, size, pixels }) = paint::paint(&ground) else { return };
    let extent = Extent3d { width: size.x, height: size.y, ..default() };
    let (format, usage) = (TextureFormat::Rgba8UnormSrgb, RenderAssetUsages::default());
    let mut image = Image::new(extent, TextureDimension::D2, pixels.into_flattened(), format, usage);
    image.sampler = ImageSampler::linear();
    let sprite = Sprite { image: images.add(image), custom_size: Some(area.size()), ..default() };
    *shown = Some(commands.spawn((sprite, Transform::from_translation(area.center().extend(DEPTH)))).id());
}
