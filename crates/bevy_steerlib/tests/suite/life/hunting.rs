use crate::game::{Game, in_both_units};
use bevy::prelude::*;
use bevy_steerlib::prelude::*;

fn wolf(game: &mut Game, x: f32, y: f32) -> Entity {
    let agent = game.limits(8.0, 100.0, 400.0).with_layers(Layers::layer(1));
    game.spawn(
        Vec2::new(x, y),
        (agent, Hunt::default(), Hunger::default().with_fullness(0.5).with_endurance(1e6)),
    )
}

fn aged(age: f32) -> Life {
    Life::default().with_age(age).with_fertility(0.0).with_maturity(0.0)
}

#[test]
fn a_pack_agrees_surrounds_unseen_waits_closes_in_and_shares() {
    in_both_units(30.0, |game| {
        let (kills, chases, deaths) =
            (game.record::<Killed>(), game.record::<ChaseEnded>(), game.record::<Died>());
        let prey = game.agent(0.0, 0.0, FleePredators::default());
        let pack = [-40.0, 0.0, 40.0, 80.0].map(|y| wolf(game, -200.0, y));
        let mut waited = false;
        game.until(9.0, |game| {
            assert!(!game.get::<FleePredators>(prey).is_alarmed());
            assert!(pack.iter().all(|&wolf| game.get::<Hunt>(wolf).quarry() == Some(prey)));
            waited |= game.status(pack[1]) == AgentStatus::Waiting;
            game.get::<Hunt>(pack[0]).phase() == HuntPhase::Chasing
        });
        assert!(waited && game.closest(&pack) > 130.0, "{:?}", game.positions(&pack));

        game.until(5.0, |_| kills.count() == 1);
        assert_eq!(
            deaths.all().iter().map(|died| (died.entity, died.cause)).collect::<Vec<_>>(),
            [(prey, CauseOfDeath::Predator)]
        );
        assert_eq!(
            chases.all().iter().map(|chase| (chase.hunters, chase.caught)).collect::<Vec<_>>(),
            [(4, true)]
        );
        assert!(pack.iter().all(|&wolf| (game.get::<Hunger>(wolf).fullness - 0.75).abs() < 1e-3));
    });
}

#[test]
fn prey_as_fast_as_a_lone_hunter_gets_away() {
    let mut game = Game::new();
    let chases = game.record::<ChaseEnded>();
    game.agent(0.0, 0.0, FleePredators::default());
    let (near, _out_of_earshot) = (wolf(&mut game, -200.0, 0.0), wolf(&mut game, -900.0, 0.0));
    game.until(10.0, |_| chases.count() == 1);
    assert_eq!((chases.all()[0].hunters, chases.all()[0].caught), (1, false));
    assert_eq!(game.get::<Hunt>(near).phase(), HuntPhase::Resting);
}

#[test]
fn the_choice_is_near_and_young_and_in_sight() {
    let mut game = Game::new();
    let hunter = wolf(&mut game, 0.0, 0.0);
    // Distance times age: 50, 20, 23 for all that it is a newborn, and 10 behind a wall.
    let prey = [(100.0, 0.0, 60.0), (0.0, 160.0, 15.0), (0.0, -230.0, 0.0), (-100.0, 0.0, 0.0)]
        .map(|(x, y, age)| game.agent(x, y, aged(age)));
    game.spawn(Vec2::X * -50.0, Obstacle::circle(20.0));
    game.update();
    assert_eq!(game.get::<Hunt>(hunter).quarry(), Some(prey[1]));
}

#[test]
fn a_chaser_turns_on_prey_that_passes_closer() {
    let mut game = Game::new();
    let (hunter, first) = (wolf(&mut game, -130.0, 0.0), game.agent(0.0, 0.0, FleePredators::default()));
    game.until(3.0, |game| game.get::<FleePredators>(first).is_alarmed());
    let beside = game.position(hunter) + Vec2::new(10.0, 35.0);
    let second = game.agent(beside.x, beside.y, ());
    game.update();
    assert_eq!(game.get::<Hunt>(hunter).quarry(), Some(second));
}

#[test]
fn no_catch_is_missed_between_ticks_and_none_is_made_through_a_wall() {
    for (has_wall, expected) in [(false, 1), (true, 0)] {
        let mut game = Game::at_rate(10.0);
        let kills = game.record::<Killed>();
        let (hunter, bait) = (wolf(&mut game, 0.0, -5.0), game.agent(0.0, -200.0, ()));
        game.edit::<Agent>(hunter).max_speed = 0.0;
        game.edit::<Hunt>(hunter).patience = 0.0;
        game.until(1.0, |game| {
            game.get::<Hunt>(hunter).quarry() == Some(bait)
                && game.get::<Hunt>(hunter).phase() == HuntPhase::Chasing
        });
        if has_wall {
            game.spawn(Vec2::ZERO, Obstacle::wall(Vec2::new(-900.0, 3.0), Vec2::new(900.0, 3.0)));
        }
        // It is 150 from the hunter at one tick and at the next, and grazes it in between.
        let bolt = (Agent::new(4.0, 3000.0, 1.0), Motion::from_velocity(Vec2::X * 3000.0));
        game.spawn(Vec2::new(-150.0, 6.99), bolt);
        game.run(0.3);
        assert_eq!(kills.count(), expected);
    }
}

#[test]
fn hunters_and_prey_get_round_a_pillar() {
    let mut game = Game::new();
    let kills = game.record::<Killed>();
    game.spawn(Vec2::X * 90.0, Obstacle::circle(45.0));
    let prey = game.spawn(Vec2::ZERO, (Agent::default().with_max_speed(85.0), FleePredators::default()));
    let hunter = wolf(&mut game, -130.0, 0.0);
    game.edit::<Hunt>(hunter).stamina = 20.0;
    let mut last = Vec2::ZERO;
    game.until(20.0, |game| {
        last = if kills.count() == 0 { game.position(prey) } else { last };
        kills.count() == 1
    });
    assert!(last.x > 135.0, "it was cornered at {last}");
}

#[test]
fn a_dead_quarry_or_founder_leaves_no_stale_link() {
    let mut game = Game::at_rate(30.0);
    let kills = game.record::<Killed>();
    let prey = [0.0, 30.0].map(|x| game.agent(x, 0.0, ()));
    let pack = [-40.0, 0.0, 40.0].map(|y| wolf(&mut game, -200.0, y));
    game.run(0.3);
    game.world_mut().despawn(prey[0]);
    game.run(0.3);
    assert_eq!(game.get::<Hunt>(pack[2]).quarry(), Some(prey[1]));
    game.world_mut().despawn(pack[0]);
    game.until(12.0, |_| kills.count() == 1);
    assert!(pack[1..].iter().all(|&wolf| game.get::<Hunt>(wolf).quarry().is_none()));
}

#[test]
fn a_living_world_repeats_whatever_the_storage_order() {
    #[derive(Component)]
    struct Tag;

    let play = |shuffle: bool| {
        let mut game = Game::at_rate(10.0);
        let kills = game.record::<Killed>();
        let life = (
            Life::default().with_age(15.0).with_fertility(0.1),
            Wander::default().with_pace(0.3),
            FollowParent::default(),
        );
        let mut all = game.scatter(30, Vec2::splat(300.0), (life, Herd::default(), FleePredators::default()));
        let wolf = Agent::default().with_layers(Layers::layer(1));
        all.extend(game.scatter(9, Vec2::splat(300.0), (life, wolf, Hunt::default(), Hunger::default())));
        all.iter().rev().step_by(2).filter(|_| shuffle).for_each(|&one| game.insert(one, Tag));
        game.run(30.0);
        let mut ends: Vec<_> = game
            .world_mut()
            .query::<(&AgentId, &Motion)>()
            .iter(game.world())
            .map(|(&id, motion)| (id, motion.position()))
            .collect();
        ends.sort_by_key(|end| end.0);
        assert!(kills.count() > 2 && ends.last().unwrap().0.get() > 50);
        ends
    };
    assert_eq!(play(false), play(true));
}
