//! Parents, `Disabled` and run conditions, used as any Bevy game uses them.

use crate::game::*;
use bevy::{ecs::entity_disabling::Disabled, prelude::*};
use bevy_steerlib::prelude::*;

#[test]
fn a_parent_carries_the_agents_that_the_game_moves() {
    for frame in [1.0 / 60.0, 0.007] {
        let mut game = Game::new();
        let ship = game.spawn(Vec2::ZERO, ());
        let rider = game.agent(10.0, 0.0, (Control::Game, ChildOf(ship)));
        let chaser = game.agent(0.0, 80.0, Pursue::new(rider));
        game.add_systems(FixedPreUpdate, move |mut all: Query<&mut Transform>| {
            all.get_mut(ship).unwrap().translation.x += 1.0;
        });
        game.set_frame(frame);
        while game.drawn(ship).x < 400.0 {
            game.update();
            assert_eq!(game.drawn(rider), Vec2::new(10.0, 0.0));
        }
        assert!(game.position(rider).distance(game.drawn(ship) + Vec2::new(10.0, 0.0)) < 1e-3);
        assert!(game.velocity(rider).distance(Vec2::new(60.0, 0.0)) < 0.1, "{}", game.velocity(rider));
        assert!(game.distance(rider, chaser) < 40.0);
    }
}

#[test]
fn a_parent_does_not_carry_the_rider_of_an_agent_that_the_plugin_moves() {
    for frame in [1.0 / 60.0, 0.007, 0.05] {
        let mut game = Game::new();
        let camp = game.spawn(Vec2::ZERO, ());
        let horse = game.agent(0.0, 0.0, ChildOf(camp));
        let rider = game.agent(10.0, 0.0, (Control::Game, ChildOf(horse)));
        game.run(0.1);
        game.add_systems(FixedPostUpdate, move |mut all: Query<&mut Transform>| {
            all.get_mut(camp).unwrap().translation.y += 4.0;
        });
        let look = move |all: Query<&Motion>| {
            assert_eq!(all.get(rider).unwrap().position(), Vec2::new(10.0, 0.0), "frames of {frame} s");
        };
        game.add_systems(FixedUpdate, look.in_set(SteeringSystems::Forces));
        game.set_frame(frame);
        while game.drawn(camp).y < 100.0 {
            game.update();
        }
    }
}

#[test]
fn the_agents_under_a_clone_start_at_their_places_on_it() {
    let mut game = Game::new();
    let squad = game.spawn(Vec2::ZERO, ());
    game.agent(0.0, 40.0, ChildOf(squad));
    game.run(0.1);
    let mut original = game.world_mut().entity_mut(squad);
    let clone = original.clone_and_spawn_with_opt_out(|clone| _ = clone.linked_cloning(true));
    game.insert(clone, Transform::from_xyz(300.0, 0.0, 0.0));
    game.run(0.1);
    assert_eq!(game.position(game.get::<Children>(clone)[0]), Vec2::new(300.0, 40.0));
}

#[test]
fn a_disabled_target_suspends_a_behaviour_until_it_is_back() {
    let orders: [fn(&mut Game, Entity) -> Entity; 4] = [
        |game, target| game.agent(0.0, 0.0, Seek::new(target)),
        |game, target| game.agent(0.0, 0.0, Arrive::new(target)),
        |game, target| game.agent(0.0, 0.0, Pursue::new(target)),
        |game, target| game.agent(0.0, 0.0, NavigateTo::new(target)),
    ];
    for (order, is_agent) in orders.into_iter().flat_map(|order| [(order, false), (order, true)]) {
        let mut game = Game::new();
        let (target, lost) = (game.spawn(Vec2::X * 600.0, ()), game.record::<TargetLost>());
        if is_agent {
            game.insert(target, Agent::default());
        }
        let chaser = order(&mut game, target);
        game.run(1.0);
        game.insert(target, Disabled);
        game.run(3.0);
        assert!(game.velocity(chaser).length() < 1.0 && game.position(chaser).x < 200.0);
        game.world_mut().entity_mut(target).remove::<Disabled>();
        game.until(8.0, |game| game.position(chaser).x > 560.0);
        assert_eq!(lost.count(), 0);
    }
}

#[test]
fn a_fault_made_while_an_agent_is_disabled_is_found_when_it_is_back() {
    let mut game = Game::new();
    let (agent, invalid) = (game.agent(0.0, 0.0, Seek::new(Vec2::X * 900.0)), game.record::<AgentInvalid>());
    game.run(0.1);
    game.insert(agent, (Disabled, Seek::new(Vec2::NAN)));
    game.run(0.1);
    game.world_mut().entity_mut(agent).remove::<Disabled>();
    game.run(0.1);
    assert!(invalid.count() == 1 && game.position(agent).is_finite());
}

#[test]
fn pausing_the_sets_leaves_sprites_still() {
    #[derive(Resource)]
    struct Paused;

    let mut game = Game::new();
    use SteeringSystems::*;
    let sets = (Prepare, Neighbours, Forces, Blend, Avoid, Integrate, Sync);
    game.configure_sets(FixedUpdate, sets.run_if(not(resource_exists::<Paused>)));
    let agent = game.agent(0.0, 0.0, Seek::new(Vec2::X * 1e4));
    game.set_frame(0.007);
    let trail = |game: &mut Game| {
        Vec::from_iter((0..100).map(|_| {
            game.update();
            game.drawn(agent).x
        }))
    };
    let before = trail(&mut game);
    game.insert_resource(Paused);
    let during = trail(&mut game);
    game.world_mut().remove_resource::<Paused>();
    let after = trail(&mut game);
    assert!(during[3..].iter().all(|&x| x == during[3]), "{during:?}");
    assert!([before, during, after.clone()].concat().is_sorted() && after[99] > after[0] + 50.0);
}

/// `DespawnOnExit` despawns a level in one frame, and the game may or may not tick in its menu.
#[test]
fn a_level_that_is_entered_again_plays_as_it_first_did() {
    let mut game = Game::new();
    game.insert_resource(LevelOfDetail::new(100.0));
    let visits = [(240, 0), (7, 0), (240, 5), (240, 0)].map(|(ticks, in_menu)| {
        AgentId::restart(game.world_mut());
        let tiles = Tiles::from_fn(UVec2::splat(20), |at| u8::from(at.x != 10 || (8..11).contains(&at.y)));
        let walls =
            [game.spawn(Vec2::ZERO, GridMap::new(tiles.unwrap(), 16.0)), game.spawn(Vec2::ZERO, Focus)];
        let goal = NavigateTo::new(Vec2::new(280.0, 40.0));
        let agents = Vec::from_iter((0..24_u8).map(|index| {
            let (x, y) = (f32::from(index % 4) * 30.0 + 20.0, f32::from(index / 4) * 40.0 + 30.0);
            match index % 3 {
                0 => game.agent(x, y, (goal, AvoidAgents::default())),
                1 => game.agent(x, y, (goal, Pedestrian::new(CrowdModel::FloorField))),
                _ => game.agent(x, y, birds()),
            }
        }));
        (0..ticks).for_each(|_| game.update());
        let end = game.positions(&agents);
        agents.into_iter().chain(walls).for_each(|entity| _ = game.world_mut().despawn(entity));
        (0..in_menu).for_each(|_| game.update());
        end
    });
    assert_eq!(visits[0], visits[2]);
    assert_eq!(visits[0], visits[3]);
}
