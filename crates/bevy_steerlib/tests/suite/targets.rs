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
    fn check<B: Component>(behaviour: fn(Entity) -> B) {
        in_both_units(60.0, |game| {
            let lost = game.record::<TargetLost>();
            let prey = game.agent(900.0, 0.0, (Wander::default(), Formation::default()));
            let hunters: Vec<_> =
                (0..20).map(|i| game.agent(0.0, 60.0 * i as f32, behaviour(prey))).collect();
            game.run(1.0);
            game.world_mut().despawn(prey);
            game.agent(0.0, -900.0, (Wander::default(), Formation::default()));
            game.run(1.0);
            assert!(
                lost.all()
                    .iter()
                    .map(|lost| (lost.entity, lost.target))
                    .eq(hunters.iter().map(|&hunter| (hunter, prey)))
            );
            assert!(hunters.iter().all(
                |&hunter| game.velocity(hunter) == Vec2::ZERO && game.world().get::<B>(hunter).is_none()
            ));
        });
    }
    check(Seek::new);
    check(Flee::new);
    check(Arrive::new);
    check(Pursue::new);
    check(Evade::new);
    check(MatchVelocity::new);
    check(FollowLeader::new);
    check(InFormation::new);
    check(|prey| OffsetPursuit::new(prey, Vec2::ZERO));
    check(|prey| Interpose::new(prey, prey));
}

#[test]
fn a_seeker_takes_the_nearest_of_many() {
    const FOOD: Layers = Layers::layer(2);
    let mut game = Game::new();
    let arrivals = game.record::<Arrived>();
    game.add_observer(|arrived: On<Arrived>, mut commands: Commands| {
        if let Target::Entity(food) = arrived.target {
            commands.entity(food).despawn();
        }
    });
    game.spawn(Vec2::X * 30.0, Beacon::default());
    let meals = [60.0, -120.0, 400.0, 2000.0].map(|y| game.spawn(Vec2::Y * y, Beacon::new(FOOD)));
    let grazer =
        game.spawn(Vec2::ZERO, (Seek::new(Target::Nearest(FOOD)).with_range(600.0), Beacon::new(FOOD)));
    game.run(15.0);
    assert!(
        arrivals.all().iter().map(|arrived| arrived.target).eq(meals[..3].iter().map(|&meal| meal.into()))
    );
    assert_eq!(game.status(grazer), AgentStatus::Idle);
}
