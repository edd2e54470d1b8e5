//! Agents cross a tilemap, keep off its mud, and take a shorter way back once a tile has been despawned.
//!
//! Run it with `cargo run --bin tilemap` in this folder. It prints the walls, and where the agents went.

use bevy::prelude::*;
use bevy_ecs_tilemap::prelude::*;
use bevy_steerlib::prelude::*;
use steerlib_bridges::{headless, play_and_print};

const ROWS: [&str; 8] = [
    "....................",
    "......#.....#.......",
    "......#.~~~.#.......",
    "......#.~~~.#.......",
    "......#.~~~.........",
    "......#.....#.......",
    "......#.....#.......",
    "......#.....#.......",
];
const AREA: Rect = Rect { min: Vec2::ZERO, max: Vec2::new(640.0, 256.0) };
const HOME: Vec2 = Vec2::new(48.0, 80.0);

fn main() {
    let mut app = headless((SteeringPlugin::default(), TilemapWallsPlugin::default()));
    let world = app.world_mut();
    let (size, tilemap) = (TilemapSize::new(20, 8), world.spawn(Name::new("Walls")).id());
    let mut storage = TileStorage::empty(size);
    for (y, row) in (0..).zip(ROWS.iter().rev()) {
        for (x, letter) in (0..).zip(row.chars()).filter(|&(_, letter)| letter != '.') {
            let position = TilePos::new(x, y);
            let mut tile = world.spawn(TileBundle { position, tilemap_id: TilemapId(tilemap), ..default() });
            if letter == '~' {
                tile.insert(Passability::new(9));
            }
            storage.set(&position, tile.id());
        }
    }
    let (door, tile_size) = (storage.get(&TilePos::new(6, 2)).unwrap(), TilemapTileSize::new(32.0, 32.0));
    let (grid_size, anchor) = (tile_size.into(), TilemapAnchor::BottomLeft);
    world.entity_mut(tilemap).insert(TilemapBundle {
        size,
        storage,
        tile_size,
        grid_size,
        anchor,
        ..default()
    });
    let agent = (NavigateTo::new(Vec2::new(592.0, 48.0)), Transform::from_translation(HOME.extend(0.0)));
    let agent = world.spawn(agent).id();
    assert_eq!(play_and_print(&mut app, 12, AREA), 1);

    app.world_mut().despawn(door);
    app.world_mut().entity_mut(agent).insert(NavigateTo::new(HOME));
    assert_eq!(play_and_print(&mut app, 12, AREA), 1);
}
