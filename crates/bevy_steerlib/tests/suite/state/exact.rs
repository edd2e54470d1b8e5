//! A restored world plays on bit for bit.

use super::*;
use std::sync::{Arc, Mutex};

fn planning(game: &mut Game) -> usize {
    game.world_mut().query::<&Journey>().iter(game.world()).filter(|it| it.is_planning()).count()
}

#[test]
fn rolling_back_eight_ticks_again_and_again_changes_nothing() {
    let (mut unbroken, mut rolled, mut with_searches) = (town(120), town(120), 0);
    for _ in 0..40 {
        let state = capture(&mut rolled);
        with_searches += usize::from(planning(&mut rolled) > 0);
        step(&mut rolled, 8);
        state.restore(rolled.world_mut()).unwrap();
        assert_eq!(capture(&mut rolled).checksum(), state.checksum());
        assert_in_step(&mut unbroken, &mut rolled, 7);
    }
    assert!(with_searches > 5, "{with_searches}");
}

#[test]
fn a_wrong_prediction_leaves_no_trace() {
    let (mut unbroken, mut rolled) = (town(60), town(60));
    for guess in 1..20 {
        let state = capture(&mut rolled);
        rolled.world_mut().resource_mut::<Clock>().0 += 13 * guess;
        rolled.spawn(Vec2::new(310.0, 100.0), Obstacle::circle(40.0));
        let cart = rolled.world_mut().query_filtered::<Entity, With<Obstacle>>().iter(rolled.world()).min();
        rolled.world_mut().despawn(cart.unwrap());
        rolled.agent(300.0, 300.0, (Flock::default(), Pedestrian::default()));
        step(&mut rolled, 12);
        assert!(bits(&mut rolled) != bits(&mut unbroken));
        state.restore(rolled.world_mut()).unwrap();
        assert_in_step(&mut unbroken, &mut rolled, 11);
    }
}

#[test]
fn a_save_at_any_tick_resumes_in_a_new_app_on_other_threads() {
    let (mut unbroken, mut saved) = (town(60), town(60));
    for tick in 0..90 {
        let mut next = app();
        next.settings().max_threads = 1 + tick % 3;
        saved = reload(&mut saved, next);
        assert_eq!(saved.settings().max_threads, 1 + tick % 3);
        assert_in_step(&mut unbroken, &mut saved, 1);
    }
    assert_in_step(&mut unbroken, &mut saved, 200);
}

#[test]
fn a_save_replaces_another_level_that_is_playing() {
    let (mut first, mut second) = (town(40), town(90));
    step(&mut first, 50);
    second.settings().bounds = Bounds::Wrap { min: Vec2::ZERO, max: Vec2::splat(900.0) };
    second.scatter(30, Vec2::splat(300.0), crate::game::birds());
    step(&mut second, 130);
    let mut second = reload(&mut first, second);
    assert_in_step(&mut first, &mut second, 120);
}

#[test]
fn a_change_that_no_tick_has_seen_still_wakes_its_sleeper() {
    let mut game = Game::new();
    game.insert_resource(LevelOfDetail::default());
    let [woken, _] = [0.0, 50.0].map(|y| game.agent(0.0, y, Arrive::new(Vec2::new(0.0, y))));
    step(&mut game, 41);
    game.edit::<Arrive>(woken).target = Vec2::new(200.0, 0.0).into();
    let (state, mut loaded) = (capture(&mut game), reload(&mut game, Game::new()));
    step(&mut game, 3);
    state.restore(game.world_mut()).unwrap();
    assert_in_step(&mut game, &mut loaded, 1);
    assert!(game.velocity(woken).x > 0.0);
    assert_in_step(&mut game, &mut loaded, 30);
}

#[test]
fn a_save_between_two_ticks_holds_the_true_poses_and_leaves_the_drawn_ones() {
    let (mut drawn, mut plain) = (town(20), town(20));
    drawn.set_frame(0.007);
    step(&mut drawn, 101);
    let poses =
        |game: &mut Game| Vec::from_iter(game.world_mut().query::<&Transform>().iter(game.world()).copied());
    let before = poses(&mut drawn);
    let mut loaded = reload(&mut drawn, app());
    assert_eq!(poses(&mut drawn), before);
    step(&mut plain, capture(&mut drawn).ticks() as u32);
    assert_ne!(poses(&mut plain), before);
    assert_in_step(&mut plain, &mut loaded, 60);

    let state = capture(&mut drawn);
    step(&mut drawn, 33);
    state.restore(drawn.world_mut()).unwrap();
    while capture(&mut drawn).ticks() < capture(&mut plain).ticks() {
        drawn.update();
    }
    assert!(bits(&mut drawn) == bits(&mut plain));
}

#[test]
fn an_observer_can_save_at_a_checkpoint() {
    let (mut game, saved) = (town(40), Arc::new(Mutex::new(None)));
    step(&mut game, 30);
    let shared = saved.clone();
    game.add_observer(move |_: On<Arrived>, mut commands: Commands| {
        let shared = shared.clone();
        commands
            .queue(move |world: &mut World| *shared.lock().unwrap() = Some(SteeringState::capture(world)));
    });
    game.until(20.0, |_| saved.lock().unwrap().is_some());
    let (state, mut other) = (saved.lock().unwrap().take().unwrap(), app());
    state.restore(other.world_mut()).unwrap();
    assert_in_step(&mut game, &mut other, 60);
}

#[test]
fn a_restore_triggers_no_event_again() {
    let mut game = Game::new();
    game.agent(0.0, 0.0, NavigateTo::new(Vec2::new(20.0, 0.0)));
    game.agent(0.0, 50.0, Seek::new(Vec2::NAN));
    let mut other = Game::new();
    let events = [&mut game, &mut other].map(|it| (it.record::<Arrived>(), it.record::<AgentInvalid>()));
    game.run(3.0);
    capture(&mut game).restore(game.world_mut()).unwrap();
    let mut other = reload(&mut game, other);
    assert_in_step(&mut game, &mut other, 30);
    assert_eq!(events.map(|(arrived, invalid)| (arrived.count(), invalid.count())), [(1, 1), (0, 0)]);
}

#[test]
fn queries_answer_from_the_restored_world_before_any_tick() {
    let mut game = town(20);
    step(&mut game, 10);
    let mut loaded = reload(&mut game, app());
    assert!(loaded.world().resource::<Walls>().contains(Vec2::splat(8.0)));
    let count = |neighbours: Neighbours| neighbours.within(Vec2::splat(310.0), 900.0).iter().count();
    let counts = [&mut game, &mut loaded].map(|it| it.world_mut().run_system_cached(count).unwrap());
    assert!(counts[0] > 15 && counts[0] == counts[1], "{counts:?}");
}

#[test]
fn walls_that_have_not_changed_are_neither_copied_nor_marked() {
    let mut game = Game::new();
    let map = game.spawn(Vec2::ZERO, GridMap::new(Tiles::from_fn(UVec2::splat(64), |_| 1).unwrap(), CELL));
    let rock = game.spawn(Vec2::splat(90.0), Obstacle::polygon([Vec2::ZERO, Vec2::X * 30.0, Vec2::Y * 30.0]));
    game.agent(20.0, 20.0, NavigateTo::new(Vec2::splat(500.0)));
    step(&mut game, 5);
    let marks = |game: &Game| {
        let (map, rock) = (game.world().entity(map), game.world().entity(rock));
        let ticks = (
            map.get_ref::<GridMap>().unwrap().last_changed(),
            rock.get_ref::<Obstacle>().unwrap().last_changed(),
        );
        (ticks, std::ptr::from_ref(map.get::<GridMap>().unwrap().tiles()))
    };
    let (before, state) = (marks(&game), capture(&mut game));
    step(&mut game, 5);
    state.restore(game.world_mut()).unwrap();
    assert_eq!(marks(&game), before);

    game.edit::<GridMap>(map).tiles_mut().set(UVec2::ZERO, Tiles::BLOCKED);
    state.restore(game.world_mut()).unwrap();
    assert_eq!(marks(&game).1, before.1, "the state had the very same tiles");
}

#[test]
fn links_gates_regions_and_joined_maps_are_saved_too() {
    const TEAM: Layers = Layers::layer(1);
    let [mut unbroken, mut saved] = [(); 2].map(|()| {
        let mut game = Game::new();
        game.settings().route_budget = Some(200);
        for x in [0.0, 160.0] {
            let tiles =
                Tiles::from_fn(UVec2::new(10, 20), |at| u8::from(at.x != 5) * (1 + u8::from(at.y == 9)));
            let map =
                GridMap::new(tiles.unwrap(), CELL).with_cost_overrides(vec![CostOverride::new(TEAM, 0, 3)]);
            game.spawn(Vec2::X * x, map.with_joined(true));
        }
        game.spawn(Vec2::ZERO, RouteLink::new(Vec2::new(60.0, 100.0), Vec2::new(120.0, 100.0)));
        game.spawn(Vec2::splat(160.0), CostRegion::new(ObstacleShape::Circle { radius: 30.0 }, 4.0));
        game.spawn(Vec2::new(200.0, 220.0), Obstacle::circle(20.0).with_lets_through(TEAM));
        let order = NavigateTo::new(Vec2::splat(290.0)).with_or_nearest(true);
        for rank in 0..14_u8 {
            let body = Agent::default().with_layers(Layers(1 + 2 * u32::from(rank % 3 == 0)));
            let agent = game
                .spawn(Vec2::new(30.0, 20.0 + 20.0 * f32::from(rank)), (body, order, AvoidAgents::default()));
            if rank % 6 == 0 {
                game.insert(agent, Pedestrian::new(CrowdModel::FloorField));
            }
        }
        game
    });
    let entered = unbroken.record::<LinkEntered>();
    for ticks in 1..30 {
        let state = capture(&mut saved);
        step(&mut saved, 5);
        state.restore(saved.world_mut()).unwrap();
        assert_in_step(&mut unbroken, &mut saved, 2);
        saved = reload(&mut saved, Game::new());
        assert_in_step(&mut unbroken, &mut saved, ticks);
    }
    assert!(entered.count() > 5);
}
