//! A heat map of how crowded each place is, as one sprite.

use super::{DebugDraw, palette};
use crate::{
    runtime::{CameraView, SteeringSettings},
    steering::Snapshot,
};
use bevy::{
    image::ImageSampler,
    prelude::*,
    render::render_resource::{Extent3d, TextureDimension, TextureFormat},
};
use std::{f32::consts::PI, iter};
use steerlib::grid::Grid;

/// The side of the map, in pixels.
const SIDE: u32 = 128;
/// The least side of a pixel, in metres.
const MIN_PIXEL: f32 = 0.25;
/// How far each agent is spread out, in pixels.
const KERNEL_RADIUS: f32 = 5.0;
/// Under the default depth of outlines and walls.
const DEPTH: f32 = -2.0;

#[derive(Component)]
struct HeatMap;

pub(super) fn plugin(app: &mut App) {
    if app.world().contains_resource::<Assets<Image>>() {
        let switched = |draw: Res<DebugDraw>, maps: Query<(), With<HeatMap>>| draw.density == maps.is_empty();
        app.add_systems(
            PostUpdate,
            (switch.run_if(switched), paint).chain().before(TransformSystems::Propagate),
        );
    }
}

fn switch(
    mut commands: Commands,
    map: Option<Single<Entity, With<HeatMap>>>,
    mut images: ResMut<Assets<Image>>,
) {
    if let Some(map) = map {
        commands.entity(*map).despawn();
    } else {
        let size = Extent3d { width: SIDE, height: SIDE, ..default() };
        let mut image =
            Image::new_fill(size, TextureDimension::D2, &[0; 4], TextureFormat::Rgba8UnormSrgb, default());
        image.sampler = ImageSampler::linear();
        commands.spawn((HeatMap, Sprite { flip_y: true, ..Sprite::from_image(images.add(image)) }));
    }
}

fn paint(
    map: Single<(&mut Sprite, &mut Transform), With<HeatMap>>,
    mut images: ResMut<Assets<Image>>,
    snapshot: Res<Snapshot>,
    settings: Res<SteeringSettings>,
    view: Res<CameraView>,
) {
    let (mut sprite, mut transform) = map.into_inner();
    let Some(mut image) = images.get_mut(&sprite.image) else { return };
    let (pixels, clear) = (image.data.get_or_insert_default(), palette::heat(0.0).to_u8_array());
    pixels.chunks_exact_mut(4).for_each(|pixel| pixel.copy_from_slice(&clear));

    let (grid, metre) = (&snapshot.grid, settings.metre());
    let Some((area, step)) = cover(snapshot.extent(), view.0, metre) else { return };
    for (index, pixel) in (0..).zip(pixels.chunks_exact_mut(4)) {
        let point = area.min + (UVec2::new(index % SIDE, index / SIDE).as_vec2() + 0.5) * step;
        if area.contains(point) {
            let density = density_at(grid, point, KERNEL_RADIUS * step) * metre * metre;
            pixel.copy_from_slice(&palette::heat(density).to_u8_array());
        }
    }
    let size = Vec2::splat(SIDE as f32 * step);
    sprite.custom_size = Some(size);
    transform.translation = (area.min + size / 2.0).extend(DEPTH);
}

/// The area to paint, if the `crowd` is in view, and the side of a pixel. Pixels double in size and keep to a
/// lattice, so that the image does not shimmer as the crowd spreads.
fn cover(crowd: Rect, view: Option<Rect>, metre: f32) -> Option<(Rect, f32)> {
    let area_at = |step: f32| {
        let all = Rect { min: crowd.min - KERNEL_RADIUS * step, max: crowd.max + KERNEL_RADIUS * step };
        let shown = view.map_or(all, |view| all.intersect(view.inflate(step)));
        (!shown.is_empty()).then(|| (Rect { min: (shown.min / step).floor() * step, ..shown }, step))
    };
    iter::successors(Some(MIN_PIXEL * metre), |step| Some(2.0 * step))
        .take_while(|step| step.is_normal())
        .map_while(area_at)
        .find(|(area, step)| area.size().max_element() <= SIDE as f32 * step)
}

/// Agents per square world unit, each spread over `radius` by a kernel whose integral is 1.
fn density_at(grid: &Grid, point: Vec2, radius: f32) -> f32 {
    let counted = grid.within(point, radius).filter(|hit| grid.members()[hit.index].layers != 0);
    let depths = counted.map(|hit| 1.0 - hit.offset.length_squared() / (radius * radius));
    3.0 * depths.map(|depth| depth * depth).sum::<f32>() / (PI * radius * radius)
}

#[cfg(test)]
mod tests {
    use super::*;
    use steerlib::{Space, grid::Member};

    #[test]
    fn an_even_crowd_has_its_density_everywhere_even_on_a_wrap_edge() {
        let mut grid = Grid::default();
        for id in 0..400 {
            let position = Vec2::new((id % 20) as f32, (id / 20) as f32) * 0.5;
            grid.push(Member::new(id, position, Vec2::ZERO, Vec2::X, 0.2, 1));
        }
        grid.sort(Space::wrapping(Vec2::ZERO, Vec2::splat(10.0)).unwrap(), 1.0);
        for point in [Vec2::splat(5.0), Vec2::new(3.3, 6.1), Vec2::new(9.9, 0.1)] {
            assert!((density_at(&grid, point, 1.25) - 4.0).abs() < 0.1, "at {point}");
        }
    }

    #[test]
    fn the_map_covers_what_is_in_view_of_the_crowd() {
        let (crowd, view) = (Rect::new(0.0, 0.0, 100.0, 10.0), Rect::new(0.0, 0.0, 20.0, 20.0));
        assert_eq!(cover(crowd, None, 1.0), Some((crowd.inflate(5.0), 1.0)));
        assert_eq!(cover(crowd, Some(view), 1.0), Some((Rect::new(-0.25, -0.25, 20.25, 11.25), 0.25)));
        assert_eq!(cover(Rect::EMPTY, Some(view), 1.0), None);
    }
}
