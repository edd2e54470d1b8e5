//! The shapes of tiles and objects, in pixels with y down.

use super::{
    geometry::{Geometry, isometric},
    xml::GRID_PROPERTY,
};
use crate::world::level::{plan::Kind, shape::Shape};
use bevy::prelude::*;
use steerlib::math;
use tiled::{
    LayerTile, Object, ObjectAlignment, ObjectData, ObjectShape, Orientation, Properties, PropertyValue,
    TileRenderSize, Tileset,
};

pub(super) fn cost(properties: &Properties) -> Result<Option<u8>, String> {
    let Some(PropertyValue::StringValue(text)) = properties.values().next() else { return Ok(None) };
    let cost = text.trim().parse().ok().filter(|cost: &f32| (0.0..=255.0).contains(cost));
    cost.map(|cost| Some(cost.round() as u8))
        .ok_or(format!("a `cost` must be a number up to 255, and not `{text}`"))
}

/// From the place of its cell.
pub(super) fn tile(tile: &LayerTile, geometry: &Geometry) -> Result<Kind, String> {
    let (tileset, is_hexagon) = (tile.get_tileset(), geometry.orientation == Orientation::Hexagonal);
    let (kind, own_size) = picture(tileset, tile.id())?;
    let size = if tileset.tile_render_size == TileRenderSize::Grid { geometry.tile } else { own_size };
    // On a hexagonal map the diagonal flip stands for a sixth of a turn.
    let swap = |it: Vec2| if tile.flip_d && !is_hexagon { it.yx() } else { it };
    let turn = if tile.flip_d && is_hexagon { math::direction(60_f32.to_radians()) } else { Vec2::X };
    let middle = geometry.anchor() + offset(tileset) + swap(size) * Vec2::new(0.5, -0.5);
    let place = |point: Vec2| {
        middle + turn.rotate(swap((point / own_size - 0.5) * size) * mirror(tile.flip_h, tile.flip_v))
    };
    Ok(Kind {
        outline: geometry.outline.clone(),
        collision: kind.collision.iter().map(|it| it.mapped(place)).collect(),
        ..kind
    })
}

/// From the origin of its layer.
pub(super) fn object(object: &Object, geometry: &Geometry) -> Result<Kind, String> {
    let mut kind = Kind { outline: outline(object, |point| geometry.project(point)), ..default() };
    if let (Some(tile), &ObjectShape::Rect { width, height }) = (object.get_tile(), &object.shape) {
        let (own, own_size) = picture(tile.get_tileset(), tile.id())?;
        let size = if width * height == 0.0 { own_size } else { Vec2::new(width, height) };
        let middle =
            (0.5 - alignment(tile.get_tileset(), geometry) + offset(tile.get_tileset()) / own_size) * size;
        let origin = geometry.project(Vec2::new(object.x, object.y));
        // A picture stands upright on any map.
        let place = |point: Vec2| {
            origin
                + turn(object)
                    .rotate(middle + (point / own_size - 0.5) * size * mirror(tile.flip_h, tile.flip_v))
        };
        let collision = own.collision.iter().map(|shape| shape.mapped(place)).collect();
        kind = Kind { outline: Shape::rectangle(own_size).mapped(place), collision, ..own };
    }
    kind.names.extend([&object.user_type, &object.name].into_iter().filter(|it| !it.is_empty()).cloned());
    Ok(Kind { object: Some(object.name.clone()), cost: cost(&object.properties)?.or(kind.cost), ..kind })
}

/// What a tileset says of a tile, with shapes from the top left of its picture, and the size of that.
fn picture(tileset: &Tileset, id: u32) -> Result<(Kind, Vec2), String> {
    let (tile, usual) = (tileset.get_tile(id), UVec2::new(tileset.tile_width, tileset.tile_height).as_vec2());
    let own = tile
        .as_ref()
        .and_then(|tile| tile.image_rect.as_ref())
        .map(|it| IVec2::new(it.width, it.height).as_vec2());
    let size = own.filter(|size| size.min_element() > 0.0).unwrap_or(usual).max(Vec2::ONE);
    let Some(tile) = tile else { return Ok((default(), size)) };
    let grid = tileset.properties.get(GRID_PROPERTY).and_then(|grid| {
        let PropertyValue::StringValue(text) = grid else { return None };
        text.split_once(' ')
            .and_then(|(width, height)| Some(Vec2::new(width.parse().ok()?, height.parse().ok()?)))
    });
    let project = |point: Vec2| {
        grid.map_or(point, |it| isometric(it).point(point / it.y) + Vec2::new(0.5 * it.x, size.y - it.y))
    };
    let collision =
        tile.collision.iter().flat_map(|group| group.object_data()).map(|it| outline(it, project)).collect();
    let names = Some(tile.user_type.clone()).filter(|class| !class.is_empty()).into_iter().collect();
    Ok((Kind { names, cost: cost(&tile.properties)?, collision, ..default() }, size))
}

/// It turns about its position, once both have been projected. Points and texts have none.
fn outline(object: &ObjectData, project: impl Fn(Vec2) -> Vec2) -> Shape {
    let points = |points: &[(f32, f32)]| points.iter().copied().map(Vec2::from).collect::<Vec<_>>();
    let shape = match object.shape {
        ObjectShape::Rect { width, height } => Shape::rectangle(Vec2::new(width, height)),
        ObjectShape::Ellipse { width, height } => {
            Shape::rounded(Vec2::new(width, height), 0.5 * Vec2::new(width, height))
        }
        ObjectShape::Capsule { width, height } => {
            Shape::rounded(Vec2::new(width, height), Vec2::splat(0.5 * width.min(height)))
        }
        ObjectShape::Polygon { points: ref corners } => Shape::polygon(points(corners)),
        ObjectShape::Polyline { points: ref corners } => Shape { points: points(corners), is_closed: false },
        _ => default(),
    };
    let position = Vec2::new(object.x, object.y);
    shape.mapped(|point| {
        project(position) + turn(object).rotate(project(position + point) - project(position))
    })
}

fn turn(object: &ObjectData) -> Vec2 {
    math::direction(object.rotation.to_radians())
}

fn mirror(horizontally: bool, vertically: bool) -> Vec2 {
    Vec2::select(BVec2::new(horizontally, vertically), Vec2::NEG_ONE, Vec2::ONE)
}

fn offset(tileset: &Tileset) -> Vec2 {
    IVec2::new(tileset.offset_x, tileset.offset_y).as_vec2()
}

/// The point of a picture that an object's position gives, as fractions of its size.
fn alignment(tileset: &Tileset, geometry: &Geometry) -> Vec2 {
    use ObjectAlignment::*;
    let alignment = match tileset.object_alignment {
        Unspecified if geometry.orientation == Orientation::Isometric => Bottom,
        Unspecified => BottomLeft,
        given => given,
    };
    let all = [TopLeft, Top, TopRight, Left, Center, Right, BottomLeft, Bottom, BottomRight];
    let index = all.iter().position(|&it| it == alignment).unwrap_or_default() as u32;
    0.5 * UVec2::new(index % 3, index / 3).as_vec2()
}
