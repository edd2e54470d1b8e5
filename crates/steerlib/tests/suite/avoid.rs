use crate::{crowds::*, determinism::hash};
use rand::{RngExt, seq::SliceRandom};
use std::borrow::Cow;
use steerlib::{
    AgentRng, Body, Space, Vec2,
    grid::{Grid, Member},
    internal::avoid::{self, AvoidanceState, ContactBody, Contacts, Crowd, HalfPlane, OrcaAgent, Solution},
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
    let (mut dodges, mut infeasible) = (0, 0);
    for seed in 0..3000 {
        let mut rng = AgentRng::new(seed, 0);
        let (velocity, preferred) = (point(&mut rng, 70.0), point(&mut rng, 90.0));
        let horizon = rng.random_range(0.3..3.0);
        let (mut planes, mut others) = (Vec::new(), Vec::new());
        for _ in 0..rng.random_range(1..=10) {
            let offset = math::fan(rng.random()) * rng.random_range(16.5..90.0);
            let other = point(&mut rng, 70.0);
            let change = avoid::orca_correction(offset, velocity - other, 16.0, horizon);
            // dodgy halves a dodge, but lets each agent use all the room to spare.
            let share = if change.min_speed > 0.0 { 0.5 } else { 1.0 };
            planes
                .push(HalfPlane::new(change.normal, change.normal.dot(velocity) + share * change.min_speed));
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
            theirs(preferred),
            100.0,
            0.02,
            &options,
        );
        let (expected, found) =
            (Vec2::new(expected.x, expected.y), avoid::solve(&planes, 0, preferred, 100.0));
        if worst(&planes, expected) < 0.01 {
            assert!(found.distance(expected) < 0.1, "seed {seed}: {found} for {expected}");
            dodges += usize::from(found.distance(preferred) > 1.0);
        } else {
            assert!((worst(&planes, found) - worst(&planes, expected)).abs() < 0.1, "seed {seed}");
            infeasible += 1;
        }
    }
    assert!(dodges > 1000 && infeasible > 100, "{dodges} dodges, {infeasible} infeasible");
}

#[test]
fn hard_constraints_and_the_top_speed_hold_when_nothing_else_can() {
    for seed in 0..2000 {
        let mut rng = AgentRng::new(seed, 0);
        // Few directions, so that many edges are parallel.
        let mut plane = |min_speed: std::ops::Range<f32>| {
            let normal = math::direction(rng.random_range(0..12) as f32 * std::f32::consts::FRAC_PI_6);
            HalfPlane::new(normal, rng.random_range(min_speed))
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

/// Everyone's solution, computed `part` slots at a time.
fn solve_orca(crowd: &Crowd, grid: &Grid, walls: &Walls, part: usize) -> Vec<Option<Solution>> {
    let mut solutions = vec![None; grid.members().len()];
    for (count, solutions) in solutions.chunks_mut(part).enumerate() {
        crowd.solve_orca(grid, walls, count * part, solutions);
    }
    solutions
}

#[test]
fn an_agent_avoids_its_ten_nearest_in_any_crowd() {
    let (mut crowd, mut dodges) = (Crowd::default(), 0);
    for seed in 0..240 {
        let (members, space, mut rng) = awkward(seed);
        let (grid, own) = (grid_of(&members, space, rng.random_range(10.0..200.0)), members[0]);
        let body = Body::new(8.0, 128.0, 1e6, 0.01).moving(own.position, Vec2::X * 128.0, Vec2::X);
        let mut agent = OrcaAgent::new(body, point(&mut rng, 90.0), AvoidanceState::default());
        // One who is at its goal does not go round anyone.
        (agent.horizon, agent.goal, agent.layers) = (1.0, Some(own.position), 3);
        crowd.begin(&grid, 1.0 / 30.0);
        crowd.add_agent(grid.slot(0), agent);
        let solutions = solve_orca(&crowd, &grid, &Walls::default(), usize::MAX);
        assert_eq!(solutions.iter().flatten().count(), 1);

        let mut others: Vec<_> = members[1..]
            .iter()
            .filter(|other| other.layers & 3 != 0)
            .map(|other| (space.offset(own.position, other.position), other.velocity))
            .filter(|(offset, _)| offset.length() < 16.0 + 256.0)
            .collect();
        others.sort_by(|a, b| a.0.length().total_cmp(&b.0.length()));
        let plane = |&(offset, velocity): &(Vec2, Vec2)| {
            let change = avoid::orca_correction(
                offset,
                body.velocity - velocity,
                if velocity == Vec2::ZERO { 1.03 } else { 1.05 } * 16.0,
                1.0,
            );
            HalfPlane::new(change.normal, change.normal.dot(body.velocity) + change.min_speed)
        };
        let planes: Vec<_> = others.iter().take(10).map(plane).collect();
        let expected = avoid::solve(&planes, 0, agent.preferred_velocity, 128.0);
        let found = solutions[grid.slot(0)].unwrap().velocity.unwrap_or(agent.preferred_velocity);
        assert!(found.distance(expected) < 0.01, "seed {seed}: {found} for {expected}");
        dodges += usize::from(found != agent.preferred_velocity);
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
        let grid = grid_of(&members, Space::OPEN, OrcaAgent::search_radius(8.0));
        let mut bodies = vec![ContactBody::new(Vec2::ZERO, true); members.len()];
        crowd.begin(&grid, 1.0 / 30.0);
        for (index, member) in members.iter().enumerate() {
            let body = Body::new(8.0, 100.0, 400.0, 0.02).moving(member.position, Vec2::ZERO, Vec2::X);
            crowd.add_agent(grid.slot(index), OrcaAgent::new(body, Vec2::ZERO, AvoidanceState::default()));
            bodies[grid.slot(index)].position = member.position;
        }
        contacts.resolve(&crowd, &grid, &walls, &solve_orca(&crowd, &grid, &walls, 64), &mut bodies);
        for (index, member) in members.iter_mut().enumerate() {
            member.position = bodies[grid.slot(index)].position;
            assert!(walls.is_clear(Vec2::X * 150.0, member.position, 7.9), "{}", member.position);
        }
    }
    assert!(members.iter().any(|member| member.position.x < 40.0));
}

/// Sends 60 agents from a few piles to a ring, pushing them into the grid in an order drawn from `shuffle`, and solving
/// for `part` of them at a time.
fn crossing_hash(mut crowd: Crowd, shuffle: u64, part: usize) -> u64 {
    let mut rng = AgentRng::new(5, 0);
    let mut agents: Vec<(Member, AvoidanceState)> = (0..60)
        .map(|id| (member(&mut rng, id, math::fan(id % 7) * 90.0), AvoidanceState::default()))
        .collect();
    agents.shuffle(&mut AgentRng::new(shuffle, 0));
    let goal = |member: &Member| math::direction(member.id as f32 * std::f32::consts::TAU / 60.0) * 200.0;
    let (mut contacts, mut walls) = (Contacts::default(), Walls::default());
    walls.set_obstacles([Solid::Capsule(Edge::new(Vec2::ZERO, Vec2::ONE, 10.0))]);
    for _ in 0..450 {
        let members: Vec<_> = agents.iter().map(|(member, _)| *member).collect();
        let grid = grid_of(&members, Space::OPEN, OrcaAgent::search_radius(8.0));
        crowd.begin(&grid, 1.0 / 30.0);
        for (index, (member, state)) in agents.iter().enumerate() {
            let body =
                Body::new(8.0, 100.0, 400.0, 1.0 / 30.0).moving(member.position, member.velocity, Vec2::X);
            let offset = goal(member) - member.position;
            let preferred =
                if offset.length() < 1.0 { Vec2::ZERO } else { steer::arrive(&body, offset, Vec2::ZERO) };
            let mut agent = OrcaAgent::new(body, preferred, *state);
            agent.goal = Some(goal(member));
            crowd.add_agent(grid.slot(index), agent);
        }
        let solutions = solve_orca(&crowd, &grid, &walls, part);
        let mut bodies = [ContactBody::new(Vec2::ZERO, true); 60];
        for (index, (member, state)) in agents.iter_mut().enumerate() {
            let slot = grid.slot(index);
            let (agent, solution) = (crowd.agent(slot).unwrap(), solutions[slot].unwrap());
            (member.velocity, *state) = (
                solution.velocity.map_or(agent.free_velocity, |safe| agent.body.approach(safe)),
                solution.state,
            );
            bodies[slot].position = member.position + member.velocity * agent.body.dt;
        }
        contacts.resolve(&crowd, &grid, &walls, &solutions, &mut bodies);
        for (index, (member, _)) in agents.iter_mut().enumerate() {
            member.position = bodies[grid.slot(index)].position;
        }
    }
    assert!(agents.iter().all(|(member, _)| member.position.distance(goal(member)) < 8.0));
    agents.sort_by_key(|(member, _)| member.id);
    hash(agents.iter().map(|(member, _)| member.position))
}

#[test]
fn a_push_takes_away_the_speed_that_it_undoes_and_adds_none() {
    let after = |x: f32| avoid::velocity_after_push(Vec2::new(8.0, 3.0), Vec2::X * x, 0.5);
    assert_eq!([-1.0, -100.0, 100.0, 0.0].map(after), [6.0, 0.0, 8.0, 8.0].map(|x| Vec2::new(x, 3.0)));
}

#[test]
fn avoidance_has_one_hash_on_every_processor_and_in_any_order() {
    let hashes = [
        crossing_hash(Crowd::default(), 1, 60),
        crossing_hash(Crowd::default(), 2, 3),
        crossing_hash(Crowd::default().on_baseline_instructions(), 1, 60),
    ];
    assert_eq!(hashes, [5705939636252733463; 3]);
}
