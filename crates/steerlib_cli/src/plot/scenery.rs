//! What the world holds besides agents, as plain shapes in world space.

use bevy::prelude::*;
use bevy_steerlib::prelude::*;

#[derive(Clone, Debug, PartialEq)]
pub enum Feature {
    /// Something that agents cannot pass through.
    #[cfg_attr(not(test), expect(dead_code, reason = "no component of the plugin is solid"))]
    Obstacle(Shape),
    /// An area or a path that agents keep to.
    Region(Shape),
    /// A point that agents make for.
    Goal(Vec2),
}

#[derive(Clone, Debug, PartialEq)]
pub enum Shape {
    Circle { centre: Vec2, radius: f32 },
    Polygon(Vec<Vec2>),
    Polyline(Vec<Vec2>),
}

/// Everything to draw. It may repeat itself.
pub fn survey(world: &mut World) -> Vec<Feature> {
    let mut features = Vec::new();
    features.extend(world.query::<&StayWithin>().iter(world).filter(|stay| stay.enabled).filter_map(region));
    features.extend(goals(world, |seek: &Seek| seek.target));
    features.extend(goals(world, |arrive: &Arrive| arrive.target));
    features.extend(goals(world, |pursue: &Pursue| pursue.target));
    features.extend(
        world.query::<&FollowPath>().iter(world).map(|path| road(&path.points, path.mode == PathMode::Loop)),
    );
    features.extend(world.query::<&StayOnPath>().iter(world).map(|path| road(&path.points, path.closed)));
    features.dedup();
    features
}

fn goals<B: Behaviour>(world: &mut World, target: fn(&B) -> Target) -> Vec<Feature> {
    let mut all = world.query::<&B>();
    all.iter(world).filter(|each| each.enabled()).filter_map(|each| goal(target(each), world)).collect()
}

fn road(points: &[Vec2], closed: bool) -> Feature {
    let back = points.first().filter(|_| closed);
    Feature::Region(Shape::Polyline(points.iter().chain(back).copied().collect()))
}

fn region(stay: &StayWithin) -> Option<Feature> {
    Some(Feature::Region(match stay.region {
        Region::Rect { min, max } => Shape::Polygon(vec![min, min.with_x(max.x), max, min.with_y(max.y)]),
        Region::Circle { centre, radius } => Shape::Circle { centre, radius },
        _ => return None,
    }))
}

/// A target that is an agent has a path, and needs no mark.
fn goal(target: Target, world: &World) -> Option<Feature> {
    let point = match target {
        Target::Point(point) => point,
        Target::Entity(entity) if world.get::<Agent>(entity).is_none() => {
            world.get::<Transform>(entity)?.translation.truncate()
        }
        _ => return None,
    };
    Some(Feature::Goal(world.resource::<SteeringSettings>().bounds.space().wrap(point)))
}

impl Feature {
    /// The smallest rectangle that holds it.
    pub fn extent(&self) -> Rect {
        match self {
            Self::Goal(point) => Rect::from_corners(*point, *point),
            Self::Obstacle(shape) | Self::Region(shape) => match shape {
                Shape::Circle { centre, radius } => Rect::from_corners(centre - radius, centre + radius),
                Shape::Polygon(points) | Shape::Polyline(points) => {
                    points.iter().fold(Rect::EMPTY, |all, point| all.union_point(*point))
                }
            },
        }
    }
}
