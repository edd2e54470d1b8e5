use crate::{
    agent::Layers,
    runtime::validate::{self, InvalidField, Validate},
    world::Place,
};
use bevy::prelude::*;
use serde::{Deserialize, Serialize};
use std::f32::consts::TAU;
use steerlib::{
    Frame, math,
    walls::{Edge, Solid, check_polygon},
};

/// Checking a polygon takes the square of its points in time.
const MAX_POINTS: usize = 4096;

/// The sides of the polygon that stands in for a circle which is scaled into an ellipse.
const ELLIPSE_SIDES: u32 = 32;

/// Something that agents cannot pass through, placed by its `Transform`.
///
/// It can be added, moved, reshaped and removed at any time. A moving one shoves agents out of its way.
///
/// ```
/// # use bevy::prelude::*;
/// # use bevy_steerlib::prelude::*;
/// # let mut world = World::new();
/// world.spawn((Obstacle::circle(50.0), Transform::from_xyz(100.0, 0.0, 0.0)));
/// world.spawn(Obstacle::wall(Vec2::new(-300.0, 80.0), Vec2::new(-100.0, 80.0)));
/// ```
#[derive(Component, Reflect, Clone, Debug, PartialEq, Serialize, Deserialize)]
#[reflect(Component, Default)]
#[type_path = "bevy_steerlib::walls::obstacle"]
#[require(Transform)]
#[non_exhaustive]
#[serde(default)]
pub struct Obstacle {
    /// Its shape, in the entity's own frame. Default: a circle of radius 16.
    pub shape: ObstacleShape,
    /// It is no wall to agents on any of these layers, such as fliers or the team that owns a gate. Default: none.
    pub lets_through: Layers,
}

setters!(Obstacle { with_lets_through => lets_through: Layers });

/// The shape of an [`Obstacle`].
#[derive(Reflect, Clone, Debug, PartialEq, Serialize, Deserialize)]
#[type_path = "bevy_steerlib::walls::obstacle"]
#[non_exhaustive]
pub enum ObstacleShape {
    /// A disc round the origin.
    Circle {
        /// Its radius.
        radius: f32,
    },
    /// A rectangle round the origin.
    Rectangle {
        /// Its width and height.
        size: Vec2,
    },
    /// A straight wall with round ends.
    Wall {
        /// One end.
        from: Vec2,
        /// The other end.
        to: Vec2,
        /// How thick it is. Even with none, nothing passes through it.
        thickness: Option<f32>,
    },
    /// A polygon that does not cross itself. It may be concave, and run either way round.
    Polygon {
        /// Its corners, up to 4096.
        points: Vec<Vec2>,
    },
}

impl Obstacle {
    /// An obstacle of any shape.
    pub const fn new(shape: ObstacleShape) -> Self {
        Self { shape, lets_through: Layers::NONE }
    }

    /// A disc.
    pub const fn circle(radius: f32) -> Self {
        Self::new(ObstacleShape::Circle { radius })
    }

    /// A rectangle.
    pub const fn rectangle(width: f32, height: f32) -> Self {
        Self::new(ObstacleShape::Rectangle { size: Vec2::new(width, height) })
    }

    /// A wall of no thickness.
    pub const fn wall(from: Vec2, to: Vec2) -> Self {
        Self::new(ObstacleShape::Wall { from, to, thickness: None })
    }

    /// A simple polygon.
    pub fn polygon(points: impl IntoIterator<Item = Vec2>) -> Self {
        Self::new(ObstacleShape::Polygon { points: points.into_iter().collect() })
    }
}

impl ObstacleShape {
    pub(crate) fn solid(&self, frame: &Frame) -> Solid {
        let (wide, tall) = (frame.x_axis.length(), frame.y_axis.length());
        let is_round =
            (wide - tall).abs() <= 1e-3 * wide && frame.x_axis.dot(frame.y_axis).abs() <= 1e-3 * wide * tall;
        let polygon = |points: &mut dyn Iterator<Item = Vec2>| {
            Solid::Polygon(points.map(|point| frame.point(point)).collect())
        };
        match *self {
            ObstacleShape::Circle { radius } if is_round => {
                Solid::Capsule(Edge::new(frame.origin, frame.origin, radius * wide))
            }
            ObstacleShape::Circle { radius } => {
                let step = TAU / ELLIPSE_SIDES as f32;
                let reach = radius / math::direction(0.5 * step).x;
                polygon(&mut (0..ELLIPSE_SIDES).map(|side| math::direction(step * side as f32) * reach))
            }
            ObstacleShape::Rectangle { size } => polygon(
                &mut [(-0.5, -0.5), (0.5, -0.5), (0.5, 0.5), (-0.5, 0.5)]
                    .into_iter()
                    .map(|corner| size * Vec2::from(corner)),
            ),
            ObstacleShape::Wall { from, to, thickness } => {
                let across = frame.vector((to - from).perp().normalize_or(Vec2::X)).length();
                Solid::Capsule(Edge::new(
                    frame.point(from),
                    frame.point(to),
                    0.5 * thickness.unwrap_or(0.0) * across,
                ))
            }
            ObstacleShape::Polygon { ref points } => polygon(&mut points.iter().copied()),
        }
    }
}

impl Place for Obstacle {
    type Placed = (Solid, Layers);
    const IF_INVALID: &str = "blocks nothing";
    const IS_SAME: fn(&Self::Placed, &Self::Placed) -> bool = PartialEq::eq;

    fn place(&self, frame: &Frame, _: Option<&Self::Placed>) -> Result<Option<Self::Placed>, InvalidField> {
        Ok(frame.inverse().map(|_| (self.shape.solid(frame), self.lets_through)))
    }
}

impl Default for Obstacle {
    fn default() -> Self {
        Self::circle(16.0)
    }
}

impl Validate for Obstacle {
    fn validate(&self) -> Result<(), InvalidField> {
        self.shape.validate()
    }
}

impl Validate for ObstacleShape {
    fn validate(&self) -> Result<(), InvalidField> {
        match *self {
            ObstacleShape::Circle { radius } => validate::positive("radius", radius),
            ObstacleShape::Rectangle { size } => {
                validate::positive("size", size.x).and(validate::positive("size", size.y))
            }
            ObstacleShape::Wall { from, to, thickness } => {
                validate::point("from", from)
                    .and(validate::point("to", to))
                    .and(validate::optional("thickness", thickness))?;
                if from == to { Err(InvalidField::new("to", "apart from `from`", to)) } else { Ok(()) }
            }
            ObstacleShape::Polygon { ref points } if points.len() > MAX_POINTS => {
                Err(InvalidField::new("points", format_args!("at most {MAX_POINTS}"), points.len()))
            }
            ObstacleShape::Polygon { ref points } => {
                points.iter().try_for_each(|point| validate::point("points", *point))?;
                check_polygon(points).map_err(|error| InvalidField::new("points", "a simple polygon", error))
            }
        }
    }
}
