use crate::game::*;
use bevy::prelude::*;
use bevy_steerlib::prelude::*;

#[test]
fn seek_and_flee_go_opposite_ways() {
    let mut game = Game::new();
    let arm = game.world_mut().spawn(Transform::from_xyz(300.0, 0.0, 0.0)).id();
    let lamp = game.spawn(Vec2::Y * 400.0, ChildOf(arm));
    let moth = game.spawn(Vec2::ZERO, Seek::new(lamp));
    let roach = game.spawn(Vec2::ZERO, Flee::new(lamp));
    game.run(2.0);
    assert!(game.velocity(moth).distance(Vec2::new(60.0, 80.0)) < 0.1);
    assert!(game.velocity(roach).distance(Vec2::new(-60.0, -80.0)) < 0.1);
}

#[test]
fn a_seeker_reports_its_first_touch_however_fast_it_is() {
    for speed in [100.0, 5000.0] {
        let mut game = Game::at_rate(20.0);
        let arrivals = game.record::<Arrived>();
        let moth = game.spawn(Vec2::ZERO, (Agent::new(2.0, speed, 4.0 * speed), Seek::new(Vec2::X * 333.0)));
        game.run(10.0);
        assert_eq!(arrivals.all().iter().map(|arrived| arrived.entity).collect::<Vec<_>>(), [moth]);
    }
}

#[test]
fn out_of_range_an_agent_comes_to_rest() {
    let mut game = Game::new();
    let roach = game.spawn(Vec2::ZERO, Flee::new(Vec2::ZERO).with_range(100.0));
    let moth = game.spawn(Vec2::ZERO, Seek::new(Vec2::X * 101.0).with_range(100.0));
    game.run(3.0);
    assert!((100.0..120.0).contains(&game.position(roach).length()));
    assert_eq!((game.velocity(roach), game.status(roach)), (Vec2::ZERO, AgentStatus::Idle));
    assert_eq!(game.position(moth), Vec2::ZERO);
}

#[test]
fn a_despawned_target_ends_the_behaviour_with_one_event() {
    let mut game = Game::new();
    let lost = game.record::<TargetLost>();
    let prey = game.spawn(Vec2::X * 900.0, Wander::default());
    let hunters = game.scatter(20, Vec2::splat(50.0), Seek::new(prey));
    game.run(1.0);
    game.world_mut().despawn(prey);
    game.spawn(Vec2::Y * 900.0, Wander::default());
    game.run(1.0);
    assert!(
        lost.all()
            .iter()
            .map(|lost| (lost.entity, lost.target))
            .eq(hunters.iter().map(|&hunter| (hunter, prey)))
    );
    assert!(
        hunters
            .iter()
            .all(|&hunter| game.velocity(hunter) == Vec2::ZERO && game.world().get::<Seek>(hunter).is_none())
    );
}
