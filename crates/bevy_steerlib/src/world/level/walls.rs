//! Picks the walls and the costs out of a plan.

use super::{
    plan::{Kind, Layer, Plan},
    shape::Shape,
};
use crate::{
    runtime::validate,
    world::{ObstacleShape, names},
};
use bevy::prelude::*;
use steerlib::{Frame, walls::Tiles};

/// The most obstacles and regions in a level. Each is an entity.
const MAX_SHAPES: usize = 50_000;

/// A corner is on the grid within this fraction of a tile.
const TOLERANCE: f32 = 0.01;

pub(super) struct LevelWalls {
    pub frame: Frame,
    pub tiles: Tiles,
    /// All that is not on the grid.
    pub pieces: Vec<Piece<ObstacleShape>>,
    /// Whether anything blocks, but for the border.
    pub has_walls: bool,
}

pub(super) struct Piece<S> {
    pub shape: S,
    /// For a wall it is [`Tiles::BLOCKED`].
    pub cost: u8,
    pub object: Option<String>,
}

impl LevelWalls {
    pub fn new(plan: &Plan, walls: &[String], costs: &[(String, u8)]) -> Result<Self, String> {
        let whole =
            Frame { x_axis: plan.size.with_y(0.0), y_axis: plan.size.with_x(0.0), origin: Vec2::ZERO };
        let (frame, size) = plan.grid.unwrap_or((whole, UVec2::ONE));
        let inverse = frame.inverse().filter(|_| size.min_element() > 0).ok_or("it has no area")?;
        let is_inside = |at: Vec2| at.min_element() > TOLERANCE && (plan.size - at).min_element() > TOLERANCE;
        let tiles = Tiles::from_fn(size, |tile| {
            u8::from(!plan.is_clipped || is_inside(frame.point(tile.as_vec2() + 0.5)))
        });
        let (mut tiles, mut shapes, mut has_walls) =
            (tiles.ok_or("it has too many tiles")?, Vec::<Piece<Shape>>::new(), false);
        for layer in &plan.layers {
            let uses: Vec<_> = layer.kinds.iter().map(|kind| uses(layer, kind, walls, costs)).collect();
            for &(kind, place) in &layer.items {
                let object = &layer.kinds[kind as usize].object;
                for &(shape, cost) in &uses[kind as usize] {
                    has_walls |= cost == Tiles::BLOCKED;
                    if let Some(area) = cells(shape, place, &inverse).filter(|_| object.is_none()) {
                        paint(&mut tiles, area, cost);
                        continue;
                    }
                    let shape = shape.mapped(|point| point + place);
                    if !shape.points.iter().all(|&point| validate::is_point(point)) {
                        return Err(format!(
                            "a shape in `{}` is not at any usable place",
                            layer.names.join("/")
                        ));
                    }
                    let last = shapes
                        .last_mut()
                        .filter(|last| last.cost == cost && last.object.is_none() && object.is_none());
                    if !last.is_some_and(|last| last.shape.merge(&shape)) {
                        shapes.push(Piece { shape, cost, object: object.clone() });
                    }
                    check_count(shapes.len())?;
                }
            }
        }
        let pieces = Vec::from_iter(shapes.into_iter().flat_map(|Piece { shape, cost, object }| {
            shape.into_obstacles().into_iter().map(move |shape| Piece { shape, cost, object: object.clone() })
        }));
        check_count(pieces.len()).map(|()| Self { frame, tiles, pieces, has_walls })
    }
}

fn check_count(shapes: usize) -> Result<(), String> {
    if shapes <= MAX_SHAPES {
        Ok(())
    } else {
        Err(format!("it has more than {MAX_SHAPES} shapes that are not whole tiles"))
    }
}

/// The shapes of `kind` that count, each with its cost.
fn uses<'a>(layer: &Layer, kind: &'a Kind, walls: &[String], costs: &[(String, u8)]) -> Vec<(&'a Shape, u8)> {
    let is_named =
        |wanted: &String| layer.names.iter().chain(&kind.names).any(|name| name.eq_ignore_ascii_case(wanted));
    let is_like_a_wall = |name: &String| names::is_like_a_wall(name);
    let is_wall =
        kind.is_value && kind.names.iter().any(is_like_a_wall) || layer.names.iter().any(is_like_a_wall);
    let mut uses = Vec::new();
    if walls.iter().any(is_named) || walls.is_empty() && is_wall {
        uses.push((&kind.outline, Tiles::BLOCKED));
    } else {
        let named = costs.iter().filter(|(name, _)| is_named(name)).map(|&(_, cost)| cost);
        let cost = named.chain(kind.cost).chain(layer.cost).max().filter(|&cost| cost > Tiles::FREE);
        uses.extend(cost.map(|cost| (&kind.outline, cost)));
        uses.extend(kind.collision.iter().filter(|_| walls.is_empty()).map(|shape| (shape, Tiles::BLOCKED)));
    }
    uses.retain(|(shape, _)| shape.points.len() > 1);
    uses
}

/// The tiles that `shape` covers at `place`, if it is a block of whole ones.
fn cells(shape: &Shape, place: Vec2, to_tiles: &Frame) -> Option<IRect> {
    let corners = <[Vec2; 4]>::try_from(&shape.points[..]).ok()?.map(|corner| to_tiles.point(corner + place));
    let is_whole = shape.is_closed && corners.iter().all(|it| it.abs_diff_eq(it.round(), TOLERANCE));
    let [a, b, c, d] = corners.map(|corner| corner.round().as_ivec2());
    let others = [a.with_x(c.x), a.with_y(c.y)];
    (is_whole && a.cmpne(c).all() && (others == [b, d] || others == [d, b]))
        .then(|| IRect::from_corners(a, c))
}

fn paint(tiles: &mut Tiles, area: IRect, cost: u8) {
    let [min, max] = [area.min, area.max].map(|it| it.max(IVec2::ZERO).as_uvec2().min(tiles.size()));
    for tile in (min.y..max.y).flat_map(|y| (min.x..max.x).map(move |x| UVec2::new(x, y))) {
        tiles.raise(tile, cost);
    }
}
