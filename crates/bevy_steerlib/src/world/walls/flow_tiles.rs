use crate::{
    agent::Layers,
    runtime::validate::{self, InvalidField, Validate},
    world::Place,
};
use bevy::prelude::*;
use serde::{Deserialize, Serialize};
use std::f32::consts::FRAC_1_SQRT_2 as DIAGONAL;
use steerlib::{Frame, internal::Region, walls::Solid};

/// A cell with no direction.
const BLANK: u8 = b'.';

const ARROWS: [(u8, Vec2); 8] = [
    (b'>', Vec2::X),
    (b'^', Vec2::Y),
    (b'<', Vec2::NEG_X),
    (b'v', Vec2::NEG_Y),
    (b'9', Vec2::new(DIAGONAL, DIAGONAL)),
    (b'7', Vec2::new(-DIAGONAL, DIAGONAL)),
    (b'1', Vec2::new(-DIAGONAL, -DIAGONAL)),
    (b'3', Vec2::new(DIAGONAL, -DIAGONAL)),
];

/// Directions in square cells: one-way streets, currents or conveyors. The entity stands at the bottom-left corner.
///
/// Routes avoid going against them, and [`FollowFlow`](crate::behaviours::FollowFlow) goes along them.
///
/// ```
/// # use bevy::prelude::*;
/// # use bevy_steerlib::prelude::*;
/// # let mut world = World::new();
/// let roundabout = FlowTiles::new([">>v", "^.v", "^<<"], 64.0);
/// world.spawn((roundabout, Transform::from_xyz(-96.0, -96.0, 0.0)));
/// ```
#[derive(Component, Reflect, Clone, Debug, PartialEq, Serialize, Deserialize)]
#[reflect(Component, Default)]
#[type_path = "bevy_steerlib::walls"]
#[require(Transform)]
#[non_exhaustive]
#[doc(alias = "one-way", alias = "vector field", alias = "current")]
#[serde(default)]
pub struct FlowTiles {
    /// The cells, top row first. Each is `>`, `^`, `<` or `v`, a diagonal as on a number pad (`7`, `9`, `1` or `3`),
    /// or `.` for no direction. Default: none.
    pub rows: Vec<String>,
    /// The side of a cell. Default: 16.
    pub cell_size: f32,
    /// Routes count the distance that they go against a cell as this many times as long, from 1 to 1,000. Each
    /// straight run of cells costs them as much work as a [`CostRegion`](super::CostRegion), and at 1 they ignore it.
    /// Default: 100.
    pub cost: f32,
    /// It counts for agents on any of these layers. Default: all.
    pub layers: Layers,
}

setters!(FlowTiles { with_cost => cost: f32, with_layers => layers: Layers });

impl FlowTiles {
    /// Cells as they are written in [`rows`](Self::rows).
    pub fn new(rows: impl IntoIterator<Item = impl Into<String>>, cell_size: f32) -> Self {
        Self { rows: rows.into_iter().map(Into::into).collect(), cell_size, cost: 100.0, layers: Layers::ALL }
    }

    /// Gives each cell the nearest of the eight directions, or none for zero. Cell `(0, 0)` is at the bottom left.
    pub fn from_fn(size: UVec2, cell_size: f32, direction: impl Fn(UVec2) -> Vec2) -> Self {
        let symbol = |wanted: Vec2| {
            let nearest = ARROWS.iter().max_by(|a, b| a.1.dot(wanted).total_cmp(&b.1.dot(wanted)));
            char::from(nearest.filter(|arrow| arrow.1.dot(wanted) > 0.0).map_or(BLANK, |arrow| arrow.0))
        };
        let row = |y: u32| String::from_iter((0..size.x).map(|x| symbol(direction(UVec2::new(x, y)))));
        Self::new((0..size.y).rev().map(row), cell_size)
    }
}

impl Default for FlowTiles {
    fn default() -> Self {
        Self::new([""; 0], 16.0)
    }
}

impl Validate for FlowTiles {
    fn validate(&self) -> Result<(), InvalidField> {
        validate::positive("cell_size", self.cell_size)?;
        validate::within("cost", self.cost, 1.0..=1000.0)?;
        let is_known = |cell: char| u8::try_from(cell).is_ok_and(|it| it == BLANK || arrow(it).is_some());
        for (number, row) in (1..).zip(&self.rows) {
            if let Some(cell) = row.chars().find(|&cell| !is_known(cell)) {
                let found = format_args!("written with {cell:?} in row {number}");
                return Err(InvalidField::new("rows", "made of > ^ < v 7 9 1 3 and dots", found));
            } else if row.len() != self.rows[0].len() {
                let found =
                    format_args!("{} wide in row {number} and {} in row 1", row.len(), self.rows[0].len());
                return Err(InvalidField::new("rows", "of one width", found));
            }
        }
        Ok(())
    }
}

fn arrow(symbol: u8) -> Option<Vec2> {
    ARROWS.iter().find(|arrow| arrow.0 == symbol).map(|arrow| arrow.1)
}

/// Flow tiles in world space.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct PlacedFlow {
    pub tiles: FlowTiles,
    /// From the coordinates of its cells to world space, and back.
    frame: Frame,
    inverse: Frame,
}

impl Place for FlowTiles {
    type Placed = PlacedFlow;
    const IF_INVALID: &str = "directs nobody";
    const IS_SAME: fn(&PlacedFlow, &PlacedFlow) -> bool = PartialEq::eq;

    fn place(&self, frame: &Frame, _: Option<&PlacedFlow>) -> Result<Option<PlacedFlow>, InvalidField> {
        let (x_axis, y_axis) = (frame.x_axis * self.cell_size, frame.y_axis * self.cell_size);
        let frame = Frame { x_axis, y_axis, ..*frame };
        Ok(frame.inverse().map(|inverse| PlacedFlow { tiles: self.clone(), frame, inverse }))
    }
}

impl PlacedFlow {
    /// The unit vector of the cell that `point` is on, if it has one.
    pub fn direction_at(&self, point: Vec2) -> Option<Vec2> {
        let cell = Some(self.inverse.point(point)).filter(|cell| cell.min_element() >= 0.0)?;
        let row = self.tiles.rows.iter().nth_back(cell.y as usize)?;
        self.direction(*row.as_bytes().get(cell.x as usize)?)
    }

    /// The centre of each cell that has a direction, and the vector across the cell that way.
    #[cfg(feature = "outlines")]
    pub fn arrows(&self) -> impl Iterator<Item = (Vec2, Vec2)> {
        self.tiles.rows.iter().rev().enumerate().flat_map(move |(y, row)| {
            row.bytes().enumerate().filter_map(move |(x, symbol)| {
                Some((
                    self.frame.point(Vec2::new(x as f32, y as f32) + 0.5),
                    self.frame.vector(arrow(symbol)?),
                ))
            })
        })
    }

    /// The one-way ground that routes see.
    pub fn regions(&self) -> impl Iterator<Item = Region> {
        let rectangles = if self.tiles.cost > 1.0 { self.rectangles() } else { Vec::new() };
        rectangles.into_iter().filter_map(|(symbol, URect { min, max })| {
            let corners = [min, min.with_x(max.x), max, min.with_y(max.y)];
            let outline = Solid::Polygon(corners.map(|corner| self.frame.point(corner.as_vec2())).into());
            Some(Region::new(outline, self.tiles.cost).one_way(self.direction(symbol)?))
        })
    }

    fn direction(&self, symbol: u8) -> Option<Vec2> {
        self.frame.vector(arrow(symbol)?).try_normalize()
    }

    /// Joins equal cells into runs, and equal runs that lie on each other into rectangles.
    fn rectangles(&self) -> Vec<(u8, URect)> {
        let (mut finished, mut growing) = (Vec::new(), Vec::<(u8, URect)>::new());
        for (y, row) in (0..).zip(self.tiles.rows.iter().rev()) {
            let (mut below, mut x) = (std::mem::take(&mut growing), 0);
            for run in row.as_bytes().chunk_by(u8::eq) {
                let mut cells = URect::new(x, y, x + run.len() as u32, y + 1);
                let is_same = |(symbol, other): &(u8, URect)| {
                    (*symbol, other.min.x, other.max.x) == (run[0], x, cells.max.x)
                };
                if let Some(at) = below.iter().position(is_same) {
                    cells.min.y = below.swap_remove(at).1.min.y;
                }
                growing.push((run[0], cells));
                x = cells.max.x;
            }
            finished.append(&mut below);
        }
        [finished, growing].concat()
    }
}
