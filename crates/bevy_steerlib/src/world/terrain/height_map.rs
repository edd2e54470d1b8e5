//! Turns a lattice of heights, or a picture of one, into triangles.

use super::{UpAxis, shape::Shape};
use crate::{
    runtime::validate,
    world::raster::{FULL, Raster},
};
use bevy::prelude::*;

/// The most samples along a side. A larger picture is scaled down to it.
const MAX_SAMPLES: u32 = 1025;

/// The most pixels along a side.
const MAX_PIXELS: u32 = 4097;

/// Two triangles between each four samples, which lie `pitch` apart. A height that is not a number leaves a hole.
pub(super) fn lattice(
    size: UVec2,
    pitch: Vec2,
    mut height: impl FnMut(UVec2) -> f32,
) -> Result<Shape, String> {
    check_size(size, MAX_SAMPLES, "samples")?;
    let nodes = |size: UVec2| (0..size.y).flat_map(move |y| (0..size.x).map(move |x| UVec2::new(x, y)));
    let heights: Vec<_> = nodes(size)
        .map(|node| Some(height(node)).filter(|&z| validate::finite("height", z).is_ok()))
        .collect();
    let halves = |cell: UVec2| {
        let (low, high) = (cell.y * size.x + cell.x, (cell.y + 1) * size.x + cell.x);
        [[low, low + 1, high + 1], [low, high + 1, high]]
    };
    let is_whole = |triangle: &[u32; 3]| triangle.iter().all(|&corner| heights[corner as usize].is_some());
    let triangles: Vec<_> = nodes(size - 1).flat_map(halves).filter(is_whole).collect();
    if triangles.is_empty() {
        return Err("it is all holes".into());
    }
    let vertices =
        nodes(size).zip(&heights).map(|(node, z)| (node.as_vec2() * pitch).extend(z.unwrap_or(0.0)));
    Ok(Shape { vertices: vertices.collect(), triangles, up: Some(UpAxis::Z), ..default() })
}

/// Black is 0 high and white is 1, and clear pixels are holes. Pixels lie 1 apart.
pub(super) fn read_png(bytes: &[u8]) -> Result<Shape, String> {
    let (raster, size) = Raster::decode(bytes, |size| check_size(size, MAX_PIXELS, "pixels").map(|()| size))?;
    let (samples, last) = (size.min(UVec2::splat(MAX_SAMPLES)), size - 1);
    let pitch = last.as_vec2() / (samples - 1).as_vec2();
    let pixel = |at: UVec2| brightness(raster.pixel(UVec2::new(at.x.min(last.x), last.y - at.y.min(last.y))));
    // A pixel that has no weight must not spread its hole.
    let mix = |a: f32, b: f32, fraction: f32| if fraction > 0.0 { a + (b - a) * fraction } else { a };
    lattice(samples, pitch, |node| {
        let place = node.as_vec2() * pitch;
        let (at, fraction) = (place.as_uvec2(), place.fract());
        let row = |at: UVec2| mix(pixel(at), pixel(at + UVec2::X), fraction.x);
        mix(row(at), row(at + UVec2::Y), fraction.y)
    })
}

fn brightness(pixel: Vec4) -> f32 {
    if pixel.w < 0.5 * FULL { f32::NAN } else { (pixel.x + pixel.y + pixel.z) / (3.0 * FULL) }
}

fn check_size(size: UVec2, most: u32, unit: &str) -> Result<(), String> {
    if size.min_element() >= 2 && size.max_element() <= most {
        return Ok(());
    }
    Err(format!("it has {} by {} {unit}, but a height map has from 2 to {most} each way", size.x, size.y))
}
