use crate::runtime::validate::{self, InvalidField, Validate};
use bevy::prelude::*;
use rand::RngExt;
use std::f32::consts::TAU;
use steerlib::{AgentRng, math};

/// Where the entities of an entry stand: the `at` of the file.
#[derive(Reflect, Clone, Debug)]
pub(super) enum Placement {
    /// All on one point.
    Point(Vec2),
    /// One on each point.
    Points(Vec<Vec2>),
    /// Scattered over a rectangle.
    Rect { min: Vec2, max: Vec2 },
    /// Scattered over a disc.
    Circle { centre: Vec2, radius: f32 },
    /// Evenly round a circle, anticlockwise from +x.
    Ring { centre: Vec2, radius: f32 },
    /// Evenly along a line, with one on each end.
    Line { from: Vec2, to: Vec2 },
    /// In evenly spaced rows that fill a rectangle.
    Grid { min: Vec2, max: Vec2 },
}

impl Placement {
    /// Where entity number `index` of `count` stands.
    pub fn position(&self, index: usize, count: usize, rng: &mut AgentRng) -> Vec2 {
        match *self {
            Self::Point(point) => point,
            Self::Points(ref points) => points[index],
            Self::Rect { min, max } => min + (max - min) * Vec2::new(rng.random(), rng.random()),
            Self::Circle { centre, radius } => {
                centre + math::direction(TAU * rng.random::<f32>()) * (radius * rng.random::<f32>().sqrt())
            }
            Self::Ring { centre, radius } => {
                centre + math::direction(TAU * index as f32 / count as f32) * radius
            }
            Self::Line { from, to } => from + (to - from) * (index as f32 / (count - 1).max(1) as f32),
            Self::Grid { min, max } => {
                let size = max - min;
                let columns = ((count as f32 * size.x / size.y).sqrt().round() as usize).clamp(1, count);
                let cells = Vec2::new(columns as f32, count.div_ceil(columns) as f32);
                min + size * (Vec2::new((index % columns) as f32, (index / columns) as f32) + 0.5) / cells
            }
        }
    }

    /// Whether it spreads any number of entities over an area or along a line.
    pub fn is_spread(&self) -> bool {
        !matches!(self, Self::Point(_) | Self::Points(_))
    }

    /// A rectangle that holds every position.
    pub fn extent(&self) -> Rect {
        match *self {
            Self::Point(point) => Rect::from_corners(point, point),
            Self::Points(ref points) => {
                points.iter().fold(Rect::EMPTY, |rect, point| rect.union_point(*point))
            }
            Self::Rect { min, max } | Self::Grid { min, max } | Self::Line { from: min, to: max } => {
                Rect::from_corners(min, max)
            }
            Self::Circle { centre, radius } | Self::Ring { centre, radius } => {
                Rect::from_center_half_size(centre, Vec2::splat(radius))
            }
        }
    }
}

impl Validate for Placement {
    fn validate(&self) -> Result<(), InvalidField> {
        match *self {
            Self::Point(point) => validate::point("at", point),
            Self::Points(ref points) => points.iter().try_for_each(|point| validate::point("at", *point)),
            // Scattering along a line makes sense, so the rectangle may be flat.
            Self::Rect { min, max } if min.cmple(max).all() => {
                validate::point("min", min).and(validate::point("max", max))
            }
            Self::Rect { min, max } | Self::Grid { min, max } => validate::rectangle("at", min, max),
            Self::Line { from, to } => validate::point("from", from).and(validate::point("to", to)),
            Self::Circle { centre, radius } | Self::Ring { centre, radius } => {
                validate::point("centre", centre).and(validate::non_negative("radius", radius))
            }
        }
    }
}
