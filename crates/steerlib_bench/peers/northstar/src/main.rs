//! bevy_northstar's hierarchical search, with eight neighbours and no cutting of corners.

use bevy_math::UVec3;
use bevy_northstar::prelude::*;
use protocol::Result;
use std::{hint::black_box, time::Instant};

fn tile(x: f32, y: f32) -> UVec3 {
    UVec3::new(x as u32, y as u32, 0)
}

fn build(side: u32, chunk_size: u32, blocked: &[[f32; 4]]) -> OrdinalGrid {
    let settings = GridSettingsBuilder::new_2d(side, side)
        .chunk_size(chunk_size)
        .add_neighbor_filter(filter::NoCornerCutting)
        .build();
    let mut grid = OrdinalGrid::new(&settings);
    for &[left, bottom, right, top] in blocked {
        for y in bottom as u32..=top as u32 {
            for x in left as u32..=right as u32 {
                grid.set_nav(UVec3::new(x, y, 0), Nav::Impassable);
            }
        }
    }
    grid.build();
    grid
}

/// In tiles. A path leaves its start out.
fn length(from: UVec3, mut path: Path) -> f32 {
    let tiles = std::iter::from_fn(|| path.pop());
    tiles
        .scan(from, |last, tile| Some(std::mem::replace(last, tile).as_vec3().distance(tile.as_vec3())))
        .sum()
}

fn main() -> Result<()> {
    let ([side, chunk_size, is_refined, trips], rows) = protocol::read_work()?;
    let (trips, blocked) = rows.split_at_checked(trips as usize).ok_or("expected more trips")?;
    let trips: Vec<_> = trips.iter().map(|&[x, y, to_x, to_y]| (tile(x, y), tile(to_x, to_y))).collect();
    let mode = if is_refined == 0.0 { PathfindMode::Coarse } else { PathfindMode::Refined };

    let start = Instant::now();
    let grid = build(side as u32, chunk_size as u32, blocked);
    let building = start.elapsed().as_secs_f64();

    protocol::serve(|| {
        let search = |&(from, to)| black_box(grid.pathfind(&mut PathfindArgs::new(from, to).mode(mode)));
        let start = Instant::now();
        let paths: Vec<_> = trips.iter().map(search).collect();
        let seconds = start.elapsed().as_secs_f64() / trips.len() as f64;
        let lengths: Vec<_> =
            trips.iter().zip(paths).filter_map(|(&(from, _), path)| Some(length(from, path?))).collect();
        let found = lengths.len();
        Ok(format!("{seconds} {building} {found} {}", protocol::mean(lengths.into_iter())))
    })
}
