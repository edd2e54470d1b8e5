//! A batch of agents, one in each SIMD lane.

use super::{Crowd, OrcaAgent};
use crate::{
    grid::{Grid, LANES},
    wide::Vectors,
};
use fearless_simd::{f32x8, i32x8, mask32x8, prelude::*, u32x8};

/// The agents that are solved together, one in each lane, in slot order.
pub(super) struct Batch<'a, S: Simd> {
    pub simd: S,
    pub crowd: &'a Crowd,
    pub grid: &'a Grid,
    pub slots: [usize; LANES],
    pub agents: [&'a OrcaAgent; LANES],
    pub slot: u32x8<S>,
    pub position: Vectors<S>,
    pub velocity: Vectors<S>,
    pub direction: Vectors<S>,
    pub goal: Vectors<S>,
    pub radius: f32x8<S>,
    pub max_speed: f32x8<S>,
    pub horizon: f32x8<S>,
    pub dt: f32x8<S>,
    pub rank: i32x8<S>,
    /// Whether it is in a queue, or pulling up at its goal.
    pub holds_place: mask32x8<S>,
    pub layers: u32x8<S>,
    pub avoid_layers: u32x8<S>,
}

impl<'a, S: Simd> Batch<'a, S> {
    #[inline(always)]
    pub fn new(simd: S, crowd: &'a Crowd, grid: &'a Grid, entries: [(usize, &'a OrcaAgent); LANES]) -> Self {
        let (slots, agents) = (entries.map(|entry| entry.0), entries.map(|entry| entry.1));
        let proxies = slots.map(|slot| &crowd.proxies[slot]);
        Self {
            simd,
            crowd,
            grid,
            slots,
            agents,
            slot: u32x8::from_fn(simd, |lane| slots[lane] as u32),
            position: Vectors::from_fn(simd, |lane| agents[lane].body.position),
            velocity: Vectors::from_fn(simd, |lane| agents[lane].body.velocity),
            direction: Vectors::from_fn(simd, |lane| proxies[lane].direction),
            goal: Vectors::from_fn(simd, |lane| proxies[lane].goal),
            radius: f32x8::from_fn(simd, |lane| agents[lane].body.radius),
            max_speed: f32x8::from_fn(simd, |lane| agents[lane].body.max_speed),
            horizon: f32x8::from_fn(simd, |lane| agents[lane].horizon),
            dt: f32x8::from_fn(simd, |lane| agents[lane].body.dt),
            rank: i32x8::from_fn(simd, |lane| proxies[lane].rank),
            holds_place: u32x8::from_fn(simd, |lane| {
                (agents[lane].state.queue.index.is_some() | agents[lane].is_pulling_up()).into()
            })
            .simd_ne(0),
            layers: u32x8::from_fn(simd, |lane| proxies[lane].layers),
            avoid_layers: u32x8::from_fn(simd, |lane| agents[lane].layers),
        }
    }

    /// How many lanes are in use. The rest repeat the last agent.
    #[inline(always)]
    pub fn len(&self) -> usize {
        1 + self.slots.iter().filter(|&&slot| slot < self.slots[LANES - 1]).count()
    }
}
