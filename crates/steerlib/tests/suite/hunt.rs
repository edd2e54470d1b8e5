use steerlib::{Vec2, internal::hunt, math};

#[test]
fn posts_are_even_and_nobody_crosses_anothers_way() {
    let mut pack = [(0, 170.0), (1, -150.0), (2, 100.0), (3, -170.0)]
        .map(|(id, degrees): (u8, f32)| (id, math::direction(degrees.to_radians()) * 9.0));
    hunt::assign_posts(&mut pack, |(_, way)| way);
    assert_eq!(pack.map(|(id, _)| id), [3, 1, 2, 0]);
    assert!(pack.windows(2).all(|pair| pair[0].1.perp().distance(pair[1].1) < 1e-5));

    let mut alone = [Vec2::new(3.0, 4.0)];
    hunt::assign_posts(&mut alone, |way| way);
    assert!(alone[0].distance(Vec2::new(0.6, 0.8)) < 1e-6);
}

#[test]
fn the_way_to_a_post_stays_outside_the_ring() {
    for post in (0..40).map(math::fan) {
        let mut position = Vec2::X * 13.0;
        for _ in 0..400 {
            position += hunt::way_to_post(-position, post, 10.0).clamp_length_max(0.2);
            assert!(position.length() > 9.5, "{position} on the way to {post}");
        }
        assert!(position.distance(post * 10.0) < 1e-3);
    }
}

#[test]
fn the_closest_approach_may_lie_within_the_step() {
    assert_eq!(hunt::closest_approach(Vec2::new(-5.0, 2.0), Vec2::X * 10.0), 2.0);
    assert_eq!(hunt::closest_approach(Vec2::new(-7.0, 4.0), Vec2::X * 4.0), 5.0);
}
