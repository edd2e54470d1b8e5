use crate::crowds::*;
use rand::RngExt;
use steerlib::{
    AgentRng, Space, Vec2,
    grid::{Grid, Member},
    internal::flock::{BLOCK, FlockForces, FlockParams, FlockPass, Perception},
    math::Cone,
};

/// The oracle: the formulas as written, over all pairs.
fn all_pairs(members: &[Member], space: Space, me: &Member, rules: &FlockParams) -> FlockForces {
    let seen = |perception: Perception| -> Vec<(Vec2, Vec2)> {
        let others =
            members.iter().filter(|other| other.id != me.id && other.layers & perception.layers != 0);
        others
            .map(|other| (space.offset(me.position, other.position), other.velocity))
            .filter(|(offset, _)| offset.length_squared() < perception.radius * perception.radius)
            .filter(|(offset, _)| perception.cone.contains(me.heading, *offset))
            .collect()
    };
    let mean = |all: Vec<Vec2>| all.iter().sum::<Vec2>() / all.len().max(1) as f32;
    let r = rules.separation.radius;
    let push = |to_other: Vec2| -to_other.normalize() * (r / to_other.length() - to_other.length() / r);
    FlockForces {
        separation: seen(rules.separation)
            .iter()
            .map(|(to_other, _)| 0.5 * push(*to_other))
            .sum::<Vec2>()
            .clamp_length_max(1.0),
        alignment: mean(
            seen(rules.alignment)
                .iter()
                .map(|(_, velocity)| (velocity - me.velocity) / rules.mismatch)
                .collect(),
        )
        .clamp_length_max(1.0),
        cohesion: mean(
            seen(rules.cohesion).iter().map(|(to_other, _)| 0.5 * to_other / rules.cohesion.radius).collect(),
        ),
    }
}

pub fn random_rules(rng: &mut AgentRng) -> FlockParams {
    let mut perception = || match rng.random_range(0..6u32) {
        0 => Perception::NONE,
        kind => {
            let cone = Cone::from_degrees(20.0 + 400.0 * rng.random::<f32>());
            Perception::new(5.0 + 70.0 * rng.random::<f32>(), cone, if kind == 1 { 2 } else { u32::MAX })
        }
    };
    FlockParams {
        separation: perception(),
        alignment: perception(),
        cohesion: perception(),
        mismatch: 30.0 + 200.0 * rng.random::<f32>(),
        weights: [3.0, 0.5, 1.25],
    }
}

pub fn plain_rules(separation: f32, others: f32) -> FlockParams {
    let perception = |radius| Perception::new(radius, Cone::FULL, u32::MAX);
    FlockParams {
        separation: perception(separation),
        alignment: perception(others),
        cohesion: perception(others),
        mismatch: 50.0,
        weights: [1.5, 1.0, 0.7],
    }
}

/// The forces by index, with all members on the same rules.
fn forces(grid: &Grid, rules: FlockParams, cap: usize) -> Vec<FlockForces> {
    let count = grid.members().len();
    let mut forces = vec![FlockForces::default(); count];
    FlockPass::new(grid, &[rules], &vec![0; count], cap).run(0, &mut forces);
    (0..count).map(|index| forces[grid.slot(index)]).collect()
}

fn scatter(count: u64, extent: f32) -> Vec<Member> {
    let mut rng = AgentRng::new(count, 0);
    let spots: Vec<_> = (0..count).map(|_| point(&mut rng, extent)).collect();
    (0..).zip(spots).map(|(id, at)| member(&mut rng, id, at)).collect()
}

fn assert_near(found: Vec2, expected: Vec2, what: &str) {
    assert!(
        found.distance(expected) <= 2e-3 * (1.0 + expected.length()),
        "{what}: {found} is not {expected}"
    );
}

#[test]
fn kernel_agrees_with_the_scalar_formulas() {
    for seed in 0..120 {
        let (mut members, space, mut rng) = awkward(seed);
        // The formulas have no value for two on one point.
        let all = members.clone();
        members.retain(|a| all.iter().all(|b| a.id <= b.id || a.position.distance(b.position) > 0.02));
        let grid = grid_of(&members, space, rng.random_range(10.0..90.0));
        let mut rules: Vec<_> = (0..1 + seed % 7).map(|_| random_rules(&mut rng)).collect();
        // The usual form of rules has a quicker loop of its own.
        for rules in rules.iter_mut().filter(|_| rng.random_bool(0.8)) {
            (rules.separation.cone, rules.cohesion.cone) = (Cone::FULL, rules.alignment.cone);
        }
        let rules_of: Vec<_> = members.iter().map(|_| rng.random_range(0..rules.len() as u32)).collect();
        let mut forces = vec![FlockForces::default(); members.len()];
        FlockPass::new(&grid, &rules, &rules_of, usize::MAX).run(0, &mut forces);
        for (index, me) in members.iter().enumerate() {
            let found = forces[grid.slot(index)];
            let expected = all_pairs(&members, space, me, &rules[rules_of[index] as usize]);
            assert_near(found.separation, expected.separation, &format!("separation, seed {seed}"));
            assert_near(found.alignment, expected.alignment, &format!("alignment, seed {seed}"));
            assert_near(found.cohesion, expected.cohesion, &format!("cohesion, seed {seed}"));
        }
    }
}

#[test]
fn splitting_at_blocks_is_bit_identical() {
    let grid = grid_of(&scatter(1500, 150.0), Space::OPEN, 50.0);
    let (rules, rules_of) = ([plain_rules(20.0, 50.0)], vec![0; 1500]);
    let pass = FlockPass::new(&grid, &rules, &rules_of, 100);
    let (mut whole, mut parts) = (vec![FlockForces::default(); 1500], vec![FlockForces::default(); 1500]);
    pass.run(0, &mut whole);
    for (part, forces) in parts.chunks_mut(2 * BLOCK).enumerate() {
        pass.run(part * 2 * BLOCK, forces);
    }
    assert_eq!(whole, parts);
}

#[test]
fn a_capped_pile_is_pulled_in_no_direction() {
    let space = Space::wrapping(Vec2::splat(-100.0), Vec2::splat(100.0)).unwrap();
    let grid = grid_of(&scatter(8000, 100.0), space, 40.0);
    let capped = forces(&grid, plain_rules(40.0, 40.0), 64);
    assert_ne!(capped, forces(&grid, plain_rules(40.0, 40.0), usize::MAX));
    let drift = capped.iter().map(|forces| forces.cohesion).sum::<Vec2>() / 8000.0;
    assert!(drift.length() < 0.005, "{drift}");
    let drift = capped.iter().map(|forces| forces.separation.normalize_or_zero()).sum::<Vec2>() / 8000.0;
    assert!(drift.length() < 0.05, "{drift}");
}

#[test]
fn a_wide_cohesion_radius_does_not_blunt_separation() {
    let members = scatter(1000, 300.0);
    let grid = grid_of(&members, Space::OPEN, 60.0);
    let rules = plain_rules(14.0, 300.0);
    for (me, found) in members.iter().zip(forces(&grid, rules, 192)) {
        assert_near(found.separation, all_pairs(&members, Space::OPEN, me, &rules).separation, "separation");
    }
}

#[test]
fn a_pile_does_not_thin_out_a_pair_in_its_row() {
    let mut members = scatter(2002, 5.0);
    members[0].position = Vec2::new(-500.0, 0.0);
    members[1].position = Vec2::new(-490.0, 0.0);
    let found = forces(&grid_of(&members, Space::OPEN, 50.0), plain_rules(20.0, 50.0), 64);
    assert_near(found[0].cohesion, Vec2::new(0.1, 0.0), "first");
    assert_near(found[1].cohesion, Vec2::new(-0.1, 0.0), "second");
}

#[test]
fn two_on_one_point_are_pushed_different_ways() {
    let found = forces(&grid_of(&scatter(2, 0.0), Space::OPEN, 50.0), plain_rules(20.0, 50.0), 64);
    assert!(found[0].separation.dot(found[1].separation) < -0.5, "{found:?}");
}

#[test]
fn the_weighted_pass_is_bit_identical_to_the_weighted_forces() {
    for (extent, cap) in [(300.0, usize::MAX), (20.0, 64), (0.0, 64)] {
        let (grid, rules) = (grid_of(&scatter(501, extent), Space::OPEN, 50.0), plain_rules(20.0, 50.0));
        let mut sums = vec![Vec2::NAN; 501];
        FlockPass::new(&grid, &[rules], &[], cap).run_weighted(0, &mut sums);
        for (index, forces) in forces(&grid, rules, cap).iter().enumerate() {
            assert_eq!(sums[grid.slot(index)], forces.weighted(rules.weights));
        }
    }
}

#[test]
fn a_sampled_agent_does_not_count_itself() {
    let grid = grid_of(&scatter(900, 30.0), Space::OPEN, 50.0);
    // A cone for separation that leaves nobody out takes the general loop, which never sees the agent itself.
    let (is_simple, mut general) = (plain_rules(20.0, 50.0), plain_rules(20.0, 50.0));
    general.separation.cone = Cone::from_degrees(359.9999);
    for (is_simple, general) in forces(&grid, is_simple, 100).into_iter().zip(forces(&grid, general, 100)) {
        assert_near(is_simple.alignment, general.alignment, "alignment");
        assert!(is_simple.cohesion.distance(general.cohesion) < 1e-5);
    }
}
