//! Hashes that must be equal on every processor. A change of formula changes them, and breaks replays.

use crate::{
    crowds::*,
    flock::{plain_rules, random_rules},
};
use rand::Rng;
use steerlib::{
    AgentRng, Body, Space, Vec2,
    internal::flock::{Pass, Urges},
    region, steer,
    wander::Drift,
};

pub fn hash(values: impl IntoIterator<Item = Vec2>) -> u64 {
    let bits = values.into_iter().flat_map(|value| value.to_array()).map(|value| u64::from(value.to_bits()));
    bits.fold(0xCBF2_9CE4_8422_2325, |hash, bits| (hash ^ bits).wrapping_mul(0x0100_0000_01B3))
}

/// Feeds the kernels their own output for 200 steps, from a pile, so that one wrong bit spreads to all.
fn flock_hash(baseline: bool) -> u64 {
    let mut rng = AgentRng::new(11, 0);
    let space = Space::wrapping(Vec2::splat(-250.0), Vec2::splat(250.0)).unwrap();
    let mut members: Vec<_> = (0..400).map(|id| member(&mut rng, id, Vec2::splat((id % 9) as f32))).collect();
    members.iter_mut().step_by(7).for_each(|member| member.layers = 3);
    let mut rules: Vec<_> = (0..5).map(|_| random_rules(&mut rng)).collect();
    rules.push(plain_rules(24.0, 50.0));
    let rules_of: Vec<_> = (0..400).map(|id| (id % 40).min(5)).collect();
    let mut drifts = vec![Drift::default(); 400];
    let mut urges = vec![Urges::default(); 400];
    for step in 0..200 {
        let grid = grid_of(&members, if step < 100 { Space::OPEN } else { space }, 60.0);
        let pass = Pass::new(&grid, &rules, &rules_of, 128);
        if baseline { pass.on_baseline_instructions() } else { pass }.run(0, &mut urges);
        for (index, (member, drift)) in members.iter_mut().zip(&mut drifts).enumerate() {
            let body = Body::new(8.0, 100.0, 400.0, 1.0 / 30.0).moving(
                member.position,
                member.velocity,
                member.heading,
            );
            let urges = urges[grid.slot(index)];
            drift.advance(3.0, body.dt, &mut rng);
            let acceleration = (urges.separation + urges.cohesion + urges.alignment) * 400.0
                + body.ease_to(drift.steer(&body, 90.0, 0.4))
                + 0.1 * body.ease_to(steer::seek(&body, -body.position))
                + region::stay_in_circle(&body, Vec2::ZERO, 330.0, 40.0).unwrap_or_default();
            member.velocity = body.accelerate(acceleration);
            member.heading = body.heading_at(member.velocity);
            member.position = space.wrap(member.position + member.velocity * body.dt);
        }
    }
    assert!(members.iter().all(|member| member.position.is_finite()));
    hash(members.iter().flat_map(|member| [member.position, member.velocity]))
}

#[test]
fn flocking_has_one_hash_on_every_instruction_set() {
    assert_eq!([flock_hash(false), flock_hash(true)], [8091483513173536511; 2]);
}

#[test]
fn random_streams_are_pinned() {
    // The first output of SplitMix64 from state 0, as published.
    assert_eq!(AgentRng::default().next_u64(), 0xE220_A839_7B1D_CDAF);
    assert_ne!(AgentRng::new(1, 2).next_u64(), AgentRng::new(2, 1).next_u64());
}
