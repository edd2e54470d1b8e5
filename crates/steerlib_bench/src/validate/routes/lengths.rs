//! The lengths of the routes that searches find.

use super::data::{Length, Problem};
use bevy::prelude::*;
use bevy_steerlib::steerlib::{
    Frame,
    route::{Route, Trip},
    walls::{Map, Solid, Tiles, Walls},
};
use std::{iter::once, sync::Arc};

/// A body that fits through every gap between tiles.
pub const RADIUS: f32 = 0.25;

/// As near to a point as rounding allows on a small map.
const POINT_RADIUS: f32 = 5e-4;

/// Over the tiles, in eight directions.
pub fn grid(tiles: &Tiles, problems: &[Problem]) -> Vec<Length> {
    let mut walls = Walls::default();
    walls.set_maps(Map::new(Arc::new(tiles.clone()), Frame::IDENTITY).map(Arc::new));
    let solve = |problem: &Problem| Trip::new(problem.from, problem.to, RADIUS).search(&walls);
    problems.iter().map(|problem| Ok(length(problem, &solve(problem).ok_or("no route")?))).collect()
}

/// Among obstacles that cover the blocked tiles, at any angle.
pub fn any_angle(tiles: &Tiles, problems: &[Problem]) -> Vec<Length> {
    let mut walls = Walls::default();
    walls.set_obstacles(rectangles(tiles));
    let solve = |problem: &Problem| {
        let (from, to) = (nudge_inside(tiles, problem.from)?, nudge_inside(tiles, problem.to)?);
        Route::direct(&walls, from, to, POINT_RADIUS)
            .or_else(|| Trip::new(from, to, POINT_RADIUS).search(&walls))
    };
    problems.iter().map(|problem| Ok(length(problem, &solve(problem).ok_or("no route")?))).collect()
}

/// From the problem's own start to its own goal, by way of the route's turns.
fn length(problem: &Problem, route: &Route) -> f64 {
    let turns = route.points().filter(|&point| point != route.goal());
    let points: Vec<_> = once(problem.from).chain(turns).chain(once(problem.to)).collect();
    points.windows(2).map(|leg| leg[0].as_dvec2().distance(leg[1].as_dvec2())).sum()
}

/// A tile's corner may lie on a wall, so this steps just into a free tile beside it.
fn nudge_inside(tiles: &Tiles, corner: Vec2) -> Option<Vec2> {
    let steps = [(1.0, 1.0), (-1.0, 1.0), (1.0, -1.0), (-1.0, -1.0)].map(Vec2::from);
    let mut spots = steps.into_iter().map(|step| corner + 2.0 * POINT_RADIUS * step);
    spots.find(|spot| spot.min_element() > 0.0 && tiles.cost(spot.as_uvec2()) != Tiles::BLOCKED)
}

/// Covers the blocked tiles with rectangles, each grown as wide and then as tall as it can be.
fn rectangles(tiles: &Tiles) -> Vec<Solid> {
    let (size, mut left, mut solids) = (tiles.size(), tiles.clone(), Vec::new());
    for min in (0..size.y).flat_map(|y| (0..size.x).map(move |x| UVec2::new(x, y))) {
        let is_left = |x: u32, y: u32| left.cost(UVec2::new(x, y)) == Tiles::BLOCKED;
        let right = (min.x..size.x).find(|&x| !is_left(x, min.y)).unwrap_or(size.x);
        if right == min.x {
            continue;
        }
        let top = (min.y..size.y).find(|&y| !(min.x..right).all(|x| is_left(x, y))).unwrap_or(size.y);
        (min.y..top).for_each(|y| (min.x..right).for_each(|x| left.set(UVec2::new(x, y), Tiles::FREE)));
        let corners = [min, min.with_x(right), UVec2::new(right, top), min.with_y(top)];
        solids.push(Solid::Polygon(corners.map(|corner| corner.as_vec2()).into()));
    }
    solids
}
