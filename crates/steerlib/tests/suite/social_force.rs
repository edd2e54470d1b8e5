use steerlib::{
    Vec2,
    crowd::social_force::{Constants, Other, Step},
};

const HELBING: &Constants = &Constants::HELBING;

/// The force on someone of radius 0.3 at rest, from their like on the right.
fn force(gap: f32, velocity: Vec2) -> Vec2 {
    let mut step = Step::new(HELBING, 0.3, Vec2::ZERO, Vec2::ZERO, 0.01);
    step.meet(Other::new(Vec2::X * (0.6 + gap), velocity, Vec2::ZERO, 0.3));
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
fn a_lone_walker_has_63_per_cent_of_their_speed_after_half_a_second_at_any_rate() {
    for steps in [1, 5, 30, 500] {
        let walk = |velocity, _| Step::new(HELBING, 0.3, velocity, Vec2::X, 0.5 / steps as f32).finish();
        let speed = (0..steps).fold(Vec2::ZERO, walk).x;
        assert!((speed - 0.632).abs() < 5e-4, "{speed} in {steps} steps");
    }
}

#[test]
fn a_corner_pushes_once_and_two_sides_cancel() {
    let after = |walls: &[(Vec2, f32)]| {
        let mut step = Step::new(HELBING, 0.3, Vec2::ZERO, Vec2::ZERO, 0.001);
        walls.iter().for_each(|&(normal, distance)| step.touch(normal, distance));
        step.finish()
    };
    let one = after(&[(Vec2::X, 0.38)]);
    assert!((one.x - 735.8 / 80.0 * 0.001).abs() < 1e-5, "{one}");
    assert_eq!(after(&[(Vec2::X, 0.45), (Vec2::X, 0.38), (Vec2::X, 0.38)]), one);
    assert_eq!(after(&[(Vec2::X, 0.38), (Vec2::NEG_X, 0.38)]), Vec2::ZERO);
}

#[test]
fn a_wall_rubs_harder_the_more_one_is_pressed_against_it() {
    let sliding = |overlap: f32| {
        let mut step = Step::new(HELBING, 0.3, Vec2::Y, Vec2::Y, 0.01);
        step.meet(Other::new(Vec2::X * (0.6 - overlap), Vec2::Y, Vec2::Y, 0.3));
        step.touch(Vec2::X, 0.3);
        step.finish().y
    };
    assert_eq!(sliding(-0.1), 1.0);
    assert!(sliding(0.06) < sliding(0.02) && sliding(0.02) < 0.9);
}
