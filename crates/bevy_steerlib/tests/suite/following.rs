use crate::game::*;
use bevy::prelude::*;
use bevy_steerlib::prelude::*;

#[test]
fn followers_clear_the_leaders_way_and_fall_in_behind() {
    in_both_units(60.0, |game| {
        let leader = game.spawn(Vec2::ZERO, (game.limits(8.0, 60.0, 400.0), Seek::new(game.at(1e4, 0.0))));
        let all: Vec<_> = (0..9)
            .map(|i| game.agent(60.0 + 25.0 * i as f32, (i % 3 - 1) as f32, FollowLeader::new(leader)))
            .collect();
        game.watch(12.0, |game| assert!(all.iter().all(|&follower| game.distance(follower, leader) > 16.0)));
        for &follower in &all {
            let offset = game.position(follower) - game.position(leader);
            assert!(offset.x < 0.0 && offset.length() < 160.0, "{offset}");
        }
        assert!(game.closest(&all) > 16.0, "{}", game.closest(&all));

        game.world_mut().entity_mut(leader).remove::<Seek>();
        game.run(6.0);
        assert!(
            all.iter().all(|&follower| game.velocity(follower).length() < 2.0) && game.closest(&all) > 16.0
        );
    });
}

#[test]
fn the_lead_can_be_handed_on() {
    let mut game = Game::new();
    let old = game.agent(0.0, 0.0, ());
    let [heir, other] = [-40.0, 40.0].map(|y| game.agent(-40.0, y, FollowLeader::new(old)));
    FollowLeader::hand_over(old, heir)(game.world_mut());
    game.insert(heir, Arrive::new(Vec2::new(0.0, -500.0)));
    game.run(10.0);
    assert!(game.position(heir).distance(Vec2::new(0.0, -500.0)) < 5.0);
    assert!(game.distance(old, heir) < 70.0 && game.distance(other, heir) < 70.0);
}

#[test]
fn a_queue_waits_in_order_and_moves_up() {
    in_both_units(60.0, |game| {
        let till = (Arrive::new(Vec2::ZERO), Queue::default());
        let mut line: Vec<_> =
            (0..8).map(|i| game.agent(-60.0 - 45.0 * i as f32, (i % 2) as f32 * 6.0, till)).collect();
        game.update();
        while line.len() > 1 {
            game.watch(4.0, |game| assert!(game.closest(&line) > 16.0));
            assert_eq!(game.status(line[0]), AgentStatus::Arrived);
            assert!(line[1..].iter().all(|&waiting| game.status(waiting) == AgentStatus::Waiting));
            assert!(line.windows(2).all(|pair| game.distance(pair[0], pair[1]) < 21.0));
            game.world_mut().despawn(line.remove(0));
        }
    });
}

#[test]
fn a_queue_that_converges_does_not_lock() {
    let mut game = Game::new();
    game.add_observer(|arrived: On<Arrived>, mut commands: Commands| {
        commands.entity(arrived.entity).despawn()
    });
    let served = game.record::<Arrived>();
    for i in 0..30 {
        let at = Vec2::from_angle(0.3 * (i % 10) as f32) * (100.0 + 30.0 * (i / 10) as f32);
        game.spawn(at, (Seek::new(Vec2::ZERO), Queue::default()));
    }
    game.until(30.0, |_| served.count() == 30);
}

#[test]
fn a_course_is_held_at_its_pace_until_it_is_zero() {
    in_both_units(60.0, |game| {
        let agent = game.agent(0.0, 0.0, HoldCourse::new(Vec2::new(-3.0, 4.0)).with_pace(0.5));
        game.run(3.0);
        assert!(game.velocity(agent).distance(Vec2::new(-30.0, 40.0)) < 0.1, "{}", game.velocity(agent));
        game.edit::<HoldCourse>(agent).direction = Vec2::ZERO;
        game.run(1.0);
        assert_eq!((game.velocity(agent), game.status(agent)), (Vec2::ZERO, AgentStatus::Idle));
    });
}
