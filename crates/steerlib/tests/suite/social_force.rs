use crate::crowds::*;
use steerlib::{
    Vec2,
    internal::crowd::social_force::{Neighbour, SocialForceNeighbours, SocialForceParams, SocialForceStep},
};

const HELBING: &SocialForceParams = &SocialForceParams::HELBING;

/// The force on someone of radius 0.3 at rest, from their like on the right.
fn force(gap: f32, velocity: Vec2) -> Vec2 {
    let mut step = SocialForceStep::new(HELBING, 0.3, Vec2::ZERO, Vec2::ZERO, 0.01);
    step.add_neighbour(Neighbour::new(Vec2::X * (0.6 + gap), velocity, Vec2::ZERO, 0.3));
    step.force()
}

#[test]
fn the_forces_are_the_published_ones() {
    assert!(force(0.0, Vec2::ZERO).distance(Vec2::new(-2000.0, 0.0)) < 0.05);
    assert!(force(0.08, Vec2::Y).distance(Vec2::new(-735.8, 0.0)) < 0.05);
    // 2000 e^0.25 + 120,000 x 0.02 along the normal, and 240,000 x 0.02 x 0.5 across it.
    assert!(force(-0.02, Vec2::Y * 0.5).distance(Vec2::new(-4968.05, 2400.0)) < 0.1);
}

#[test]
fn the_social_force_is_exponential_to_a_few_roundings() {
    for gap in (0..470).map(|millimetres| millimetres as f32 * 1e-3) {
        let expected = -2000.0 * (-f64::from(gap) / 0.08).exp();
        assert!((f64::from(force(gap, Vec2::ZERO).x) / expected - 1.0).abs() < 1e-5, "{gap}");
    }
}

#[test]
fn batched_neighbours_give_the_same_force_as_one_at_a_time() {
    const METRE: f32 = 32.0;
    let mut params = SocialForceParams::HELBING;
    (params.time_gap, params.sidestep) = (0.5, 2.0);
    for seed in 0..96 {
        let (members, space, _) = awkward(seed);
        let (grid, me) = (grid_of(&members, space, 50.0), members[0]);
        let directions: Vec<_> = members.iter().map(|member| member.heading).collect();
        let mut together = SocialForceStep::new(&params, 0.25, me.velocity / METRE, me.heading, 0.02);
        let mut singly = together.clone();
        SocialForceNeighbours::new(&grid, &directions, METRE, usize::MAX).add_to(0, &mut together);
        for hit in grid.within(me.position, 16.0 + singly.reach() * METRE).filter(|hit| hit.index != 0) {
            let other = members[hit.index];
            singly.add_neighbour(Neighbour::new(
                hit.offset / METRE,
                other.velocity / METRE,
                other.heading,
                0.25,
            ));
        }
        assert!(together.force().distance(singly.force()) <= 1e-4 * singly.force().length(), "seed {seed}");
        assert!(together.finish().distance(singly.finish()) < 1e-3, "seed {seed}");
    }
}

#[test]
fn a_lone_walker_has_63_per_cent_of_their_speed_after_half_a_second_at_any_rate() {
    for steps in [1, 5, 30, 500] {
        let walk =
            |velocity, _| SocialForceStep::new(HELBING, 0.3, velocity, Vec2::X, 0.5 / steps as f32).finish();
        let speed = (0..steps).fold(Vec2::ZERO, walk).x;
        assert!((speed - 0.632).abs() < 5e-4, "{speed} in {steps} steps");
    }
}

#[test]
fn a_corner_pushes_once_and_two_sides_cancel() {
    let after = |walls: &[(Vec2, f32)]| {
        let mut step = SocialForceStep::new(HELBING, 0.3, Vec2::ZERO, Vec2::ZERO, 0.001);
        walls.iter().for_each(|&(normal, distance)| step.add_wall(normal, distance));
        step.finish()
    };
    let one = after(&[(Vec2::X, 0.38)]);
    assert!((one.x - 735.8 / 80.0 * 0.001).abs() < 1e-5, "{one}");
    assert_eq!(after(&[(Vec2::X, 0.45), (Vec2::X, 0.38), (Vec2::X, 0.38)]), one);
    assert_eq!(after(&[(Vec2::X, 0.38), (Vec2::NEG_X, 0.38)]), Vec2::ZERO);
}

#[test]
fn wall_friction_grows_with_the_load() {
    let sliding = |overlap: f32| {
        let mut step = SocialForceStep::new(HELBING, 0.3, Vec2::Y, Vec2::Y, 0.01);
        step.add_neighbour(Neighbour::new(Vec2::X * (0.6 - overlap), Vec2::Y, Vec2::Y, 0.3));
        step.add_wall(Vec2::X, 0.3);
        step.finish().y
    };
    assert_eq!(sliding(-0.1), 1.0);
    assert!(sliding(0.06) < sliding(0.02) && sliding(0.02) < 0.9);
}
