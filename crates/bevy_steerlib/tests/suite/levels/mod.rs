mod ldtk;
mod playing;
mod tiled;

use crate::game::Game;
use bevy::prelude::*;
use bevy_steerlib::{MapError, SideFile, prelude::*};

/// Reads `text`, beside the `others`, which are paths and texts.
fn read(text: &str, others: &[(&str, &str)]) -> Result<LevelFile, MapError> {
    LevelFile::from_file(SideFile::new("level", text.as_bytes()), |path| {
        let found = others.iter().find(|other| other.0 == path);
        found.map(|other| other.1.into()).ok_or(std::io::ErrorKind::NotFound.into())
    })
}

fn open(level: Level) -> Game {
    let mut game = Game::new();
    level.validate().unwrap();
    game.spawn(Vec2::ZERO, level);
    game.update();
    game
}

/// The walls at the middles of `size` squares 16 wide, as rows from the top.
fn picture(game: &Game, [columns, rows]: [u8; 2]) -> String {
    let middle = |line: u8| 16.0 * f32::from(line) + 8.0;
    let row = |y: u8| {
        String::from_iter((0..columns).map(|x| if is_wall(game, (middle(x), middle(y))) { '#' } else { '.' }))
    };
    Vec::from_iter((0..rows).rev().map(row)).join(" ")
}

fn is_wall(game: &Game, (x, y): (f32, f32)) -> bool {
    game.world().resource::<Walls>().contains(Vec2::new(x, y))
}

#[track_caller]
fn assert_walls(game: &Game, inside: &[(f32, f32)], outside: &[(f32, f32)]) {
    inside.iter().for_each(|&point| assert!(is_wall(game, point), "{point:?} is free"));
    outside.iter().for_each(|&point| assert!(!is_wall(game, point), "{point:?} is in a wall"));
}
