//! Where Tiled draws cells and objects, in pixels with y down.

use crate::world::level::shape::Shape;
use bevy::prelude::*;
use steerlib::Frame;
use tiled::{Map, Orientation, StaggerAxis, StaggerIndex};

pub(super) struct Geometry {
    pub tile: Vec2,
    pub orientation: Orientation,
    /// From cells to pixels. With a stagger it only gives the spacing of rows and columns.
    cells: Frame,
    /// The axis whose every other line is shifted, and the parity of those lines.
    stagger: Option<(usize, i32)>,
    /// A cell, from its place.
    pub outline: Shape,
}

/// From cells to pixels, for diamonds of this `size`. The origin is the top of the first.
pub(super) fn isometric(size: Vec2) -> Frame {
    Frame { x_axis: 0.5 * size, y_axis: 0.5 * size.with_x(-size.x), origin: Vec2::ZERO }
}

impl Geometry {
    pub fn new(map: &Map) -> Self {
        let (tile, orientation) = (UVec2::new(map.tile_width, map.tile_height).as_vec2(), map.orientation);
        let skew = if orientation == Orientation::Oblique {
            IVec2::new(map.skew_x, map.skew_y).as_vec2()
        } else {
            Vec2::ZERO
        };
        let cells = match orientation {
            Orientation::Isometric => isometric(tile),
            Orientation::Staggered | Orientation::Hexagonal => {
                return Self::staggered(map, (0.5 * tile).floor() * 2.0);
            }
            _ => Frame { x_axis: tile.with_y(skew.y), y_axis: tile.with_x(skew.x), origin: Vec2::ZERO },
        };
        Self {
            tile,
            orientation,
            cells,
            stagger: None,
            outline: Shape::rectangle(Vec2::ONE).mapped(|it| cells.point(it)),
        }
    }

    fn staggered(map: &Map, tile: Vec2) -> Self {
        let (axis, mut side) = (usize::from(map.stagger_axis == StaggerAxis::Y), Vec2::ZERO);
        side[axis] =
            map.hex_side_length.filter(|_| map.orientation == Orientation::Hexagonal).unwrap_or(0) as f32;
        let (near, far, mut spacing) = (0.5 * (tile - side), 0.5 * (tile + side), tile);
        spacing[axis] = far[axis];
        let corners = [
            (0.0, far.y),
            (0.0, near.y),
            (near.x, 0.0),
            (far.x, 0.0),
            (tile.x, near.y),
            (tile.x, far.y),
            (far.x, tile.y),
            (near.x, tile.y),
        ];
        Self {
            tile,
            orientation: map.orientation,
            cells: Frame { x_axis: spacing.with_y(0.0), y_axis: spacing.with_x(0.0), origin: Vec2::ZERO },
            stagger: Some((axis, i32::from(map.stagger_index == StaggerIndex::Odd))),
            outline: Shape::polygon(corners.map(Vec2::from)),
        }
    }

    pub fn place(&self, cell: IVec2) -> Vec2 {
        let mut place = self.cells.point(cell.as_vec2());
        if let Some((axis, _)) = self.stagger.filter(|&(axis, parity)| cell[axis] & 1 == parity) {
            place[1 - axis] += 0.5 * self.tile[1 - axis];
        }
        place
    }

    /// Where the bottom-left corner of a tile's picture is, from the place of its cell.
    pub fn anchor(&self) -> Vec2 {
        match self.orientation {
            Orientation::Isometric => self.tile * Vec2::new(-0.5, 1.0),
            Orientation::Oblique => self.cells.y_axis,
            _ => self.tile.with_x(0.0),
        }
    }

    /// From the coordinates of objects to pixels.
    pub fn project(&self, point: Vec2) -> Vec2 {
        match self.orientation {
            Orientation::Isometric => self.cells.point(point / self.tile.y),
            Orientation::Oblique => self.cells.point(point / self.tile),
            _ => point,
        }
    }

    /// The box round the cells of `area`.
    pub fn bounds(&self, IRect { min, max }: IRect) -> Rect {
        let lines =
            |axis: usize| [min[axis], min[axis] + 1, max[axis] - 1].map(|line| line.min(max[axis] - 1));
        let places = lines(0).into_iter().flat_map(|x| lines(1).map(|y| self.place(IVec2::new(x, y))));
        let corners = places.flat_map(|place| self.outline.points.iter().map(move |corner| place + corner));
        corners.fold(Rect::EMPTY, |all, corner| all.union_point(corner))
    }

    /// A grid of parallelograms that has the cells of `area` among its own. Hexagons have none.
    pub fn grid(&self, area: IRect) -> Option<(Frame, UVec2)> {
        if self.stagger.is_none() {
            // Its rows count from the bottom.
            let origin = self.place(area.min.with_y(area.max.y));
            return Some((
                Frame { y_axis: -self.cells.y_axis, origin, ..self.cells },
                area.size().as_uvec2(),
            ));
        }
        let diamonds =
            Frame { origin: self.place(area.min) + 0.5 * self.tile.with_y(0.0), ..isometric(self.tile) };
        let (inverse, Rect { min, max }) =
            (diamonds.inverse().filter(|_| self.outline.points.len() == 4)?, self.bounds(area));
        let corners = [min, max, min.with_x(max.x), min.with_y(max.y)].map(|corner| inverse.point(corner));
        let cells = corners.into_iter().fold(Rect::EMPTY, |all, corner| all.union_point(corner));
        let (first, last) = (cells.min.floor(), cells.max.ceil());
        Some((Frame { origin: diamonds.point(first), ..diamonds }, (last - first).as_uvec2()))
    }
}
