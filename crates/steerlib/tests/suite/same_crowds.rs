//! Hashes of the crowd models that must be equal on every processor. The automaton's is with its own tests.

use crate::same_bits::hash;
use steerlib::{
    AgentRng, Space, Vec2,
    grid::{Grid, Member},
    internal::crowd::{personal_space, social_force, swarm},
    math,
    walls::{Edge, Solid, Walls},
};

const PEOPLE: usize = 40;
const DT: f32 = 0.05;

/// Sends a ring of people across its middle, where a wall stands. `walk` gives one person's next velocity.
fn crossing(mut walk: impl FnMut(&Grid, &Walls, &[Vec2], usize) -> Vec2) -> u64 {
    let (mut grid, mut walls) = (Grid::default(), Walls::default());
    walls.set_obstacles([Solid::Capsule(Edge::new(Vec2::ZERO, Vec2::ONE, 0.1))]);
    let ways: Vec<_> = (0..PEOPLE as u64).map(math::fan).collect();
    let mut people: Vec<_> = ways.iter().map(|&way| (way * -4.0, Vec2::ZERO)).collect();
    for _ in 0..120 {
        grid.clear();
        for (id, &(position, velocity)) in (0..).zip(&people) {
            grid.push(Member::new(id, position, velocity, ways[id as usize], 0.2, 1));
        }
        grid.sort(Space::OPEN, 1.2);
        for (index, person) in people.iter_mut().enumerate() {
            *person = walls.slide(person.0, walk(&grid, &walls, &ways, index), DT, 0.2);
        }
    }
    assert!(people.iter().zip(&ways).all(|(person, &way)| person.0.dot(way) > -3.5));
    hash(people.iter().flat_map(|&(position, velocity)| [position, velocity]))
}

#[test]
fn social_forces_have_one_hash() {
    let mut constants = social_force::Constants::HELBING;
    (constants.repulsion, constants.time_gap, constants.sidestep) = (200.0, 0.5, 2.0);
    let hashes = [false, true].map(|baseline| {
        crossing(|grid, walls, ways, index| {
            let (me, throng) =
                (grid.members()[index], social_force::Throng::new(grid, ways, 1.0, usize::MAX));
            let mut step = social_force::Step::new(&constants, 0.2, me.velocity, ways[index], DT);
            if baseline { throng.on_baseline_instructions() } else { throng }.surround(index, &mut step);
            walls.near(me.position, 1.0, |edge| {
                step.touch(edge.away(me.position).0, edge.away(me.position).1)
            });
            step.finish()
        })
    });
    assert_eq!(hashes, [15254095931411661783; 2]);
}

#[test]
fn personal_space_has_one_hash() {
    let (mut outlooks, mut temper) =
        ([personal_space::Outlook::default(); PEOPLE], personal_space::Temper::default());
    (temper.radius, temper.crowding, temper.layers) = (0.9, 1.75, 1);
    (temper.stretch, temper.strength, temper.relaxation) = (0.6, 3.0, 0.2);
    let hash = crossing(|grid, walls, ways, index| {
        let person = personal_space::Person::new(index, ways[index], 1.0, f32::INFINITY);
        person.step(&personal_space::Scene::new(grid, walls, ways), &mut outlooks[index], DT, || temper)
    });
    assert_eq!(hash, 15846793774889094085);
}

#[test]
fn swarms_have_one_hash() {
    let (mut particles, mut rng): ([_; PEOPLE], _) =
        (std::array::from_fn(|_| swarm::Particle::default()), AgentRng::new(3, 0));
    let hash = crossing(|grid, walls, ways, index| {
        let mut walker = swarm::Walker::default();
        (walker.index, walker.wish, walker.speed) = (index, ways[index], 1.0);
        walker.goal = Some(ways[index] * 9.0);
        particles[index].walk(
            &swarm::Scene::new(grid, ways, walls, &|_| 0.0, 1.0, DT),
            &walker,
            || None,
            &mut rng,
        )
    });
    assert_eq!(hash, 7695272753765867511);
}
