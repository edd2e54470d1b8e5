use crate::crowds::point;
use steerlib::{
    AgentRng, Frame, Space, Vec2,
    math::{self, Cone},
};

#[test]
fn offsets_cross_the_wrap_edges() {
    let space = Space::wrapping(Vec2::new(-400.0, -300.0), Vec2::new(400.0, 300.0)).unwrap();
    assert_eq!(space.offset(Vec2::new(395.0, 0.0), Vec2::new(-395.0, 0.0)), Vec2::new(10.0, 0.0));
    assert_eq!(space.wrap(Vec2::new(400.0, 0.1)), Vec2::new(-400.0, 0.1));
    assert_eq!(space.wrap(Vec2::new(-2010.0, 310.0)), Vec2::new(390.0, -290.0));
    let from_zero = Space::wrapping(Vec2::ZERO, Vec2::splat(800.0)).unwrap();
    assert_eq!(from_zero.wrap(Vec2::splat(-1e-9)), Vec2::ZERO);
}

#[test]
fn a_wrapping_world_needs_an_area() {
    for max in [Vec2::X, Vec2::NEG_ONE, Vec2::NAN, Vec2::INFINITY] {
        assert_eq!(Space::wrapping(Vec2::ZERO, max), None);
    }
}

#[test]
fn a_cone_opens_by_its_angle() {
    for opening in [10.0, 90.0, 180.0, 270.0, 350.0f32] {
        let sees = |degrees: f32| {
            Cone::from_degrees(opening)
                .contains(Vec2::Y, math::direction((90.0 + degrees).to_radians()) * 7.0)
        };
        assert!(sees(0.5 * opening - 1.0) && sees(1.0 - 0.5 * opening) && !sees(0.5 * opening + 1.0));
    }
}

#[test]
fn two_half_turns_make_the_turn() {
    for degrees in -180..=180 {
        let heading = math::direction((degrees as f32).to_radians());
        let half = math::half_turn(heading);
        assert!(half.rotate(half).distance(heading) < 1e-6, "{degrees}");
    }
}

#[test]
fn a_frame_and_its_inverse_cancel() {
    let mut rng = AgentRng::new(0, 0);
    let frame =
        Frame { x_axis: Vec2::new(0.0, 2.0), y_axis: Vec2::new(3.0, 1.0), origin: Vec2::new(500.0, 200.0) };
    for _ in 0..100 {
        let at = point(&mut rng, 100.0);
        assert!(frame.inverse().unwrap().frame(&frame).point(at).distance(at) < 1e-3);
    }
    assert_eq!(Frame { y_axis: Vec2::ZERO, ..frame }.inverse(), None);
}
