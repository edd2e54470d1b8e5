//! The mesh of one block of a tile map, in tile coordinates.

use super::Outlines;
use crate::world::Tiles;
use bevy::{
    asset::RenderAssetUsages,
    mesh::{Indices, PrimitiveTopology},
    prelude::*,
};
use steerlib::Frame;

/// The side of a block, in tiles. The largest map has 1,024 blocks.
pub(super) const BLOCK: u32 = 128;
/// The width of a map's border, in tiles.
const BORDER: f32 = 0.25;
/// Rough ground is shaded in full from this cost up.
const MAX_COST: u8 = 9;

/// The tiles of `block` and its part of the border, if there is anything to see.
pub(super) fn block_mesh(tiles: &Tiles, block: UVec2, style: &Outlines) -> Option<Mesh> {
    let color = |cost: u8| match cost {
        Tiles::BLOCKED => style.walls,
        _ => style
            .rough_ground
            .map(|full| full.with_alpha(full.alpha() * f32::from(cost.min(MAX_COST)) / f32::from(MAX_COST))),
    };
    let (min, max) = (block * BLOCK, ((block + 1) * BLOCK).min(tiles.size()));
    let border = border(min, max, tiles.size()).map(|corners| (Tiles::BLOCKED, corners));
    let all = tiles.runs_in(min, max, Frame::IDENTITY).chain(border);
    let patches: Vec<_> = all.filter_map(|(cost, corners)| Some((color(cost)?, corners))).collect();
    (!patches.is_empty()).then(|| mesh(patches))
}

/// The strips of border beside the tiles from `min` up to `max`, on a map of `size`.
fn border(min: UVec2, max: UVec2, size: UVec2) -> impl Iterator<Item = [Vec2; 4]> {
    let corners = |min: Vec2, max: Vec2| [min, min.with_x(max.x), max, min.with_y(max.y)];
    let (is_first, is_last) = (min.cmpeq(UVec2::ZERO), max.cmpeq(size));
    let (min, max) = (min.as_vec2(), max.as_vec2());
    let inner = corners(min, max);
    let outer = corners(Vec2::select(is_first, min - BORDER, min), Vec2::select(is_last, max + BORDER, max));
    let sides = [(is_first.y, 0, 1), (is_last.x, 1, 2), (is_last.y, 2, 3), (is_first.x, 3, 0)];
    sides.into_iter().filter(|side| side.0).map(move |(_, a, b)| [outer[a], outer[b], inner[b], inner[a]])
}

/// Rectangles need no tessellation, which would take long on a large map.
fn mesh(patches: Vec<(Color, [Vec2; 4])>) -> Mesh {
    let positions: Vec<_> =
        patches.iter().flat_map(|(_, corners)| corners.map(|at| at.extend(0.0))).collect();
    let colors: Vec<_> =
        patches.iter().flat_map(|(color, _)| [color.to_linear().to_f32_array(); 4]).collect();
    let indices =
        (0..patches.len() as u32).flat_map(|patch| [0, 1, 2, 0, 2, 3].map(|corner| 4 * patch + corner));
    Mesh::new(PrimitiveTopology::TriangleList, RenderAssetUsages::default())
        .with_inserted_attribute(Mesh::ATTRIBUTE_POSITION, positions)
        .with_inserted_attribute(Mesh::ATTRIBUTE_COLOR, colors)
        .with_inserted_indices(Indices::U32(indices.collect()))
}
