//! Random cluttered yards, as scenario files, in which a flood fill has found a way for every trip.

use bevy::prelude::*;
use bevy_steerlib::{
    AgentRng,
    steerlib::{
        math,
        walls::{Edge, Solid, Walls},
    },
};
use rand::RngExt;
use std::f32::consts::TAU;

const HALF: f32 = 300.0;
const CELL: f32 = 3.0;
const CELLS: usize = (2.0 * HALF / CELL) as usize;

/// A way counts if it leaves this many times a body's radius.
const SPARE: f32 = 1.2;

struct Yard {
    rng: AgentRng,
    entries: Vec<String>,
    /// The walls and those who stand.
    solids: Vec<Solid>,
    /// The starts and the goals so far, each with a radius.
    taken: [Vec<(Vec2, f32)>; 2],
}

pub fn scenario(seed: u64) -> String {
    let mut yard =
        Yard { rng: AgentRng::new(seed, 0), entries: Vec::new(), solids: Vec::new(), taken: default() };
    let corners = [vec2(-HALF, -HALF), vec2(HALF, -HALF), vec2(HALF, HALF), vec2(-HALF, HALF)];
    (0..4).for_each(|side| yard.wall(corners[side], corners[(side + 1) % 4], 0.0));
    (0..yard.rng.random_range(10..36)).for_each(|_| yard.clutter());
    (0..yard.rng.random_range(0..16)).for_each(|_| yard.stander());
    (0..yard.rng.random_range(0..3)).for_each(|_| yard.cart());
    if yard.rng.random_bool(0.5) {
        yard.formation();
    }
    (0..yard.rng.random_range(3..14)).for_each(|_| yard.traveller());
    let rate = [30, 60][seed as usize % 2];
    format!("(version: 1, tick_rate: {rate}, spawn: [\n{}\n])\n", yard.entries.join(",\n"))
}

fn ron(point: Vec2) -> String {
    format!("({}, {})", point.x, point.y)
}

fn polygon(points: [Vec2; 4]) -> String {
    format!(r#""Obstacle": (shape: Polygon(points: [{}]))"#, points.map(ron).join(", "))
}

impl Yard {
    fn add(&mut self, name: &str, at: Vec2, with: String) {
        self.entries.push(format!(r#"(name: "{name}", at: Point({}), with: {{{with}}})"#, ron(at)));
    }

    fn point(&mut self) -> Vec2 {
        (vec2(self.rng.random(), self.rng.random()) * 2.0 - 1.0) * (HALF - 1.0)
    }

    fn direction(&mut self) -> Vec2 {
        math::direction(TAU * self.rng.random::<f32>())
    }

    fn rectangle(&mut self, centre: Vec2) -> [Vec2; 4] {
        let (half, way) =
            (vec2(self.rng.random_range(8.0..60.0), self.rng.random_range(6.0..25.0)), self.direction());
        [half, half * vec2(-1.0, 1.0), -half, half * vec2(1.0, -1.0)]
            .map(|corner| centre + way.rotate(corner))
    }

    fn walls(&self) -> Walls {
        let mut walls = Walls::default();
        walls.set_obstacles(self.solids.clone());
        walls
    }

    fn wall(&mut self, from: Vec2, to: Vec2, thickness: f32) {
        self.solids.push(Solid::Capsule(Edge::new(from, to, 0.5 * thickness)));
        let shape = format!("Wall(from: {}, to: {}, thickness: {thickness})", ron(from), ron(to));
        self.add("wall", Vec2::ZERO, format!(r#""Obstacle": (shape: {shape})"#));
    }

    fn clutter(&mut self) {
        let centre = self.point();
        match self.rng.random_range(0..3) {
            0 => {
                let radius = self.rng.random_range(5.0..40.0);
                self.solids.push(Solid::Capsule(Edge::new(centre, centre, radius)));
                self.add("rock", centre, format!(r#""Obstacle": (shape: Circle(radius: {radius}))"#));
            }
            1 => {
                let (half, thickness) =
                    (self.direction() * self.rng.random_range(20.0..110.0), self.rng.random_range(0.0..8.0));
                self.wall(centre - half, centre + half, thickness);
            }
            _ => {
                let points = self.rectangle(centre);
                self.solids.push(Solid::Polygon(points.into()));
                self.add("crate", Vec2::ZERO, polygon(points));
            }
        }
    }

    /// A player, who stands near a wall.
    fn stander(&mut self) {
        let (walls, radius) = (self.walls(), self.rng.random_range(6.0..14.0));
        let is_by_wall = |at: &Vec2| {
            !walls.contains(*at) && walls.nearest(*at, radius + 16.0).is_some_and(|(_, gap)| gap > radius)
        };
        let at = std::iter::repeat_with(|| self.point()).find(is_by_wall).unwrap();
        self.solids.push(Solid::Capsule(Edge::new(at, at, radius)));
        self.add("player", at, format!(r#""Agent": (radius: {radius}), "Control": Game"#));
    }

    /// An obstacle that goes back and forth through everything. An agent far outside the yard carries it.
    fn cart(&mut self) {
        let (from, to, far) = (self.point(), self.point(), Vec2::Y * 2000.0);
        let (shape, speed) = (polygon(self.rectangle(-far)), self.rng.random_range(10.0..40.0));
        let path = format!(
            r#""FollowPath": (mode: BackAndForth, points: [{}, {}])"#,
            ron(to + far),
            ron(from + far)
        );
        self.add(
            "cart",
            from + far,
            format!(r#""Agent": (max_speed: {speed}), "Facing": (mode: Manual), {path}, {shape}"#),
        );
    }

    /// The centres of the cells that a body can get to from some random one.
    fn flood(&mut self, radius: f32) -> Vec<Vec2> {
        let walls = self.walls();
        let centre = |cell: usize| (vec2((cell % CELLS) as f32, (cell / CELLS) as f32) + 0.5) * CELL - HALF;
        // With half a cell more, the steps between two centres are free too.
        let is_free = |cell: usize| walls.is_clear(centre(cell), centre(cell), SPARE * radius + 0.5 * CELL);
        let mut cells = std::iter::repeat_with(|| self.rng.random_range(0..CELLS * CELLS));
        let first = cells.find(|&cell| is_free(cell) && !walls.contains(centre(cell))).unwrap();
        let (mut seen, mut open, mut found) = (vec![false; CELLS * CELLS], vec![first], Vec::new());
        while let Some(cell) = open.pop() {
            if !std::mem::replace(&mut seen[cell], true) && is_free(cell) {
                found.push(centre(cell));
                open.extend([cell - 1, cell + 1, cell - CELLS, cell + CELLS]);
            }
        }
        found
    }

    /// One of `places` where a body is clear of all starts (0) or goals (1) so far.
    fn reserve(&mut self, places: &[Vec2], end: usize, radius: f32) -> Option<Vec2> {
        let is_clear = |at: &Vec2| {
            self.taken[end].iter().all(|(other, size)| other.distance(*at) > 1.5 * (size + radius))
        };
        let at = (0..50).map(|_| places[self.rng.random_range(0..places.len())]).find(is_clear)?;
        self.taken[end].push((at, radius));
        Some(at)
    }

    fn traveller(&mut self) {
        let radius = [4.0, 6.0, 8.0, 8.0, 11.0, 16.0][self.rng.random_range(0..6)];
        let places = self.flood(radius);
        let (Some(from), Some(to)) = (self.reserve(&places, 0, radius), self.reserve(&places, 1, radius))
        else {
            return;
        };
        let (speed, turn) = (self.rng.random_range(50.0..130.0), self.rng.random_range(80.0..200.0));
        let vehicle = if self.rng.random_bool(0.25) {
            format!(r#""Vehicle": (turn_degrees: {turn})"#)
        } else {
            String::new()
        };
        let body = format!(r#""Agent": (radius: {radius}, max_speed: {speed}), "AvoidAgents": ()"#);
        self.add(
            "traveller",
            from,
            format!(r#"{body}, "NavigateTo": (target: Point({})), {vehicle}"#, ron(to)),
        );
    }

    fn formation(&mut self) {
        let mut places = self.flood(8.0);
        let (Some(from), Some(to)) = (self.reserve(&places, 0, 8.0), self.reserve(&places, 1, 40.0)) else {
            return;
        };
        let shape = ["Line", "Column", "Wedge", "Circle", "Grid(columns: 3)"][self.rng.random_range(0..5)];
        let order = format!(r#""NavigateTo": (target: Point({}))"#, ron(to));
        self.add("anchor", from, format!(r#""Agent": (layers: 0), "Formation": (shape: {shape}), {order}"#));
        places.retain(|place| place.distance(from) < 100.0);
        for _ in 0..self.rng.random_range(3..8) {
            let Some(at) = self.reserve(&places, 0, 8.0) else { continue };
            self.add("member", at, r#""InFormation": (target: Entity("anchor")), "AvoidAgents": ()"#.into());
        }
    }
}
