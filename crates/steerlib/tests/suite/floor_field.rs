//! The floor-field automaton, with bodies that slide along walls as the plugin's do.

use steerlib::{
    Space, Vec2,
    internal::crowd::floor_field::{
        CellView, Floor, Layout, Neighbourhood::*, Rules, Scene, Tiling::*, Walker,
    },
    math,
    walls::{Edge, Solid, Walls},
};

const SQUARES: Layout = Layout::new(Square, Moore, 0.4, 1);
const CROSSES: Layout = Layout::new(Square, VonNeumann, 0.4, 1);
const LAYOUTS: [Layout; 8] = [
    SQUARES,
    CROSSES,
    Layout::new(Hexagonal, Moore, 0.4, 1),
    Layout::new(Triangular, Moore, 0.4, 1),
    Layout::new(Triangular, VonNeumann, 0.4, 1),
    Layout::new(Square, Moore, 0.4, 3),
    Layout::new(Hexagonal, Moore, 0.4, 2),
    Layout::new(Triangular, Moore, 0.4, 2),
];

/// At a metre a second, a tick of this length is one step along a row of squares.
const STEP: f32 = 0.4;

struct Hall {
    floor: Floor,
    walls: Walls,
    space: Space,
    people: Vec<Walker>,
}

impl Hall {
    fn new(layout: Layout) -> Self {
        Self::with(Rules::new(layout, 0.3, 0.3, 0.0), Space::OPEN)
    }

    fn with(rules: Rules, space: Space) -> Self {
        Self { floor: Floor::new(rules, space), walls: Walls::default(), space, people: Vec::new() }
    }

    fn build(&mut self, walls: &[[Vec2; 2]]) {
        self.walls.set_obstacles(walls.iter().map(|&[a, b]| Solid::Capsule(Edge::new(a, b, 0.0))));
        self.floor.set_walls(&self.walls);
    }

    fn add(&mut self, position: Vec2, goal: Option<Vec2>) -> &mut Walker {
        let mut walker = Walker::new(self.people.len() as u64, position, 0.2, 1.0);
        (walker.goal, walker.wish) = (goal, goal.map_or(Vec2::ZERO, |goal| goal - position));
        self.people.push_mut(walker)
    }

    fn run(&mut self, ticks: usize, dt: f32) {
        for _ in 0..ticks {
            self.floor.advance(&mut self.people, &Scene::new(dt, 5));
            for walker in &mut self.people {
                let end = self.walls.slide(walker.position, walker.travel(), 1.0, walker.radius).0;
                walker.position = self.space.wrap(end);
            }
        }
    }

    fn closest(&self) -> f32 {
        let gap = |a: &Walker, b: &Walker| self.space.offset(a.position, b.position).length();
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
fn plots() -> impl Iterator<Item = Vec2> {
    (0..4000).map(|index| square(index % 64 * 6, index / 64 * 6))
}

fn share(hall: &Hall, way: Vec2) -> f32 {
    hall.people.iter().filter(|walker| walker.travel().distance(way * 0.4) < 0.01).count() as f32 / 4000.0
}

/// A square room of side 4, with a door in the middle of one wall.
fn room(door: f32, place: impl Fn(Vec2) -> Vec2) -> Vec<[Vec2; 2]> {
    let half = 0.5 * door;
    let corners = [(2.0, half), (2.0, 2.0), (-2.0, 2.0), (-2.0, -2.0), (2.0, -2.0), (2.0, -half)];
    corners.map(|corner| place(corner.into())).array_windows().copied().collect()
}

#[test]
fn cells_are_picked_by_preference_times_the_exponential_of_the_field() {
    let mut hall = Hall::new(CROSSES);
    for plot in plots() {
        let walker = hall.add(plot, None);
        (walker.wish, walker.leanings.static_coupling) = (Vec2::Y, 1.0);
        walker.leanings.preferences = [[0.0, 1.0, 0.0], [2.0, 0.5, 0.0], [0.0, 3.0, 0.0]];
    }
    hall.run(1, STEP);
    let e = std::f32::consts::E;
    let weights =
        [(Vec2::Y, e), (Vec2::NEG_X, 2.0), (Vec2::ZERO, 0.5), (Vec2::X, 0.0), (Vec2::NEG_Y, 3.0 / e)];
    let total: f32 = weights.iter().map(|(_, weight)| weight).sum();
    for (way, weight) in weights {
        assert!((share(&hall, way) - weight / total).abs() < 0.02, "{way}: {}", share(&hall, way));
    }
}

#[test]
fn each_lattice_has_its_number_of_neighbours_and_the_same_room_for_a_person() {
    for (layout, neighbours) in LAYOUTS.into_iter().zip([8, 4, 6, 12, 3]) {
        let mut hall = Hall::new(layout);
        let cells = hall.cells(19.99, None);
        assert!((cells.len() as f32 / 10_000.0 - 1.0).abs() < 0.03, "{layout:?}");
        let mut ways = Vec::new();
        for id in 0..200 {
            hall.people.clear();
            let walker = hall.add(cells[0].centre, None);
            (walker.id, walker.wish, walker.leanings.static_coupling) = (id, Vec2::X, 0.0);
            hall.run(1, 0.1);
            ways.extend(
                hall.people[0].travel().try_normalize().map(|way| (way * 20.0).round().as_ivec2().to_array()),
            );
        }
        ways.sort_unstable();
        ways.dedup();
        assert_eq!(ways.len(), neighbours, "{layout:?}");
    }
}

#[test]
fn one_rival_wins_a_cell_unless_friction_stops_both() {
    for friction in [0.0, 0.4, 1.0] {
        let mut hall = Hall::with(Rules::new(CROSSES, 0.3, 0.3, friction), Space::OPEN);
        for plot in plots() {
            for way in [Vec2::X, Vec2::NEG_X] {
                let walker = hall.add(plot - 0.4 * way, None);
                (walker.wish, walker.leanings.static_coupling) = (way, 30.0);
            }
        }
        hall.run(1, STEP);
        assert!(hall.people.chunks(2).all(|pair| pair.iter().any(|walker| walker.travel().length() < 0.01)));
        for way in [Vec2::X, Vec2::NEG_X] {
            assert!((share(&hall, way) - 0.5 * (1.0 - friction)).abs() < 0.025, "{friction}");
        }
    }
}

#[test]
fn a_cell_is_free_only_in_the_step_after_it_is_left() {
    let mut hall = Hall::new(CROSSES);
    for x in 0..4 {
        let walker = hall.add(square(-x, 0), None);
        (walker.wish, walker.leanings.static_coupling) = (Vec2::X, 30.0);
        walker.leanings.preferences[1] = [0.0, 1.0, 0.0];
    }
    for step in 1..=4 {
        hall.run(1, STEP);
        assert_eq!(hall.people.iter().filter(|walker| walker.travel().x > 0.2).count(), step);
    }
}

#[test]
fn traces_decay_and_diffuse_at_their_rates() {
    let mut hall = Hall::with(Rules::new(CROSSES, 0.3, 0.4, 0.0), Space::OPEN);
    let plots: Vec<_> = (0..1600).map(|index| square(index % 40 * 6 - 120, index / 40 * 6 - 120)).collect();
    for &plot in &plots {
        let walker = hall.add(plot, None);
        (walker.wish, walker.leanings.static_coupling) = (Vec2::X, 30.0);
    }
    let count = |hall: &Hall, keep: &dyn Fn(Vec2) -> bool| {
        hall.cells(50.0, None).iter().filter(|cell| keep(cell.centre)).map(|cell| cell.traces).sum::<u32>()
            as f32
            / 1600.0
    };
    let is_plot = |at: Vec2| (at / 0.4).floor().as_ivec2().to_array().iter().all(|index| index % 6 == 0);
    hall.run(1, STEP);
    assert_eq!(count(&hall, &is_plot), 1.0);
    hall.people.iter_mut().for_each(|walker| walker.wish = Vec2::ZERO);
    hall.run(1, STEP);
    assert!((count(&hall, &|_| true) - 0.7).abs() < 0.03);
    assert!((count(&hall, &is_plot) - 0.7 * 0.6).abs() < 0.03);
}

#[test]
fn a_trace_draws_a_follower_by_the_exponential_of_the_coupling() {
    let mut hall = Hall::with(Rules::new(CROSSES, 0.0, 0.0, 0.0), Space::OPEN);
    for plot in plots() {
        let leader = hall.add(plot + 0.4 * Vec2::X, None);
        (leader.wish, leader.leanings.static_coupling) = (Vec2::X, 30.0);
        let follower = hall.add(plot, None);
        (follower.leanings.static_coupling, follower.leanings.dynamic_coupling) = (0.0, 2.0);
    }
    hall.run(1, STEP);
    for pair in hall.people.chunks_mut(2) {
        (pair[0].wish, pair[1].wish) = (Vec2::ZERO, Vec2::X);
    }
    hall.run(2, STEP * 0.5);
    hall.people.iter_mut().for_each(|walker| walker.wish = Vec2::ZERO);
    hall.run(2, STEP);
    let followed =
        hall.people.chunks(2).zip(plots()).filter(|(pair, plot)| pair[1].position.x > plot.x + 0.2);
    let pull = 2.0_f32.exp();
    assert!((followed.count() as f32 / 4000.0 - pull / (pull + 4.0)).abs() < 0.025);
}

#[test]
fn the_static_field_leads_round_walls_unless_it_is_straight() {
    for (layout, straight_line) in LAYOUTS.into_iter().flat_map(|layout| [(layout, false), (layout, true)]) {
        let (mut hall, goal) = (Hall::new(layout), Vec2::new(-4.0, 0.3));
        hall.build(&room(1.0, |corner| corner));
        hall.add(Vec2::ZERO, Some(goal)).leanings.straight_line = straight_line;
        hall.run(300, 0.1);
        assert_eq!(hall.people[0].position.distance(goal) < 0.01, !straight_line, "{layout:?}");
    }
}

#[test]
fn the_static_field_is_the_true_distance_and_not_a_count_of_steps() {
    let (mut hall, goal) = (Hall::new(CROSSES), square(0, 0));
    hall.build(&[[Vec2::new(50.0, 0.0), Vec2::new(51.0, 0.0)]]);
    hall.add(square(40, 0), Some(goal));
    hall.run(20, 0.02);
    let cells = hall.cells(4.0, Some(goal));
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
        let place = |point: Vec2| turn.rotate(point) + Vec2::new(0.071, 0.053) * trial as f32;
        let (mut hall, goal) = (Hall::new(layout), place(Vec2::new(4.0, 0.0)));
        hall.build(&room(0.8, place));
        hall.add(place(Vec2::new(0.0, 1.0)), Some(goal));
        hall.run(300, 0.05);
        assert!(hall.people[0].position.distance(goal) < 0.01, "{layout:?}, trial {trial}");
    }
}

#[test]
fn nobody_so_much_as_tries_a_thin_wall_or_a_slit() {
    for (layout, slit) in LAYOUTS.into_iter().flat_map(|layout| [(layout, 0.0), (layout, 0.3)]) {
        let (mut hall, turn) = (Hall::new(layout), math::direction(0.8));
        hall.build(&room(slit, |corner| turn.rotate(corner)));
        for index in 0..20 {
            hall.add(math::fan(index), Some(turn * 5.0)).leanings.static_coupling = 2.0;
        }
        for _ in 0..200 {
            hall.floor.advance(&mut hall.people, &Scene::new(0.1, 5));
            // Nothing but the automaton keeps these bodies in.
            hall.people.iter_mut().for_each(|walker| walker.position += walker.travel());
        }
        let is_inside =
            |walker: &Walker| (turn * Vec2::new(1.0, -1.0)).rotate(walker.position).abs().max_element() < 2.0;
        assert!(hall.people.iter().all(is_inside), "{layout:?}");
    }
}

#[test]
fn a_pile_spreads_to_free_cells_and_then_stands() {
    for layout in LAYOUTS {
        let mut hall = Hall::new(layout);
        (0..300).for_each(|_| _ = hall.add(Vec2::new(0.13, 0.0), None));
        hall.run(60, 0.1);
        assert!(hall.closest() > 0.35, "{layout:?}: {}", hall.closest());
        assert!(
            hall.people.iter().all(|walker| walker.position.length() < 5.5 && walker.travel() == Vec2::ZERO)
        );
    }
}

#[test]
fn people_keep_apart_across_the_seam_of_a_wrapping_world() {
    let space = Space::wrapping(Vec2::new(-1.0, -2.1), Vec2::new(3.3, 1.0)).unwrap();
    for layout in LAYOUTS {
        let (mut hall, mut covered) = (Hall::with(Rules::new(layout, 0.3, 0.3, 0.0), space), Vec2::ZERO);
        (0..12).for_each(|index| hall.add(math::fan(index) * 0.9, None).wish = Vec2::ONE);
        hall.run(20, 0.1);
        for _ in 0..200 {
            hall.run(1, 0.1);
            covered += hall.people[0].travel();
            assert!(hall.closest() > 0.2, "{layout:?}: {}", hall.closest());
        }
        assert!(covered.min_element() > 5.0, "{layout:?}: {covered}");
    }
}

#[test]
fn the_order_of_walkers_changes_no_bit() {
    let ends = |is_shuffled: bool| {
        let mut hall = Hall::with(Rules::new(SQUARES, 0.3, 0.3, 0.3), Space::OPEN);
        hall.build(&room(1.0, |corner| corner));
        for index in 0..40 {
            let walker = hall.add(math::fan(index % 7), Some(Vec2::new(6.0, index as f32)));
            (walker.speed, walker.leanings.dynamic_coupling) = (1.0 + 0.01 * index as f32, 1.0);
        }
        for _ in 0..200 {
            hall.people.rotate_left(if is_shuffled { 7 } else { 0 });
            hall.run(1, 0.05);
        }
        hall.people.sort_by_key(|walker| walker.id);
        hall.people.iter().map(|walker| walker.position).collect::<Vec<_>>()
    };
    assert_eq!(ends(false), ends(true));
}

#[test]
fn every_lattice_has_one_hash_on_every_processor() {
    let ends = LAYOUTS.into_iter().flat_map(|layout| {
        let mut hall = Hall::new(layout);
        hall.build(&[[Vec2::ZERO, Vec2::ONE]]);
        for way in (0..12).map(math::fan) {
            hall.add(way * -2.0, Some(Vec2::X * 4.0_f32.copysign(way.x)));
        }
        hall.run(30, 0.1);
        hall.people.into_iter().map(|walker| walker.position)
    });
    assert_eq!(crate::same_bits::hash(ends), 11983079248298990244);
}
