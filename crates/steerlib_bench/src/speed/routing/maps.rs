//! Maps and trips that are made from a seed. Lengths are in tiles.

use bevy::prelude::*;
use bevy_steerlib::prelude::*;
use bevy_steerlib::steerlib::{
    Frame,
    route::Trip,
    walls::{Edge, Map, Solid, Walls},
};
use rand::{RngExt, seq::IndexedRandom};
use std::sync::Arc;

/// The side of a tile in the plugin's worlds. A default agent is half a tile wide.
pub const CELL: f32 = 32.0;

/// The place in the plugin's world of a `point` that is given in tiles.
pub fn place(point: Vec2) -> Transform {
    Transform::from_translation((point * CELL).extend(0.0))
}

pub const SIDE: u32 = 512;
pub const WHOLE: URect = URect { min: UVec2::ZERO, max: UVec2::splat(SIDE) };

/// That of a default agent.
pub const RADIUS: f32 = 0.25;

pub const TREES: u32 = 2000;

/// The most tiles along a room's side. The least is a third of that.
const ROOM: u32 = 36;
const DOOR: u32 = 3;

/// A wall has one door in about this many tiles.
const DOOR_SPACING: u32 = 30;

/// One piece of clutter is tried for each so many tiles.
const CLUTTER_SPACING: u32 = 60;

const PASSAGE: u32 = 4;

/// The fraction of the tiles that scattered blocks cover.
const BLOCKED: f32 = 0.1;

/// The tiles of `area`, without its upper edges.
pub fn tiles_in(area: URect) -> impl Iterator<Item = UVec2> {
    (area.min.y..area.max.y).flat_map(move |y| (area.min.x..area.max.x).map(move |x| UVec2::new(x, y)))
}

fn fill(tiles: &mut Tiles, min: UVec2, max: UVec2, cost: u8) {
    tiles_in(URect { min, max }).for_each(|tile| tiles.set(tile, cost));
}

fn random_tile(area: URect, rng: &mut AgentRng) -> UVec2 {
    UVec2::new(rng.random_range(area.min.x..area.max.x), rng.random_range(area.min.y..area.max.y))
}

/// Rooms with doors and clutter, all joined. The walls fall at random, so they do not line up with anyone's chunks.
pub fn rooms(side: u32) -> Tiles {
    let mut rng = AgentRng::new(1, 0);
    let mut tiles = Tiles::from_fn(UVec2::splat(side), |_| Tiles::FREE).unwrap_or_default();
    divide(&mut tiles, URect::new(0, 0, side, side), &mut rng);
    for _ in 0..side * side / CLUTTER_SPACING {
        let min = random_tile(URect::new(1, 1, side, side), &mut rng);
        let max = min + random_tile(URect::new(1, 1, 3, 3), &mut rng);
        // With free tiles all round it, it cannot cut anything off.
        if tiles_in(URect { min: min - 1, max: max + 1 }).all(|tile| tiles.cost(tile) == Tiles::FREE) {
            fill(&mut tiles, min, max, Tiles::BLOCKED);
        }
    }
    tiles
}

/// Puts a wall with doors across `area`, and does the same to both parts until they are rooms.
fn divide(tiles: &mut Tiles, area: URect, rng: &mut AgentRng) {
    let (URect { min, max }, size) = (area, area.size());
    if size.max_element() <= ROOM {
        return;
    }
    let (across, along) = if size.x > size.y { (UVec2::X, UVec2::Y) } else { (UVec2::Y, UVec2::X) };
    let (width, length) = (size.dot(across), size.dot(along));
    let margin = width / 3;
    let start = min + across * rng.random_range(margin..width - margin);
    fill(tiles, start, start + across + along * length, Tiles::BLOCKED);
    for _ in 0..length.div_ceil(DOOR_SPACING) {
        let door = start + along * rng.random_range(0..=length - DOOR);
        fill(tiles, door, door + across + along * DOOR, Tiles::FREE);
    }
    divide(tiles, URect { min, max: start + along * length }, rng);
    divide(tiles, URect { min: start + across, max }, rng);
}

/// A maze with one way between any two places, dug depth first.
pub fn maze() -> Tiles {
    let mut rng = AgentRng::new(1, 0);
    let mut tiles = Tiles::from_fn(WHOLE.max, |_| Tiles::BLOCKED).unwrap_or_default();
    let pitch = PASSAGE + 1;
    // Each cell is known by its lowest tile.
    let mut trail = vec![UVec2::ONE];
    while let Some(&cell) = trail.last() {
        let undug: Vec<_> = [IVec2::X, IVec2::Y, IVec2::NEG_X, IVec2::NEG_Y]
            .into_iter()
            .filter_map(|step| cell.checked_add_signed(step * pitch as i32))
            .filter(|&next| next.max_element() + PASSAGE < SIDE && tiles.cost(next) == Tiles::BLOCKED)
            .collect();
        if let Some(&next) = undug.choose(&mut rng) {
            fill(&mut tiles, cell.min(next), cell.max(next) + PASSAGE, Tiles::FREE);
            trail.push(next);
        } else {
            trail.pop();
        }
    }
    tiles
}

/// Single blocked tiles, at random.
pub fn blocks(rng: &mut AgentRng) -> Tiles {
    let cost = |_: UVec2| if rng.random::<f32>() < BLOCKED { Tiles::BLOCKED } else { Tiles::FREE };
    Tiles::from_fn(WHOLE.max, cost).unwrap_or_default()
}

/// Round obstacles, which may overlap.
pub fn wood() -> Vec<Solid> {
    let mut rng = AgentRng::new(1, 0);
    let tree = |_| {
        let centre = Vec2::new(rng.random(), rng.random()) * SIDE as f32;
        Solid::Capsule(Edge::new(centre, centre, rng.random_range(1.0..4.0)))
    };
    (0..TREES).map(tree).collect()
}

pub fn walls(tiles: &Tiles) -> Walls {
    let mut walls = Walls::default();
    walls.set_maps(Map::new(Arc::new(tiles.clone()), Frame::IDENTITY).map(Arc::new));
    walls
}

/// The middle of a tile in `area` that has no wall beside it. There must be one.
pub fn spot(walls: &Walls, area: URect, rng: &mut AgentRng) -> Vec2 {
    loop {
        let point = random_tile(area, rng).as_vec2() + 0.5;
        if !walls.contains(point) && walls.nearest(point, 1.0).is_none() {
            return point;
        }
    }
}

/// A trip between two [spots](spot).
pub fn trip(walls: &Walls, area: URect, rng: &mut AgentRng) -> Trip {
    Trip::new(spot(walls, area, rng), spot(walls, area, rng), RADIUS)
}

/// The rooms, and where each of `count` trips through them starts and ends in the plugin's world.
pub fn rooms_with_trips(count: u32) -> (Tiles, Vec<[Vec2; 2]>) {
    let (tiles, mut rng) = (rooms(SIDE), AgentRng::new(1, 0));
    let walls = walls(&tiles);
    (tiles, (0..count).map(|_| [(); 2].map(|()| spot(&walls, WHOLE, &mut rng) * CELL)).collect())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_free_tile_of_the_rooms_or_the_maze_is_cut_off() {
        for mut tiles in [rooms(SIDE), maze()] {
            let first_free = |tiles: &Tiles| tiles_in(WHOLE).find(|&tile| tiles.cost(tile) == Tiles::FREE);
            let mut open = vec![first_free(&tiles).unwrap()];
            while let Some(tile) = open.pop() {
                if tiles.cost(tile) == Tiles::FREE {
                    tiles.set(tile, Tiles::BLOCKED);
                    let steps = [IVec2::X, IVec2::Y, IVec2::NEG_X, IVec2::NEG_Y];
                    open.extend(steps.map(|step| tile.saturating_add_signed(step)));
                }
            }
            assert_eq!(first_free(&tiles), None);
        }
    }
}
