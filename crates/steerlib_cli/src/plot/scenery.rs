//! What the world holds besides agents, as plain shapes in world space.

use bevy::prelude::*;
use bevy_steerlib::{
    prelude::*,
    steerlib::{Frame, walls::Solid},
};

/// The tiles along the longer side of a terrain, which is drawn as a map of them.
const TERRAIN_TILES: f32 = 500.0;

/// Terrain counts as rough where it slows a climber to this fraction of their speed.
const ROUGH_SPEED: f32 = 0.75;

#[derive(Clone, Debug, PartialEq)]
pub enum Feature {
    /// Something that agents cannot pass through.
    Obstacle(Shape),
    /// Tiles and regions that routes avoid, or slopes that slow walkers.
    RoughGround(Shape),
    /// An area or a path that agents keep to, or a link.
    Region(Shape),
    /// A point that agents steer to.
    Goal(Vec2),
}

#[derive(Clone, Debug, PartialEq)]
pub enum Shape {
    Circle {
        centre: Vec2,
        radius: f32,
    },
    Polygon(Vec<Vec2>),
    Polyline(Vec<Vec2>),
    /// A thick line with round ends.
    Band {
        ends: [Vec2; 2],
        radius: f32,
    },
    /// The corners of each run of tiles.
    Tiles(Vec<[Vec2; 4]>),
}

/// Everything to draw. It may repeat itself.
pub fn collect(world: &mut World) -> Vec<Feature> {
    let mut features = terrain(world.resource());
    features.extend(walls(world.resource()));
    features.extend(world.query::<&StayWithin>().iter(world).filter(|stay| stay.enabled).filter_map(region));
    features.extend(goals(world, |seek: &Seek| seek.target));
    features.extend(goals(world, |arrive: &Arrive| arrive.target));
    features.extend(goals(world, |pursue: &Pursue| pursue.target));
    features.extend(goals(world, |order: &NavigateTo| order.target));
    features.extend(
        world.query::<&FollowPath>().iter(world).map(|path| line(&path.points, path.mode == PathMode::Loop)),
    );
    features.extend(world.query::<&StayOnPath>().iter(world).map(|path| line(&path.points, path.closed)));
    features.dedup();
    features
}

fn walls(walls: &Walls) -> Vec<Feature> {
    let mut maps: Vec<_> = walls.maps().collect();
    let mut obstacles: Vec<_> = walls.obstacles().collect();
    maps.sort_unstable_by_key(|&(entity, ..)| entity);
    obstacles.sort_unstable_by_key(|&(entity, _)| entity);
    let maps = maps.into_iter().flat_map(|(_, tiles, frame)| map(tiles, frame));
    let obstacles = obstacles.into_iter().map(|(_, solid)| obstacle(solid));
    let regions = walls
        .regions()
        .map(|(entity, outline)| (entity, Feature::RoughGround(Shape::Polygon(outline.into()))));
    let links = walls.route_links().map(|(entity, link)| (entity, line(&[link.from, link.to], false)));
    let mut others: Vec<_> = regions.chain(links).collect();
    others.sort_by_key(|&(entity, _)| entity);
    maps.chain(others.into_iter().map(|(_, feature)| feature)).chain(obstacles).collect()
}

fn obstacle(solid: &Solid) -> Feature {
    Feature::Obstacle(match *solid {
        Solid::Polygon(ref points) => Shape::Polygon(points.clone()),
        Solid::Capsule(edge) if edge.a == edge.b => Shape::Circle { centre: edge.a, radius: edge.radius },
        Solid::Capsule(edge) if edge.radius == 0.0 => Shape::Polyline(vec![edge.a, edge.b]),
        Solid::Capsule(edge) => Shape::Band { ends: [edge.a, edge.b], radius: edge.radius },
    })
}

fn terrain(ground: &Ground) -> Vec<Feature> {
    let Some((min, max)) = ground.bounds() else { return Vec::new() };
    let size = (max - min).truncate();
    let tile = size.max_element() / TERRAIN_TILES;
    let frame = Frame { x_axis: Vec2::X * tile, y_axis: Vec2::Y * tile, origin: min.truncate() };
    let tiles = Tiles::from_fn((size / tile).ceil().as_uvec2(), |tile| {
        let point = frame.point(tile.as_vec2() + 0.5);
        match ground.at(point) {
            _ if ground.cliffs().contains(point) => Tiles::BLOCKED,
            Some(spot) if ground.pace(point, spot.gradient.normalize_or_zero()) < ROUGH_SPEED => {
                Tiles::FREE + 1
            }
            _ => Tiles::FREE,
        }
    });
    let fences = ground.cliffs().fences().iter().map(|ring| fence(ring));
    patches(&tiles.unwrap_or_default(), frame).chain(fences).collect()
}

fn map(tiles: &Tiles, frame: Frame) -> impl Iterator<Item = Feature> {
    let size = tiles.size().as_vec2();
    let border = [Vec2::ZERO, size.with_y(0.0), size, size.with_x(0.0)].map(|at| frame.point(at));
    patches(tiles, frame).chain([fence(&border)])
}

fn fence(ring: &[Vec2]) -> Feature {
    Feature::Obstacle(Shape::Polyline(ring.iter().chain(ring.first()).copied().collect()))
}

fn patches(tiles: &Tiles, frame: Frame) -> impl Iterator<Item = Feature> {
    let runs = |blocked: bool| {
        let runs = tiles.runs(frame).filter(|&(cost, _)| (cost == Tiles::BLOCKED) == blocked);
        let runs: Vec<_> = runs.map(|(_, corners)| corners).collect();
        (!runs.is_empty()).then_some(Shape::Tiles(runs))
    };
    [runs(false).map(Feature::RoughGround), runs(true).map(Feature::Obstacle)].into_iter().flatten()
}

fn goals<B: Behaviour>(world: &mut World, target: fn(&B) -> Target) -> Vec<Feature> {
    // A forager's goals are internal, and a colony's would clutter the plot.
    let mut all = world.query_filtered::<&B, Without<Forage>>();
    all.iter(world).filter(|each| each.enabled()).filter_map(|each| goal(target(each), world)).collect()
}

fn line(points: &[Vec2], closed: bool) -> Feature {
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
        let around = |points: &[Vec2]| points.iter().fold(Rect::EMPTY, |all, point| all.union_point(*point));
        match self {
            Self::Goal(point) => Rect::from_corners(*point, *point),
            Self::Obstacle(shape) | Self::RoughGround(shape) | Self::Region(shape) => match shape {
                Shape::Circle { centre, radius } => Rect::from_corners(centre - radius, centre + radius),
                Shape::Polygon(points) | Shape::Polyline(points) => around(points),
                Shape::Band { ends, radius } => around(ends).inflate(*radius),
                Shape::Tiles(runs) => around(runs.as_flattened()),
            },
        }
    }
}
