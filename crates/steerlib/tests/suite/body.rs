use crate::crowds::point;
use rand::RngExt;
use steerlib::{AgentRng, Body, Vec2};

#[test]
fn limits_are_never_exceeded() {
    let mut rng = AgentRng::new(0, 0);
    for _ in 0..20_000 {
        let (max_speed, max_acceleration) = (rng.random_range(0.0..300.0), rng.random_range(0.1..2000.0));
        let mut body = Body::new(1.0, max_speed, max_acceleration, rng.random_range(0.004..0.1));
        body.velocity = point(&mut rng, 1.2 * max_speed);
        let next = body.accelerate(point(&mut rng, 5000.0));
        let slack = 1e-6 * (body.velocity.length() + max_acceleration);
        assert!(next.distance(body.velocity) <= max_acceleration * body.dt + slack, "{body:?}");
        assert!(next.length() <= max_speed.max(body.velocity.length()) + slack, "{body:?}");
    }
}

#[test]
fn braking_ends_truly_at_rest() {
    let mut body = Body::new(8.0, 100.0, 400.0, 1.0 / 60.0);
    body.velocity = Vec2::new(71.3, -33.7);
    for _ in 0..13 {
        body.velocity = body.accelerate(body.snap_to(Vec2::ZERO));
    }
    assert_eq!(body.velocity, Vec2::ZERO);
}
