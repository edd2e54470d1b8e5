//! Random crowds in awkward shapes.

use rand::{RngExt, seq::SliceRandom};
use steerlib::{
    AgentRng, Space, Vec2,
    grid::{Grid, Member},
    math,
};

pub fn point(rng: &mut AgentRng, extent: f32) -> Vec2 {
    (Vec2::new(rng.random(), rng.random()) * 2.0 - 1.0) * extent
}

pub fn member(rng: &mut AgentRng, id: u64, position: Vec2) -> Member {
    let heading = math::direction(rng.random::<f32>() * std::f32::consts::TAU);
    Member::new(id, position, heading * (rng.random::<f32>() * 100.0), heading, 8.0, 1)
}

pub fn grid_of(members: &[Member], space: Space, reach: f32) -> Grid {
    let mut grid = Grid::default();
    for member in members {
        grid.push(*member);
    }
    grid.sort(space, reach);
    grid
}

/// Spread out, on a line, clustered or with a stray; in an open, small, large or vast wrapping world.
pub fn awkward(seed: u64) -> (Vec<Member>, Space, AgentRng) {
    let mut rng = AgentRng::new(seed, 0);
    let half = [None, Some(30.0), Some(300.0), Some(1e5)][seed as usize % 4];
    let space = half.map_or(Space::OPEN, |half| {
        Space::wrapping(Vec2::splat(-half), Vec2::new(half, 0.7 * half)).unwrap()
    });
    let corner = Vec2::splat(half.unwrap_or(5000.0));
    let mut members: Vec<_> = (0..rng.random_range(1..300u64))
        .map(|id| {
            let spot = point(&mut rng, 300.0);
            let position = match seed / 4 % 6 {
                0 => spot,
                1 => spot.with_y(3.0),
                2 => spot.with_x(-7.0),
                3 => spot * 0.2 + Vec2::new((id % 3) as f32 * 4000.0, (id % 2) as f32 * 9000.0),
                4 if id == 0 => Vec2::new(-1e7, 1e7),
                4 => spot,
                _ => spot * 0.5 - corner,
            };
            let mut member = member(&mut rng, id, space.wrap(position));
            member.layers = if seed.is_multiple_of(5) { rng.random_range(1..8) } else { 1 };
            member
        })
        .collect();
    members.shuffle(&mut rng);
    (members, space, rng)
}
