use crate::game::*;
use bevy::prelude::*;
use bevy_steerlib::prelude::*;

const HALF: Vec2 = Vec2::new(400.0, 300.0);

#[test]
fn agents_push_and_seek_across_the_seam() {
    let mut game = Game::wrapping(HALF);
    let right = game.spawn(Vec2::new(395.0, 0.0), Separation::default());
    let left = game.spawn(Vec2::new(-395.0, 0.0), Separation::default());
    let seeker = game.spawn(Vec2::new(0.0, 290.0), Seek::new(Vec2::new(0.0, -250.0)));
    game.update();
    assert!(game.velocity(right).x < 0.0 && game.velocity(left).x > 0.0 && game.velocity(seeker).y > 0.0);
}

#[test]
fn a_flock_crosses_the_seam_as_if_it_were_not_there() {
    let fly = |mut game: Game| {
        let spot = |i: i32| Vec2::new(250.0 + 20.0 * (i % 5) as f32, 21.0 * (i / 5) as f32 + i as f32 * 0.37);
        let bird = (Flock::default(), Motion::from_velocity(Vec2::X * 95.0));
        let flock: Vec<_> = (0..20).map(|i| game.spawn(spot(i), bird)).collect();
        game.run(2.5);
        game.positions(&flock)
    };
    for (wrapped, open) in fly(Game::wrapping(HALF)).into_iter().zip(fly(Game::new())) {
        assert!((wrapped + Vec2::X * 800.0).distance(open) < 1.0, "{wrapped} and {open}");
    }
}

#[test]
fn no_sprite_streaks_across_the_world() {
    let mut game = Game::wrapping(HALF);
    let bird =
        game.spawn(Vec2::new(380.0, 0.0), (Alignment::default(), Motion::from_velocity(Vec2::X * 100.0)));
    game.set_frame(1.0 / 437.0);
    for _ in 0..200 {
        game.update();
        assert!((370.0..=400.0).contains(&game.drawn(bird).x.abs()), "{}", game.drawn(bird));
    }
    assert!(game.drawn(bird).x < 0.0);
}

#[test]
fn a_flock_stays_within_its_region() {
    let regions: [(_, fn(Vec2) -> bool); 2] = [
        (StayWithin::rect(-HALF, HALF), |at| at.abs().cmple(HALF).all()),
        (StayWithin::circle(Vec2::ZERO, 350.0), |at| at.length() <= 350.0),
    ];
    for (stay, inside) in regions {
        let mut game = Game::new();
        let flock = game.scatter(300, Vec2::splat(150.0), (birds(), stay));
        game.watch(30.0, |game| assert_eq!(game.positions(&flock).into_iter().find(|at| !inside(*at)), None));
    }
}

#[test]
fn a_stray_comes_back() {
    let mut game = Game::new();
    let stray = game.spawn(Vec2::new(900.0, -700.0), (Wander::default(), StayWithin::rect(-HALF, HALF)));
    game.run(10.0);
    assert!(game.position(stray).abs().cmple(HALF).all());
}
