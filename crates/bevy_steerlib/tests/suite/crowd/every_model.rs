//! What a game can count on whichever model it picks.

use super::{person, street, wall};
use crate::game::Game;
use bevy::prelude::*;
use bevy_steerlib::prelude::*;

const MODELS: [CrowdModel; 4] =
    [CrowdModel::SocialForce, CrowdModel::FloorField, CrowdModel::PersonalSpace, CrowdModel::Swarm];

fn each_model(test: impl Fn(CrowdModel)) {
    for model in MODELS {
        println!("{model:?}");
        test(model);
    }
}

/// 40 people, and a thin wall along x = 0 with a door 1 m wide at y = 2. Their goal is straight through the wall.
fn room(game: &mut Game, model: CrowdModel) -> Vec<Entity> {
    wall(game, (0.0, -20.0), (0.0, 1.5));
    wall(game, (0.0, 2.5), (0.0, 20.0));
    let leave = (person(model), NavigateTo::new(Vec2::X * 4.0), DespawnOnArrival);
    (0..40)
        .map(|i| game.spawn(Vec2::new(-1.0 - 0.7 * (i / 8) as f32, 0.7 * (i % 8) as f32 - 3.0), leave))
        .collect()
}

/// Runs until all have left, and checks every step against the wall.
fn evacuate(game: &mut Game, mut people: Vec<Entity>, mut meddle: impl FnMut(&mut Game, &[Entity])) {
    game.update();
    let mut before = game.positions(&people);
    game.until(120.0, |game| {
        let mut old = before.iter();
        people.retain(|&person| {
            let (from, Some(to)) = (old.next().unwrap(), game.world().get::<Motion>(person)) else {
                return false;
            };
            assert!(
                from.x * to.position().x > 0.0 || (1.5..2.5).contains(&to.position().y),
                "through the wall at {from}"
            );
            true
        });
        before = game.positions(&people);
        meddle(game, &people);
        people.is_empty()
    });
}

#[test]
fn everyone_leaves_by_the_door_and_nobody_through_the_wall() {
    each_model(|model| {
        for rate in [20.0, 64.0] {
            let mut game = street(rate);
            let people = room(&mut game, model);
            evacuate(&mut game, people, |_, _| {});
        }
    });
}

#[test]
fn the_model_can_change_at_any_time_and_differ_from_person_to_person() {
    let mut game = street(30.0);
    let (people, mut tick) = (room(&mut game, CrowdModel::SocialForce), 0);
    evacuate(&mut game, people, |game, people| {
        tick += 1;
        for &person in people {
            let id = game.get::<AgentId>(person).get() as usize;
            game.edit::<Pedestrian>(person).model = MODELS[(tick / 70 + id / 10) % 4];
        }
    });
}

#[test]
fn the_defaults_walk_at_the_usual_speed_in_pixels_and_come_to_rest_at_the_goal() {
    each_model(|model| {
        let (mut game, goal) = (Game::new(), Vec2::new(20.0, 15.0) * 32.0);
        let arrivals = game.record::<Arrived>();
        let walker = game.spawn(Vec2::ZERO, (Pedestrian::new(model), NavigateTo::new(goal)));
        let seconds = game.until(30.0, |_| arrivals.count() == 1);
        assert!((17.0..23.0).contains(&seconds), "25 m in {seconds} s");
        game.run(5.0);
        assert!(game.position(walker).distance(goal) < 16.0);
        assert_eq!((game.velocity(walker), arrivals.count()), (Vec2::ZERO, 1));
    });
}

#[test]
fn two_who_meet_head_on_pass() {
    each_model(|model| {
        let mut game = street(60.0);
        let pair =
            [-5.0, 5.0].map(|x| game.spawn(Vec2::X * x, (person(model), NavigateTo::new(Vec2::X * -x))));
        game.update();
        game.until(14.0, |game| {
            assert!(game.closest(&pair) > 0.25, "they are {} apart", game.closest(&pair));
            pair.iter().all(|&one| game.status(one) == AgentStatus::Arrived)
        });
    });
}

#[test]
fn someone_who_stands_in_a_door_makes_way() {
    each_model(|model| {
        let mut game = street(30.0);
        wall(&mut game, (0.0, -20.0), (0.0, -0.2));
        wall(&mut game, (0.0, 0.6), (0.0, 20.0));
        game.spawn(Vec2::Y * 0.2, person(model));
        let walker = game.spawn(Vec2::X * -3.0, (person(model), NavigateTo::new(Vec2::X * 4.0)));
        game.until(15.0, |game| game.status(walker) == AgentStatus::Arrived);
    });
}

#[test]
fn a_crowd_sent_to_one_point_settles_round_it() {
    each_model(|model| {
        let mut game = street(30.0);
        let place = |i: usize| Vec2::new(-8.0 - (i / 6) as f32, (i % 6) as f32);
        let people: Vec<_> =
            (0..30).map(|i| game.spawn(place(i), (person(model), NavigateTo::new(Vec2::ZERO)))).collect();
        game.run(50.0);
        let places = game.positions(&people);
        game.run(5.0);
        for (&person, place) in people.iter().zip(places) {
            assert_eq!(game.status(person), AgentStatus::Arrived);
            assert!(place.length() < 4.0 && game.position(person).distance(place) < 0.05, "at {place}");
        }
    });
}

#[test]
fn one_seed_gives_the_same_bits_whatever_the_storage_order_or_an_invalid_bystander() {
    #[derive(Component)]
    struct Tag;

    each_model(|model| {
        let play = |disturb: bool| {
            let mut game = street(30.0);
            let people = room(&mut game, model);
            if disturb {
                let (agent, pedestrian) = person(model);
                game.spawn(Vec2::new(-1.0, 2.0), (agent, pedestrian.with_desired_speed(f32::NAN)));
            }
            for round in 0..3 {
                people
                    .iter()
                    .rev()
                    .skip(round)
                    .step_by(3)
                    .filter(|_| disturb)
                    .for_each(|&one| game.insert(one, Tag));
                game.run(1.0);
            }
            game.positions(&people)
        };
        assert_eq!(play(false), play(true));
    });
}
