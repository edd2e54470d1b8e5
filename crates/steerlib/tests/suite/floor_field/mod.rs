//! The floor-field automaton, with bodies that slide along walls as the plugin's do.

mod changing_walls;

use glam::UVec2;
use rand::RngExt;
use std::sync::Arc;
use steerlib::{
    AgentRng, Frame, Space, Vec2,
    internal::crowd::floor_field::{
        CellAgent, CellView, Floor, FloorContext, FloorParams, Layout, Neighbourhood::*, Tiling::*,
    },
    math,
    walls::{Edge, Map, Solid, Tiles, Walls},
};

const SQUARES: Layout = Layout::new(Square, Moore, 0.4, 1);
const VON_NEUMANN: Layout = Layout::new(Square, VonNeumann, 0.4, 1);
const LAYOUTS: [Layout; 8] = [
    SQUARES,
    VON_NEUMANN,
    Layout::new(Hexagonal, Moore, 0.4, 1),
    Layout::new(Triangular, Moore, 0.4, 1),
    Layout::new(Triangular, VonNeumann, 0.4, 1),
    Layout::new(Square, Moore, 0.4, 3),
    Layout::new(Hexagonal, Moore, 0.4, 2),
    Layout::new(Triangular, Moore, 0.4, 2),
];

/// At a metre a second, a tick of this length is one step along a row of squares.
const STEP: f32 = 0.4;

struct Simulation {
    floor: Floor,
    walls: Walls,
    space: Space,
    people: Vec<CellAgent>,
}

impl Simulation {
    fn new(layout: Layout) -> Self {
        Self::with(FloorParams::new(layout, 0.3, 0.3, 0.0), Space::OPEN)
    }

    fn with(params: FloorParams, space: Space) -> Self {
        Self { floor: Floor::new(params, space), walls: Walls::default(), space, people: Vec::new() }
    }

    fn build(&mut self, walls: &[[Vec2; 2]]) {
        self.walls.set_obstacles(walls.iter().map(|&[a, b]| Solid::Capsule(Edge::new(a, b, 0.0))));
        self.floor.set_walls(&self.walls);
    }

    fn edit(&mut self, removed: Option<Solid>, added: Option<Solid>) {
        self.walls.edit_obstacles(removed, added);
        self.floor.set_walls(&self.walls);
    }

    /// Grows the field of `goal` for someone who stays at `asker`.
    fn grow(&mut self, asker: Vec2, goal: Vec2, ticks: usize) {
        for _ in 0..ticks {
            self.people.clear();
            self.add(asker, Some(goal));
            self.run(1, STEP);
        }
    }

    fn add(&mut self, position: Vec2, goal: Option<Vec2>) -> &mut CellAgent {
        let mut agent = CellAgent::new(self.people.len() as u64, position, 0.2, 1.0);
        (agent.goal, agent.preferred_velocity) = (goal, goal.map_or(Vec2::ZERO, |goal| goal - position));
        self.people.push_mut(agent)
    }

    fn run(&mut self, ticks: usize, dt: f32) {
        for _ in 0..ticks {
            self.floor.advance(&mut self.people, &FloorContext::new(dt, 5));
            for agent in &mut self.people {
                let end = self.walls.slide(agent.position, agent.travel(), 1.0, agent.radius).0;
                agent.position = self.space.wrap(end);
            }
        }
    }

    fn closest(&self) -> f32 {
        let gap = |a: &CellAgent, b: &CellAgent| self.space.offset(a.position, b.position).length();
        let pairs =
            self.people.iter().enumerate().flat_map(|(at, a)| self.people[..at].iter().map(move |b| (a, b)));
        pairs.map(|(a, b)| gap(a, b)).fold(f32::INFINITY, f32::min)
    }

    fn cells(&self, half: f32, goal: Option<Vec2>) -> Vec<CellView> {
        let mut cells = Vec::new();
        self.floor.visit(Vec2::splat(-half), Vec2::splat(half), goal, |cell| cells.push(cell));
        cells
    }
}

fn square(x: i32, y: i32) -> Vec2 {
    (Vec2::new(x as f32, y as f32) + 0.5) * 0.4
}

/// Room for 4,000 trials that cannot disturb each other.
fn trial_cells() -> impl Iterator<Item = Vec2> {
    (0..4000).map(|index| square(index % 64 * 6, index / 64 * 6))
}

fn fraction(sim: &Simulation, dir: Vec2) -> f32 {
    sim.people.iter().filter(|agent| agent.travel().distance(dir * 0.4) < 0.01).count() as f32 / 4000.0
}

/// A square room of side 4, with a door in the middle of one wall.
fn room(door: f32, transform: impl Fn(Vec2) -> Vec2) -> Vec<[Vec2; 2]> {
    let half = 0.5 * door;
    let corners = [(2.0, half), (2.0, 2.0), (-2.0, 2.0), (-2.0, -2.0), (2.0, -2.0), (2.0, -half)];
    corners.map(|corner| transform(corner.into())).array_windows().copied().collect()
}

#[test]
fn cells_are_picked_by_preference_times_the_exponential_of_the_field() {
    let mut sim = Simulation::new(VON_NEUMANN);
    for start in trial_cells() {
        let agent = sim.add(start, None);
        (agent.preferred_velocity, agent.couplings.static_coupling) = (Vec2::Y, 1.0);
        agent.couplings.preferences = [[0.0, 1.0, 0.0], [2.0, 0.5, 0.0], [0.0, 3.0, 0.0]];
    }
    sim.run(1, STEP);
    let e = std::f32::consts::E;
    let weights =
        [(Vec2::Y, e), (Vec2::NEG_X, 2.0), (Vec2::ZERO, 0.5), (Vec2::X, 0.0), (Vec2::NEG_Y, 3.0 / e)];
    let total: f32 = weights.iter().map(|(_, weight)| weight).sum();
    for (dir, weight) in weights {
        let found = fraction(&sim, dir);
        assert!((found - weight / total).abs() < 0.02, "{dir}: {found}");
    }
}

#[test]
fn each_lattice_has_its_number_of_neighbours_and_the_same_room_for_a_person() {
    for (layout, neighbours) in LAYOUTS.into_iter().zip([8, 4, 6, 12, 3]) {
        let mut sim = Simulation::new(layout);
        let cells = sim.cells(19.99, None);
        assert!((cells.len() as f32 / 10_000.0 - 1.0).abs() < 0.03, "{layout:?}");
        let mut dirs = Vec::new();
        for id in 0..200 {
            sim.people.clear();
            let agent = sim.add(cells[0].centre, None);
            (agent.id, agent.preferred_velocity, agent.couplings.static_coupling) = (id, Vec2::X, 0.0);
            sim.run(1, 0.1);
            dirs.extend(
                sim.people[0].travel().try_normalize().map(|dir| (dir * 20.0).round().as_ivec2().to_array()),
            );
        }
        dirs.sort_unstable();
        dirs.dedup();
        assert_eq!(dirs.len(), neighbours, "{layout:?}");
    }
}

#[test]
fn one_rival_wins_a_cell_unless_friction_stops_both() {
    for friction in [0.0, 0.4, 1.0] {
        let mut sim = Simulation::with(FloorParams::new(VON_NEUMANN, 0.3, 0.3, friction), Space::OPEN);
        for start in trial_cells() {
            for dir in [Vec2::X, Vec2::NEG_X] {
                let agent = sim.add(start - 0.4 * dir, None);
                (agent.preferred_velocity, agent.couplings.static_coupling) = (dir, 30.0);
            }
        }
        sim.run(1, STEP);
        assert!(sim.people.chunks(2).all(|pair| pair.iter().any(|agent| agent.travel().length() < 0.01)));
        for dir in [Vec2::X, Vec2::NEG_X] {
            assert!((fraction(&sim, dir) - 0.5 * (1.0 - friction)).abs() < 0.025, "{friction}");
        }
    }
}

#[test]
fn a_cell_is_free_only_in_the_step_after_it_is_left() {
    let mut sim = Simulation::new(VON_NEUMANN);
    for x in 0..4 {
        let agent = sim.add(square(-x, 0), None);
        (agent.preferred_velocity, agent.couplings.static_coupling) = (Vec2::X, 30.0);
        agent.couplings.preferences[1] = [0.0, 1.0, 0.0];
    }
    for step in 1..=4 {
        sim.run(1, STEP);
        assert_eq!(sim.people.iter().filter(|agent| agent.travel().x > 0.2).count(), step);
    }
}

#[test]
fn traces_decay_and_diffuse_at_their_rates() {
    let mut sim = Simulation::with(FloorParams::new(VON_NEUMANN, 0.3, 0.4, 0.0), Space::OPEN);
    let trial_cells: Vec<_> =
        (0..1600).map(|index| square(index % 40 * 6 - 120, index / 40 * 6 - 120)).collect();
    for &start in &trial_cells {
        let agent = sim.add(start, None);
        (agent.preferred_velocity, agent.couplings.static_coupling) = (Vec2::X, 30.0);
    }
    let count = |sim: &Simulation, keep: &dyn Fn(Vec2) -> bool| {
        sim.cells(50.0, None).iter().filter(|cell| keep(cell.centre)).map(|cell| cell.traces).sum::<u32>()
            as f32
            / 1600.0
    };
    let is_start = |at: Vec2| (at / 0.4).floor().as_ivec2().to_array().iter().all(|index| index % 6 == 0);
    sim.run(1, STEP);
    assert_eq!(count(&sim, &is_start), 1.0);
    sim.people.iter_mut().for_each(|agent| agent.preferred_velocity = Vec2::ZERO);
    sim.run(1, STEP);
    assert!((count(&sim, &|_| true) - 0.7).abs() < 0.03);
    assert!((count(&sim, &is_start) - 0.7 * 0.6).abs() < 0.03);
}

#[test]
fn a_trace_draws_a_follower_by_the_exponential_of_the_coupling() {
    let mut sim = Simulation::with(FloorParams::new(VON_NEUMANN, 0.0, 0.0, 0.0), Space::OPEN);
    for start in trial_cells() {
        let leader = sim.add(start + 0.4 * Vec2::X, None);
        (leader.preferred_velocity, leader.couplings.static_coupling) = (Vec2::X, 30.0);
        let follower = sim.add(start, None);
        (follower.couplings.static_coupling, follower.couplings.dynamic_coupling) = (0.0, 2.0);
    }
    sim.run(1, STEP);
    for pair in sim.people.chunks_mut(2) {
        (pair[0].preferred_velocity, pair[1].preferred_velocity) = (Vec2::ZERO, Vec2::X);
    }
    sim.run(2, STEP * 0.5);
    sim.people.iter_mut().for_each(|agent| agent.preferred_velocity = Vec2::ZERO);
    sim.run(2, STEP);
    let followed =
        sim.people.chunks(2).zip(trial_cells()).filter(|(pair, start)| pair[1].position.x > start.x + 0.2);
    let pull = 2.0_f32.exp();
    assert!((followed.count() as f32 / 4000.0 - pull / (pull + 4.0)).abs() < 0.025);
}

#[test]
fn the_static_field_leads_round_walls_unless_it_is_straight() {
    for (layout, straight_line) in LAYOUTS.into_iter().flat_map(|layout| [(layout, false), (layout, true)]) {
        let (mut sim, goal) = (Simulation::new(layout), Vec2::new(-4.0, 0.3));
        sim.build(&room(1.0, |corner| corner));
        sim.add(Vec2::ZERO, Some(goal)).couplings.straight_line = straight_line;
        sim.run(300, 0.1);
        assert_eq!(sim.people[0].position.distance(goal) < 0.01, !straight_line, "{layout:?}");
    }
}

#[test]
fn the_static_field_is_the_true_distance_and_not_a_count_of_steps() {
    let (mut sim, goal) = (Simulation::new(VON_NEUMANN), square(0, 0));
    sim.build(&[[Vec2::new(50.0, 0.0), Vec2::new(51.0, 0.0)]]);
    sim.add(square(40, 0), Some(goal));
    sim.run(20, 0.02);
    let cells = sim.cells(4.0, Some(goal));
    let farthest = cells.iter().map(|cell| cell.centre.distance(goal)).fold(0.0, f32::max);
    assert!(
        cells.iter().all(|cell| (cell.nearness - (1.0 - cell.centre.distance(goal) / farthest)).abs() < 0.01)
    );
}

#[test]
fn a_narrow_door_lets_people_out_wherever_it_lies() {
    for (layout, trial) in LAYOUTS.into_iter().flat_map(|layout| (0..24).map(move |trial| (layout, trial))) {
        let turn = math::direction(if trial < 12 {
            (trial % 2) as f32 * std::f32::consts::FRAC_PI_2
        } else {
            trial as f32
        });
        let transform = |point: Vec2| turn.rotate(point) + Vec2::new(0.071, 0.053) * trial as f32;
        let (mut sim, goal) = (Simulation::new(layout), transform(Vec2::new(4.0, 0.0)));
        sim.build(&room(0.8, transform));
        sim.add(transform(Vec2::new(0.0, 1.0)), Some(goal));
        sim.run(300, 0.05);
        assert!(sim.people[0].position.distance(goal) < 0.01, "{layout:?}, trial {trial}");
    }
}

#[test]
fn nobody_steps_through_a_thin_wall_or_a_slit() {
    for (layout, slit) in LAYOUTS.into_iter().flat_map(|layout| [(layout, 0.0), (layout, 0.3)]) {
        let (mut sim, turn) = (Simulation::new(layout), math::direction(0.8));
        sim.build(&room(slit, |corner| turn.rotate(corner)));
        for index in 0..20 {
            sim.add(math::fan(index), Some(turn * 5.0)).couplings.static_coupling = 2.0;
        }
        for _ in 0..200 {
            sim.floor.advance(&mut sim.people, &FloorContext::new(0.1, 5));
            // Nothing but the automaton keeps these bodies in.
            sim.people.iter_mut().for_each(|agent| agent.position += agent.travel());
        }
        let is_inside = |agent: &CellAgent| {
            (turn * Vec2::new(1.0, -1.0)).rotate(agent.position).abs().max_element() < 2.0
        };
        assert!(sim.people.iter().all(is_inside), "{layout:?}");
    }
}

#[test]
fn a_pile_spreads_to_free_cells_and_then_stands() {
    for layout in LAYOUTS {
        let mut sim = Simulation::new(layout);
        (0..300).for_each(|_| _ = sim.add(Vec2::new(0.13, 0.0), None));
        sim.run(60, 0.1);
        assert!(sim.closest() > 0.35, "{layout:?}: {}", sim.closest());
        assert!(sim.people.iter().all(|agent| agent.position.length() < 5.5 && agent.travel() == Vec2::ZERO));
    }
}

#[test]
fn people_keep_apart_across_an_edge_of_a_wrapping_world() {
    let space = Space::wrapping(Vec2::new(-1.0, -2.1), Vec2::new(3.3, 1.0)).unwrap();
    for layout in LAYOUTS {
        let (mut sim, mut covered) =
            (Simulation::with(FloorParams::new(layout, 0.3, 0.3, 0.0), space), Vec2::ZERO);
        (0..12).for_each(|index| sim.add(math::fan(index) * 0.9, None).preferred_velocity = Vec2::ONE);
        sim.run(20, 0.1);
        for _ in 0..200 {
            sim.run(1, 0.1);
            covered += sim.people[0].travel();
            assert!(sim.closest() > 0.2, "{layout:?}: {}", sim.closest());
        }
        assert!(covered.min_element() > 5.0, "{layout:?}: {covered}");
    }
}

#[test]
fn the_result_is_bit_identical_in_any_order_of_agents() {
    let ends = |is_shuffled: bool| {
        let mut sim = Simulation::with(FloorParams::new(SQUARES, 0.3, 0.3, 0.3), Space::OPEN);
        sim.build(&room(1.0, |corner| corner));
        for index in 0..40 {
            let agent = sim.add(math::fan(index % 7), Some(Vec2::new(6.0, index as f32)));
            (agent.speed, agent.couplings.dynamic_coupling) = (1.0 + 0.01 * index as f32, 1.0);
        }
        for _ in 0..200 {
            sim.people.rotate_left(if is_shuffled { 7 } else { 0 });
            sim.run(1, 0.05);
        }
        sim.people.sort_by_key(|agent| agent.id);
        sim.people.iter().map(|agent| agent.position).collect::<Vec<_>>()
    };
    assert_eq!(ends(false), ends(true));
}

#[test]
fn every_lattice_has_one_hash_on_every_processor() {
    let ends = LAYOUTS.into_iter().flat_map(|layout| {
        let mut sim = Simulation::new(layout);
        sim.build(&[[Vec2::ZERO, Vec2::ONE]]);
        for dir in (0..12).map(math::fan) {
            sim.add(dir * -2.0, Some(Vec2::X * 4.0_f32.copysign(dir.x)));
        }
        sim.run(30, 0.1);
        sim.people.into_iter().map(|agent| agent.position)
    });
    assert_eq!(crate::determinism::hash(ends), 11983079248298990244);
}
