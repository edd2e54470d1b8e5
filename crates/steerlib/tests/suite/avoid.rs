use crate::{crowds::*, same_bits::hash};
use rand::{RngExt, seq::SliceRandom};
use std::borrow::Cow;
use steerlib::{
    AgentRng, Body, Space, Vec2,
    grid::{Grid, Member},
    internal::avoid::{self, Contacts, Crowd, Decision, HalfPlane, Manner, Place, Walker},
    math, steer,
    walls::{Edge, Solid, Walls},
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
        let mut rng = AgentRng::new(seed, 0);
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
        let mut rng = AgentRng::new(seed, 0);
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

/// Everyone's decision, made `part` slots at a time.
fn decide(crowd: &Crowd, grid: &Grid, walls: &Walls, part: usize) -> Vec<Option<Decision>> {
    let mut decisions = vec![None; grid.members().len()];
    for (count, decisions) in decisions.chunks_mut(part).enumerate() {
        crowd.decide(grid, walls, count * part, decisions);
    }
    decisions
}

#[test]
fn a_walker_dodges_its_ten_nearest_in_any_crowd() {
    let (mut crowd, mut dodges) = (Crowd::default(), 0);
    for seed in 0..240 {
        let (members, space, mut rng) = awkward(seed);
        let (grid, own) = (grid_of(&members, space, rng.random_range(10.0..200.0)), members[0]);
        let body = Body::new(8.0, 128.0, 1e6, 0.01).moving(own.position, Vec2::X * 128.0, Vec2::X);
        let mut walker = Walker::new(body, point(&mut rng, 90.0), Manner::default());
        // One who is at its goal does not keep right.
        (walker.horizon, walker.goal, walker.layers) = (1.0, Some(own.position), 3);
        crowd.begin(&grid);
        crowd.enter(grid.slot(0), walker);
        let decisions = decide(&crowd, &grid, &Walls::default(), usize::MAX);
        assert_eq!(decisions.iter().flatten().count(), 1);

        let mut others: Vec<_> = members[1..]
            .iter()
            .filter(|other| other.layers & 3 != 0)
            .map(|other| (space.offset(own.position, other.position), other.velocity))
            .filter(|(offset, _)| offset.length() < 16.0 + 256.0)
            .collect();
        others.sort_by(|a, b| a.0.length().total_cmp(&b.0.length()));
        let plane = |&(offset, velocity): &(Vec2, Vec2)| {
            let change = avoid::escape(offset, body.velocity - velocity, 1.04 * 16.0, 1.0);
            HalfPlane::new(change.normal, change.normal.dot(body.velocity) + change.least)
        };
        let planes: Vec<_> = others.iter().take(10).map(plane).collect();
        let expected = avoid::solve(&planes, 0, walker.wish, 128.0);
        let found = decisions[grid.slot(0)].unwrap().velocity.unwrap_or(walker.wish);
        assert!(found.distance(expected) < 0.01, "seed {seed}: {found} for {expected}");
        dodges += usize::from(found != walker.wish);
    }
    assert!(dodges > 100, "{dodges}");
}

#[test]
fn a_crush_in_a_wedge_pushes_nobody_into_a_wall() {
    let corners = [Vec2::ZERO, Vec2::new(200.0, -50.0), Vec2::new(200.0, 50.0)];
    let (mut crowd, mut contacts, mut walls) = (Crowd::default(), Contacts::default(), Walls::default());
    walls.set_obstacles(
        [0, 1, 2].map(|at| Solid::Capsule(Edge::new(corners[at], corners[(at + 1) % 3], 0.0))),
    );
    let mut rng = AgentRng::new(1, 0);
    let mut members: Vec<_> = (0..60).map(|id| member(&mut rng, id, Vec2::X * 150.0)).collect();
    for _ in 0..60 {
        let grid = grid_of(&members, Space::OPEN, Walker::first_reach(8.0));
        let mut places = vec![Place::new(Vec2::ZERO, true); members.len()];
        crowd.begin(&grid);
        for (index, member) in members.iter().enumerate() {
            let body = Body::new(8.0, 100.0, 400.0, 0.02).moving(member.position, Vec2::ZERO, Vec2::X);
            crowd.enter(grid.slot(index), Walker::new(body, Vec2::ZERO, Manner::default()));
            places[grid.slot(index)].position = member.position;
        }
        contacts.resolve(&crowd, &grid, &walls, &decide(&crowd, &grid, &walls, 64), &mut places);
        for (index, member) in members.iter_mut().enumerate() {
            member.position = places[grid.slot(index)].position;
            assert!(walls.is_clear(Vec2::X * 150.0, member.position, 7.9), "{}", member.position);
        }
    }
    assert!(members.iter().any(|member| member.position.x < 40.0));
}

/// Sends 60 walkers from a few piles to a ring, pushing them into the grid in an order drawn from `shuffle`, and
/// deciding for `part` of them at a time.
fn crossing_hash(mut crowd: Crowd, shuffle: u64, part: usize) -> u64 {
    let mut rng = AgentRng::new(5, 0);
    let mut walkers: Vec<(Member, Manner)> =
        (0..60).map(|id| (member(&mut rng, id, math::fan(id % 7) * 90.0), Manner::default())).collect();
    walkers.shuffle(&mut AgentRng::new(shuffle, 0));
    let goal = |member: &Member| math::direction(member.id as f32 * std::f32::consts::TAU / 60.0) * 200.0;
    let (mut contacts, mut walls) = (Contacts::default(), Walls::default());
    walls.set_obstacles([Solid::Capsule(Edge::new(Vec2::ZERO, Vec2::ONE, 10.0))]);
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
            crowd.enter(grid.slot(index), walker);
        }
        let decisions = decide(&crowd, &grid, &walls, part);
        let mut places = [Place::new(Vec2::ZERO, true); 60];
        for (index, (member, manner)) in walkers.iter_mut().enumerate() {
            let slot = grid.slot(index);
            let (walker, decision) = (crowd.walker(slot).unwrap(), decisions[slot].unwrap());
            (member.velocity, *manner) = (decision.velocity.unwrap_or(walker.unhindered), decision.manner);
            places[slot].position = member.position + member.velocity * walker.body.dt;
        }
        contacts.resolve(&crowd, &grid, &walls, &decisions, &mut places);
        for (index, (member, _)) in walkers.iter_mut().enumerate() {
            member.position = places[grid.slot(index)].position;
        }
    }
    assert!(walkers.iter().all(|(member, _)| member.position.distance(goal(member)) < 8.0));
    walkers.sort_by_key(|(member, _)| member.id);
    hash(walkers.iter().map(|(member, _)| member.position))
}

#[test]
fn a_push_takes_away_the_speed_that_it_undoes_and_adds_none() {
    let after = |x: f32| avoid::slowed(Vec2::new(8.0, 3.0), Vec2::X * x, 0.5);
    assert_eq!([-1.0, -100.0, 100.0, 0.0].map(after), [6.0, 0.0, 8.0, 8.0].map(|x| Vec2::new(x, 3.0)));
}

#[test]
fn avoidance_has_one_hash_on_every_processor_and_in_any_order() {
    let hashes = [
        crossing_hash(Crowd::default(), 1, 60),
        crossing_hash(Crowd::default(), 2, 3),
        crossing_hash(Crowd::default().on_baseline_instructions(), 1, 60),
    ];
    assert_eq!(hashes, [2855130894843362381; 3]);
}
