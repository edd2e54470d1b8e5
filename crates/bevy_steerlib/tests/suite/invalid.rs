use crate::game::*;
use bevy::prelude::*;
use bevy_steerlib::prelude::*;

type Spoiler = fn(&mut Game, Entity, f32);

#[test]
fn one_bad_agent_is_named_once_and_spoils_nothing() {
    let spoilers: [(&str, &str, bool, Spoiler); 9] = [
        ("Agent", "radius", true, |game, bad, value| game.edit::<Agent>(bad).radius = value),
        ("Agent", "max_speed", true, |game, bad, value| game.edit::<Agent>(bad).max_speed = value),
        ("Agent", "max_acceleration", true, |game, bad, value| {
            game.edit::<Agent>(bad).max_acceleration = value
        }),
        ("Transform", "translation", false, |game, bad, value| {
            game.edit::<Transform>(bad).translation.y = value
        }),
        ("Motion", "velocity", false, |game, bad, value| game.edit::<Motion>(bad).velocity.x = value),
        ("Cohesion", "radius", true, |game, bad, value| game.edit::<Cohesion>(bad).radius = Some(value)),
        ("Alignment", "view_degrees", true, |game, bad, value| {
            game.edit::<Alignment>(bad).view_degrees = value
        }),
        ("Wander", "weight", true, |game, bad, value| game.edit::<Wander>(bad).weight = value),
        ("Seek", "target", false, |game, bad, value| game.insert(bad, Seek::new(Vec2::splat(value)))),
    ];
    let play = |upset: &dyn Fn(&mut Game, Entity)| {
        let mut game = Game::new();
        let warnings = game.record::<AgentInvalid>();
        let mut flock = game.scatter(30, Vec2::splat(50.0), birds());
        let bad = flock.remove(7);
        game.run(0.2);
        game.watch(0.5, |game| upset(game, bad));
        (game.positions(&flock), warnings.all(), bad)
    };
    let (without, ..) = play(&|game, bad| _ = game.world_mut().try_despawn(bad));
    for (component, field, signed, spoil) in spoilers {
        for value in
            [f32::NAN, f32::INFINITY, f32::MAX, -3.0].into_iter().filter(|value| signed || *value != -3.0)
        {
            let (others, warnings, bad) = play(&|game, bad| spoil(game, bad, value));
            let named: Vec<_> =
                warnings.iter().map(|w| (w.entity, w.component.as_str(), w.error.field())).collect();
            assert_eq!(named, [(bad, component, field)], "{value}");
            assert_eq!(others, without, "{component}.{field} = {value}");
        }
    }
}

#[test]
fn a_mended_agent_carries_on() {
    let mut game = Game::new();
    let agent = game.spawn(Vec2::ONE, (Agent::default().with_radius(-1.0), Seek::new(Vec2::X * 500.0)));
    game.run(0.5);
    assert_eq!((game.status(agent), game.drawn(agent)), (AgentStatus::Invalid, Vec2::ONE));
    game.edit::<Agent>(agent).radius = 8.0;
    game.run(0.5);
    assert_eq!(game.status(agent), AgentStatus::Moving);
    assert!(game.drawn(agent).x > 20.0);
}

#[test]
fn a_proposal_that_is_no_number_is_ignored() {
    #[derive(Component)]
    struct Broken;
    impl Validate for Broken {}
    impl Behaviour for Broken {}

    let mut game = Game::new();
    game.add_behaviour::<Broken, _>(|mut steer: Steer<Broken>| steer.each(|_, _| Some(Vec2::NAN)));
    let healthy = game.spawn(Vec2::ZERO, Seek::new(Vec2::X * 500.0));
    let broken = game.spawn(Vec2::ZERO, (Seek::new(Vec2::X * 500.0), Broken));
    game.run(1.0);
    assert_eq!(game.position(broken), game.position(healthy));
}

#[test]
fn invalid_settings_do_not_panic() {
    let bounds = Bounds::Wrap { min: Vec2::ONE, max: Vec2::NAN };
    let mut game = Game::with(
        SteeringPlugin::default().with_tick_rate(0.0).with_bounds(bounds).with_units_per_metre(f32::NAN),
    );
    game.settings().max_candidates = 0;
    game.settings().max_threads = 0;
    let flock = game.scatter(20, Vec2::splat(50.0), birds());
    game.run(1.0);
    assert!(game.positions(&flock).iter().all(|at| at.is_finite() && *at != Vec2::ZERO));
}

#[test]
fn an_entity_that_stops_being_an_agent_is_left_alone_and_spoils_nothing() {
    for retired in 0..2 {
        let mut game = Game::new();
        let pair = [0.0, 500.0]
            .map(|y| game.agent(0.0, y, (Arrive::new(Vec2::new(100.0, y)), AvoidAgents::default())));
        game.run(0.2);
        let last = game.position(pair[retired]);
        game.world_mut().entity_mut(pair[retired]).remove::<Agent>();
        game.run(2.0);
        assert_eq!(game.position(pair[retired]), last);
        assert_eq!(game.status(pair[1 - retired]), AgentStatus::Arrived);
    }
}
