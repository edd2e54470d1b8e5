use crate::{crowds::*, same_bits::hash};
use rand::{RngExt, seq::SliceRandom};
use std::borrow::Cow;
use steerlib::{
    Body, Space, Stream, Vec2,
    avoid::{self, Contacts, Crowd, HalfPlane, Manner, Place, Walker},
    grid::Member,
    math, steer,
    walls::Walls,
};

fn worst(planes: &[HalfPlane], velocity: Vec2) -> f32 {
    planes.iter().map(|plane| plane.violation(velocity)).fold(0.0, f32::max)
}

#[test]
fn velocities_agree_with_dodgy() {
    let theirs = |vector: Vec2| dodgy_2d::Vec2::new(vector.x, vector.y);
    let agent = |position: Vec2, velocity: Vec2| dodgy_2d::Agent {
        position: theirs(position),
        velocity: theirs(velocity),
        radius: 8.0,
        avoidance_responsibility: 1.0,
    };
    let (mut dodges, mut compromises) = (0, 0);
    for seed in 0..3000 {
        let mut rng = Stream::new(seed, 0);
        let (velocity, wish) = (point(&mut rng, 70.0), point(&mut rng, 90.0));
        let horizon = rng.random_range(0.3..3.0);
        let (mut planes, mut others) = (Vec::new(), Vec::new());
        for _ in 0..rng.random_range(1..=10) {
            let offset = math::fan(rng.random()) * rng.random_range(16.5..90.0);
            let other = point(&mut rng, 70.0);
            let change = avoid::escape(offset, velocity - other, 16.0, horizon);
            // dodgy halves a dodge, but lets each agent use all the room to spare.
            let share = if change.least > 0.0 { 0.5 } else { 1.0 };
            planes.push(HalfPlane::new(change.normal, change.normal.dot(velocity) + share * change.least));
            others.push(Cow::Owned(agent(offset, other)));
        }
        let options = dodgy_2d::AvoidanceOptions {
            obstacle_margin: 0.0,
            time_horizon: horizon,
            obstacle_time_horizon: 1.0,
        };
        let expected = agent(Vec2::ZERO, velocity).compute_avoiding_velocity(
            &others,
            &[],
            theirs(wish),
            100.0,
            0.02,
            &options,
        );
        let (expected, found) = (Vec2::new(expected.x, expected.y), avoid::solve(&planes, 0, wish, 100.0));
        if worst(&planes, expected) < 0.01 {
            assert!(found.distance(expected) < 0.1, "seed {seed}: {found} for {expected}");
            dodges += usize::from(found.distance(wish) > 1.0);
        } else {
            assert!((worst(&planes, found) - worst(&planes, expected)).abs() < 0.1, "seed {seed}");
            compromises += 1;
        }
    }
    assert!(dodges > 1000 && compromises > 100, "{dodges} dodges, {compromises} compromises");
}

#[test]
fn firm_planes_and_the_top_speed_hold_when_nothing_else_can() {
    for seed in 0..2000 {
        let mut rng = Stream::new(seed, 0);
        // Few directions, so that many edges are parallel.
        let mut plane = |least: std::ops::Range<f32>| {
            let normal = math::direction(rng.random_range(0..12) as f32 * std::f32::consts::FRAC_PI_6);
            HalfPlane::new(normal, rng.random_range(least))
        };
        let planes: Vec<_> =
            (0..12).map(|index| plane(if index < 3 { -20.0..0.0 } else { -90.0..150.0 })).collect();
        let velocity = avoid::solve(&planes, 3, point(&mut rng, 200.0), 100.0);
        assert!(
            velocity.length() <= 100.001 && worst(&planes[..3], velocity) < 0.01,
            "seed {seed}: {velocity}"
        );
    }
}

/// Sends 60 walkers from a few piles to a ring, pushing them into the grid in an order drawn from `shuffle`.
fn crossing_hash(shuffle: u64) -> u64 {
    let mut rng = Stream::new(5, 0);
    let mut walkers: Vec<(Member, Manner)> =
        (0..60).map(|id| (member(&mut rng, id, math::fan(id % 7) * 90.0), Manner::default())).collect();
    walkers.shuffle(&mut Stream::new(shuffle, 0));
    let goal = |member: &Member| math::direction(member.id as f32 * std::f32::consts::TAU / 60.0) * 200.0;
    let (mut crowd, mut contacts, walls) = (Crowd::default(), Contacts::default(), Walls::default());
    for _ in 0..450 {
        let members: Vec<_> = walkers.iter().map(|(member, _)| *member).collect();
        let grid = grid_of(&members, Space::OPEN, Walker::first_reach(8.0));
        crowd.begin(&grid);
        for (index, (member, manner)) in walkers.iter().enumerate() {
            let body =
                Body::new(8.0, 100.0, 400.0, 1.0 / 30.0).moving(member.position, member.velocity, Vec2::X);
            let offset = goal(member) - member.position;
            let wish =
                if offset.length() < 1.0 { Vec2::ZERO } else { steer::arrive(&body, offset, Vec2::ZERO) };
            let mut walker = Walker::new(body, wish, *manner);
            walker.goal = Some(goal(member));
            crowd.enter(index, walker);
        }
        let decisions: Vec<_> = (0..60).map(|index| crowd.decide(&grid, &walls, index)).collect();
        let mut places = Vec::new();
        for (index, (member, manner)) in walkers.iter_mut().enumerate() {
            let (walker, decision) = (crowd.walker(index).unwrap(), decisions[index].unwrap());
            (member.velocity, *manner) = (decision.velocity.unwrap_or(walker.unhindered), decision.manner);
            places.push(Place::new(member.position + member.velocity * walker.body.dt, true));
        }
        contacts.resolve(&crowd, &grid, &walls, &decisions, &mut places);
        walkers.iter_mut().zip(places).for_each(|((member, _), place)| member.position = place.position);
    }
    assert!(walkers.iter().all(|(member, _)| member.position.distance(goal(member)) < 8.0));
    walkers.sort_by_key(|(member, _)| member.id);
    hash(walkers.iter().map(|(member, _)| member.position))
}

#[test]
fn avoidance_has_one_hash_on_every_processor_and_in_any_order() {
    assert_eq!([crossing_hash(1), crossing_hash(2)], [13111759054123763644; 2]);
}
