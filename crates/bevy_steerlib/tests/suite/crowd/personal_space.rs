use super::{person, street, wall};
use crate::game::{Game, mean};
use bevy::prelude::*;
use bevy_steerlib::prelude::*;

const RATES: [f64; 2] = [20.0, 120.0];

fn add(game: &mut Game, place: Vec2, bundle: impl Bundle) -> Entity {
    game.spawn(place, (person(CrowdModel::PersonalSpace), bundle))
}

/// A slightly uneven block of people, round `centre`.
fn block(game: &mut Game, centre: Vec2, size: UVec2, pitch: f32, bundle: impl Bundle + Clone) -> Vec<Entity> {
    let place = |index: u32| {
        let cell = UVec2::new(index % size.x, index / size.x).as_vec2() - 0.5 * (size - 1).as_vec2();
        centre + pitch * (cell + 0.05 * bevy_steerlib::steerlib::math::fan(index.into()))
    };
    (0..size.element_product()).map(|index| add(game, place(index), bundle.clone())).collect()
}

/// A wall along the y axis, with a gap at the origin.
fn door(game: &mut Game, width: f32) {
    for side in [-1.0, 1.0] {
        wall(game, (0.0, side * 0.5 * width), (0.0, side * 50.0));
    }
}

fn spread(game: &Game, people: &[Entity]) -> f32 {
    let places = game.positions(people);
    let middle = mean(places.iter().copied());
    places.iter().map(|place| place.distance(middle)).sum::<f32>() / places.len() as f32
}

#[test]
fn two_who_meet_head_on_keep_right_without_touching() {
    for rate in RATES {
        let mut game = street(rate);
        let pair = [-4.0, 4.0].map(|x| add(&mut game, x * Vec2::X, NavigateTo::new(-x * Vec2::X)));
        game.until(8.0, |game| {
            assert!(game.closest(&pair) > 0.42);
            game.position(pair[0]).x > game.position(pair[1]).x
        });
        assert!(game.position(pair[0]).y < -0.1 && game.position(pair[1]).y > 0.1);
    }
}

#[test]
fn one_gives_way_in_a_door_too_narrow_for_two() {
    for rate in RATES {
        let mut game = street(rate);
        door(&mut game, 0.6);
        let pair = [-3.0, 3.0].map(|x| add(&mut game, x * Vec2::X, NavigateTo::new(-x * Vec2::X)));
        game.until(20.0, |game| pair.iter().all(|&one| game.status(one) == AgentStatus::Arrived));
    }
}

#[test]
fn a_crowd_passes_a_door_without_overlap() {
    for rate in RATES {
        let mut game = street(rate);
        door(&mut game, 0.8);
        let people = block(&mut game, -3.0 * Vec2::X, UVec2::new(5, 6), 0.6, NavigateTo::new(9.0 * Vec2::X));
        game.until(35.0, |game| {
            assert!(game.closest(&people) > 0.395);
            game.positions(&people).iter().all(|place| place.x > 0.0)
        });
    }
}

#[test]
fn a_crowd_comes_to_a_dead_stop() {
    for rate in RATES {
        let mut game = street(rate);
        let mut people = block(&mut game, Vec2::ZERO, UVec2::splat(4), 0.5, ());
        let goal = NavigateTo::new(Vec2::new(20.0, 4.0));
        people.extend(block(&mut game, 20.0 * Vec2::X, UVec2::splat(5), 0.7, goal));
        game.run(25.0);
        let places = game.positions(&people);
        game.run(1.0);
        assert_eq!(game.positions(&people), places);
        assert!(game.closest(&people[..16]) > 0.9, "strangers spread out");
    }
}

#[test]
fn a_pile_on_one_point_comes_apart() {
    let mut game = street(30.0);
    let people: Vec<_> = (0..120).map(|_| add(&mut game, Vec2::ZERO, ())).collect();
    game.until(10.0, |game| {
        assert!(people.iter().all(|&one| game.velocity(one).length() < 1.35));
        game.closest(&people) > 0.39
    });
}

#[test]
fn a_goal_in_a_corner_is_reached() {
    let mut game = street(30.0);
    wall(&mut game, (0.0, 0.0), (9.0, 0.0));
    wall(&mut game, (0.0, 0.0), (0.0, 9.0));
    let walker = add(&mut game, Vec2::new(4.0, 2.0), NavigateTo::new(Vec2::splat(0.25)));
    game.run(10.0);
    assert_eq!(game.status(walker), AgentStatus::Arrived);
    assert!(game.position(walker).distance(Vec2::splat(0.25)) < 0.31);
}

#[test]
fn counterflow_sorts_itself_into_lanes_across_a_seam() {
    let mut game = street(20.0);
    game.settings().bounds = Bounds::Wrap { min: Vec2::new(-4.0, -9.0), max: Vec2::new(4.0, 9.0) };
    for y in [-2.0, 2.0] {
        wall(&mut game, (-9.0, y), (9.0, y));
    }
    let people = block(&mut game, Vec2::ZERO, UVec2::new(10, 5), 0.8, ());
    let way = |index: usize| [1.0, -1.0][(index + index / 10) % 2];
    let pacers = [0, 1].map(|index| {
        let motion = Motion::from_velocity(2.0 * way(index) * Vec2::X);
        game.spawn(5.0 * way(index) * Vec2::Y, (Agent::new(0.2, 2.0, 9.0), motion, HoldSpeed::default()))
    });
    for (index, &one) in people.iter().enumerate() {
        game.insert(one, MatchVelocity::new(pacers[usize::from(way(index) < 0.0)]));
    }
    game.run(40.0);
    let places = game.positions(&people);
    let pairs = (0..50).flat_map(|a| (0..a).map(move |b| (a, b)));
    let in_line: Vec<_> = pairs.filter(|&(a, b)| (places[a].y - places[b].y).abs() < 0.3).collect();
    let opposed = in_line.iter().filter(|&&(a, b)| way(a) != way(b)).count();
    assert!(10 * opposed < in_line.len(), "{opposed} of {}", in_line.len());
    let pace = mean((0..50).map(|index| game.velocity(people[index]) * way(index))).x;
    assert!(pace > 0.8, "{pace}");
}

#[test]
fn footprints_differ_by_person_and_by_zone() {
    let room_taken = |own: PersonalSpace, zone: PersonalSpaceZone, zone_at: f32| {
        let mut game = street(20.0);
        game.spawn(zone_at * Vec2::X, zone);
        let people = block(&mut game, Vec2::ZERO, UVec2::splat(3), 0.5, own);
        game.run(10.0);
        spread(&game, &people)
    };
    let (usual, stage) = (PersonalSpace::default(), PersonalSpaceZone::point_of_interest(10.0));
    let plain = room_taken(usual, PersonalSpaceZone::new(10.0), 0.0);
    assert!(room_taken(usual.with_radius(1.5), PersonalSpaceZone::new(10.0), 0.0) > 1.3 * plain);
    assert!(room_taken(usual, stage, 0.0) < 0.6 * plain);
    assert_eq!(room_taken(usual, stage, 20.0), plain);
    assert_eq!(room_taken(usual, stage.with_size(f32::NAN), 0.0), plain);
}

#[test]
fn an_alarm_hurries_a_dense_crowd() {
    let headway = |zone: PersonalSpaceZone| {
        let mut game = street(20.0);
        game.spawn(Vec2::ZERO, zone);
        let people = block(&mut game, Vec2::ZERO, UVec2::splat(6), 0.6, Seek::new(99.0 * Vec2::X));
        game.run(2.0);
        mean(game.positions(&people)).x
    };
    assert!(headway(PersonalSpaceZone::alarm(50.0)) > 1.2 * headway(PersonalSpaceZone::new(50.0)));
}

#[test]
fn friends_cross_a_standing_crowd_together() {
    let mut game = street(20.0);
    block(&mut game, Vec2::ZERO, UVec2::new(4, 10), 1.2, ());
    let agent = Agent::new(0.2, 1.5, 6.0).with_layers(Layers::layer(1));
    let cohesion = Cohesion::default().with_radius(5.0).with_weight(3.0);
    let flock = (Flock { cohesion, ..default() }, Seek::new(99.0 * Vec2::X));
    let friends = block(&mut game, -6.0 * Vec2::X, UVec2::new(2, 3), 0.8, flock);
    friends.iter().for_each(|&friend| game.insert(friend, agent));
    game.until(25.0, |game| game.positions(&friends).iter().all(|place| place.x > 4.0));
    assert!(spread(&game, &friends) < 1.3, "{}", spread(&game, &friends));
}

#[test]
fn a_bad_parameter_is_named() {
    let mut game = street(20.0);
    let invalid = game.record::<AgentInvalid>();
    add(&mut game, Vec2::ZERO, PersonalSpace::default().with_radius(0.0));
    game.spawn(Vec2::ZERO, PersonalSpaceZone::default().with_fade(2.0));
    game.run(0.5);
    let fields: Vec<_> = invalid.all().iter().map(|event| event.error.field()).collect();
    assert_eq!(fields, ["radius", "fade"]);
}
