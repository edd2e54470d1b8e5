//! The router, against a flood fill, against the exact search, and against itself built afresh.

use crate::{crowds::point, determinism::hash, routes::walk};
use rand::RngExt;
use std::sync::Arc;
use steerlib::{
    AgentRng, Frame, UVec2, Vec2,
    internal::{Candidate, Validity},
    math,
    route::{Answer, Clients, Route, Router, Trip},
    walls::{Edge, Map, Solid, Tiles, Walls},
};

const HALF: f32 = 400.0;

#[derive(Default)]
struct Crowd {
    trips: Vec<Trip>,
    candidates: Option<Arc<[Candidate]>>,
    answers: Vec<Option<Answer>>,
}

impl Clients<usize> for Crowd {
    fn trip(&self, key: usize) -> Option<Trip> {
        Some(self.trips[key])
    }

    fn answer(&mut self, key: usize, _: Trip, answer: Answer) {
        assert!(self.answers[key].replace(answer).is_none());
    }

    fn candidates(&self, _: usize) -> Option<Arc<[Candidate]>> {
        self.candidates.clone()
    }
}

impl Crowd {
    fn ask(&mut self, router: &mut Router<usize>, trip: Trip) {
        router.ask(self.trips.len(), trip);
        self.trips.push(trip);
        self.answers.push(None);
    }

    fn wait(mut self, router: &mut Router<usize>) -> Vec<Answer> {
        (0..100).for_each(|_| router.work(1 << 30, &mut self));
        self.answers.into_iter().map(|answer| answer.expect("an answer")).collect()
    }
}

fn router(walls: &Walls) -> Router<usize> {
    let mut router = Router::default();
    router.set_walls(walls);
    router
}

fn route(router: &mut Router<usize>, trip: Trip) -> Option<Route> {
    let mut crowd = Crowd::default();
    crowd.ask(router, trip);
    crowd.wait(router).remove(0).route
}

/// Obstacles of every kind, and for two seeds in three a tile map, which may be turned and may have rough ground.
struct World {
    solids: Vec<Solid>,
    map: Option<(Tiles, Frame)>,
    walls: Walls,
    rng: AgentRng,
}

impl World {
    fn new(seed: u64) -> Self {
        let mut rng = AgentRng::new(seed, 0);
        let solids = (0..[150, 50, 0, 40][seed as usize % 4]).map(|_| any_solid(&mut rng)).collect();
        let x_axis = if seed.is_multiple_of(5) { Vec2::new(16.0, 3.0) } else { Vec2::X * 16.0 };
        let frame = Frame { x_axis, y_axis: x_axis.perp(), origin: -30.0 * (x_axis + x_axis.perp()) };
        let cost = |tile: UVec2| match rng.random_range(0..100) {
            0..12 => Tiles::BLOCKED,
            _ if seed.is_multiple_of(3) && tile.x.abs_diff(tile.y) < 6 => 3,
            _ => Tiles::FREE,
        };
        let map = (!seed.is_multiple_of(4)).then(|| (Tiles::from_fn(UVec2::splat(60), cost).unwrap(), frame));
        let mut world = Self { solids, map, walls: Walls::default(), rng };
        world.walls = world.afresh();
        world
    }

    fn afresh(&self) -> Walls {
        let mut walls = Walls::default();
        walls.set_obstacles(self.solids.iter().rev().cloned());
        let copy = |tiles: &Tiles| Arc::new(Tiles::from_fn(tiles.size(), |tile| tiles.cost(tile)).unwrap());
        walls
            .set_maps(self.map.iter().map(|(tiles, frame)| Arc::new(Map::new(copy(tiles), *frame).unwrap())));
        walls
    }

    fn edit(&mut self) {
        let Self { solids, map, walls, rng } = self;
        match (rng.random_range(0..6), map) {
            (0..3, Some((tiles, frame))) => {
                let (start, cost) = (
                    UVec2::new(rng.random_range(0..60), rng.random_range(0..60)),
                    [0, 1, 1, 4][rng.random_range(0..4)],
                );
                let way = UVec2::AXES[rng.random_range(0..2)];
                (0..rng.random_range(1..30)).for_each(|step| tiles.set(start + way * step, cost));
                let old = walls.map_at(frame.point(Vec2::ONE)).unwrap();
                walls.set_maps(old.edited(Arc::new(tiles.clone()), *frame).map(Arc::new));
            }
            (kind, _) => {
                let removed = Vec::from_iter(
                    (0..solids.len().min(rng.random_range(0..8)))
                        .map(|_| solids.swap_remove(rng.random_range(0..solids.len()))),
                );
                let mut added = Vec::from_iter((0..rng.random_range(0..6)).map(|_| any_solid(rng)));
                // One far away makes the world larger, until it is removed.
                let far = point(rng, 5000.0);
                added.extend((kind == 5).then_some(Solid::Capsule(Edge::new(far, far, 10.0))));
                solids.extend(added.iter().cloned());
                walls.edit_obstacles(removed, added);
            }
        }
    }

    fn spot(&mut self, radius: f32) -> Vec2 {
        std::iter::repeat_with(|| point(&mut self.rng, 0.9 * HALF))
            .find(|&at| fits(&self.walls, at, radius))
            .unwrap()
    }

    fn trip(&mut self, radius: f32) -> Trip {
        Trip::new(self.spot(radius), self.spot(radius), radius)
    }
}

fn any_solid(rng: &mut AgentRng) -> Solid {
    let (at, to, third) = (point(rng, HALF), point(rng, 70.0), point(rng, 70.0));
    match rng.random_range(0..4) {
        0 => Solid::Capsule(Edge::new(at, at, rng.random_range(3.0..40.0))),
        1 => Solid::Capsule(Edge::new(at, at + 2.0 * to, 0.0)),
        2 => Solid::Capsule(Edge::new(at, at + to, 4.0)),
        _ => Solid::Polygon(vec![at, at + to, at + third]),
    }
}

fn fits(walls: &Walls, at: Vec2, radius: f32) -> bool {
    !walls.contains(at) && walls.is_clear(at, at, radius)
}

/// Which points of a fine lattice a disc can reach from `from`.
fn flood_fill(walls: &Walls, from: Vec2, radius: f32, pitch: f32) -> impl Fn(Vec2) -> bool + use<> {
    let side = (2.0 * (HALF + 220.0) / pitch) as i32;
    let cell = move |at: Vec2| ((at - from) / pitch).round().as_ivec2();
    let index = move |cell: glam::IVec2| ((cell.y + side) * (2 * side + 1) + cell.x + side) as usize;
    let (mut seen, mut stack) = (vec![false; (2 * side as usize + 1).pow(2)], vec![glam::IVec2::ZERO]);
    while let Some(here) = stack.pop() {
        for next in [(1, 0), (0, 1), (-1, 0), (0, -1)].map(|step| here + glam::IVec2::from(step)) {
            let [a, b] = [here, next].map(|cell| from + cell.as_vec2() * pitch);
            if b.abs().max_element() < HALF + 200.0 && !seen[index(next)] && walls.is_clear(a, b, radius) {
                seen[index(next)] = true;
                stack.push(next);
            }
        }
    }
    move |at| seen[index(cell(at))]
}

fn seeds(usual: u64) -> std::ops::Range<u64> {
    0..std::env::var("SEEDS").map_or(usual, |count| count.parse().unwrap())
}

#[test]
fn after_any_edits_it_answers_as_one_built_afresh() {
    for seed in seeds(12) {
        let mut world = World::new(seed);
        let (mut edited, radius) = (router(&world.walls), [8.0, 3.0, 12.0][seed as usize % 3]);
        for round in 0..12 {
            for _ in 0..=round % 3 {
                world.edit();
                edited.set_walls(&world.walls);
            }
            let afresh = world.afresh();
            assert!(afresh.changes_since(&world.walls).is_empty());
            let mut fresh = router(&afresh);
            for _ in 0..6 {
                let trip = world.trip(radius);
                let [one, other] = [&mut edited, &mut fresh]
                    .map(|router| route(router, trip).map(|route| Vec::from_iter(route.points())));
                assert_eq!(one, other, "seed {seed}, round {round}");
                assert_eq!(edited.is_reachable(trip), one.is_some());
                let [one, other] = [&world.walls, &afresh]
                    .map(|walls| (walls.cast(trip.from, trip.to, radius), walls.free(trip.to * 1.1, 20.0)));
                assert_eq!(one, other, "seed {seed}, round {round}");
            }
        }
    }
}

#[test]
fn what_it_calls_reachable_agrees_with_a_flood_fill() {
    let (pitch, mut counts) = (2.5, [0; 2]);
    for seed in seeds(8) {
        let mut world = World::new(seed);
        let (mut router, radius) = (router(&world.walls), world.rng.random_range(6.0..14.0));
        for _ in 0..10 {
            router.prepare(radius);
            world.edit();
            router.set_walls(&world.walls);
            router.work(1 << 30, &mut Crowd::default());
        }
        (0..20).for_each(|_| router.work(1 << 30, &mut Crowd::default()));
        // The lattice may miss a gap by its pitch, so a full-sized fill finds too little and a thinner one too much.
        let from = world.spot(radius);
        let [surely, maybe] =
            [radius, radius - pitch].map(|radius| flood_fill(&world.walls, from, radius, pitch));
        for _ in 0..150 {
            let trip = Trip::new(from, world.spot(radius + pitch), radius);
            let is_reachable = router.is_reachable(trip);
            assert!(
                if is_reachable { maybe(trip.to) } else { !surely(trip.to) },
                "seed {seed}: {trip:?} {is_reachable}"
            );
            counts[usize::from(is_reachable)] += 1;
        }
    }
    assert!(counts.iter().all(|&count| count > 100), "{counts:?}");
}

#[test]
fn its_routes_can_be_walked_and_are_nearly_the_shortest() {
    let mut walked = 0;
    for seed in seeds(12) {
        let mut world = World::new(seed);
        let mut router = router(&world.walls);
        for radius in [1.0, 4.0, 7.0] {
            let trip = world.trip(radius);
            let Some(exact) = trip.search(&world.walls) else { continue };
            let trail = walk(&world.walls, trip, route(&mut router, trip).unwrap());
            let cost: f32 = trail.windows(2).map(|step| world.walls.toll(step[0], step[1])).sum();
            let exact: f32 = walk(&world.walls, trip, exact)
                .windows(2)
                .map(|step| world.walls.toll(step[0], step[1]))
                .sum();
            assert!(cost < 1.08 * exact, "seed {seed}: {cost} against {exact}");
            walked += 1;
        }
    }
    assert!(walked > 20, "{walked}");
}

#[test]
fn its_routes_have_one_hash_on_every_processor() {
    let points = (0..6).flat_map(|seed| {
        let mut world = World::new(seed);
        let mut router = router(&world.walls);
        Vec::from_iter(
            (0..10)
                .filter_map(|_| route(&mut router, world.trip(4.0)))
                .flat_map(|route| Vec::from_iter(route.points())),
        )
    });
    assert_eq!(hash(points), 10735253423753164704);
}

#[test]
fn a_crowd_shares_a_field_on_a_small_budget_even_while_walls_keep_changing() {
    for seed in 0..8 {
        let mut world = World::new(seed);
        let (mut router, mut crowd, goal) = (router(&world.walls), Crowd::default(), world.spot(4.0));
        (0..20).for_each(|_| crowd.ask(&mut router, Trip::new(world.spot(4.0), goal, 4.0)));
        let rounds = (0..2000).take_while(|_| {
            router.set_walls(&world.walls);
            router.work(200, &mut crowd);
            router.backlog() > 0
        });
        assert!((2..2000).contains(&rounds.count()));
        let routes: Vec<_> = crowd.answers.into_iter().map(|answer| answer.unwrap().route).collect();
        assert!(routes.iter().flatten().all(|route| route.field().is_some()), "seed {seed}");
        for (trip, shared) in crowd.trips.into_iter().zip(routes) {
            let cost =
                |route: Option<Route>| route.map_or(0.0, |route| route.remaining(&world.walls, trip.from));
            let (shared, own) = (cost(shared), cost(route(&mut self::router(&world.walls), trip)));
            assert!(0.9 * own <= shared && shared <= 1.1 * own + 30.0, "seed {seed}: {shared} against {own}");
        }
    }
}

#[test]
fn of_several_goals_it_takes_the_nearest_by_route() {
    for (seed, count) in (0..8).zip([1, 12].into_iter().cycle()) {
        let mut world = World::new(seed);
        let goals: Arc<[_]> = (0..6).map(|tag| Candidate::new(world.spot(7.0), tag)).collect();
        let (mut router, mut crowd) =
            (router(&world.walls), Crowd { candidates: Some(goals.clone()), ..Crowd::default() });
        (0..count).for_each(|_| crowd.ask(&mut router, Trip::new(world.spot(7.0), goals[0].position, 7.0)));
        for (trip, answer) in crowd.trips.clone().into_iter().zip(crowd.wait(&mut router)) {
            let cost = |goal: &Candidate| {
                route(&mut router, Trip::new(trip.from, goal.position, 7.0))
                    .map_or(f32::INFINITY, |route| route.remaining(&world.walls, trip.from))
            };
            let costs: Vec<_> = goals.iter().map(cost).collect();
            let least = costs.iter().copied().fold(f32::INFINITY, f32::min);
            assert_eq!(answer.route.is_some(), least.is_finite());
            assert!(answer.route.is_none_or(|route| route.goal() == goals[answer.tag as usize].position
                && costs[answer.tag as usize] < 1.1 * least + 30.0));
        }
    }
}

#[test]
fn bodies_of_any_size_pass_exactly_the_gaps_that_they_fit() {
    let mut walls = Walls::default();
    let ring =
        (0..=40).map(|step| math::direction(0.1 + (std::f32::consts::TAU - 0.2) * step as f32 / 40.0) * 90.0);
    let ring: Vec<_> = ring.collect();
    walls.set_obstacles(ring.windows(2).map(|side| Solid::Capsule(Edge::new(side[0], side[1], 0.0))));
    let (mut router, widest) = (router(&walls), ring[0].y);
    for radius in (0..60)
        .map(|step| 7.05 + 0.07 * step as f32)
        .filter(|radius| !(0.96..1.01).contains(&(radius / widest)))
    {
        assert_eq!(
            route(&mut router, Trip::new(Vec2::NEG_X * 200.0, Vec2::ZERO, radius)).is_some(),
            radius < widest,
            "{radius}"
        );
    }
}

#[test]
fn a_funnel_is_left_from_anywhere_inside() {
    for seed in seeds(3000) {
        let (mut rng, mut walls) = (AgentRng::new(seed, 0), Walls::default());
        let (half, origin) = (rng.random_range(8.1..14.0), point(&mut rng, 500.0) * (seed % 2) as f32);
        let [above, below] = [(); 2].map(|_| half + rng.random_range(0.0..150.0));
        let corners = [(0.0, half), (-150.0, above), (-150.0, -below), (rng.random_range(-6.0..0.0), -half)]
            .map(|corner| origin + Vec2::from(corner));
        walls.set_obstacles(corners.windows(2).map(|ends| Solid::Capsule(Edge::new(ends[0], ends[1], 0.0))));
        let mut router = router(&walls);
        for _ in 0..10 {
            let from = Vec2::new(rng.random_range(-140.0..-10.0), rng.random_range(-half..half));
            let trip = Trip::new(origin + from, origin + Vec2::X * 300.0 + point(&mut rng, 200.0), 8.0);
            assert!(route(&mut router, trip).is_some(), "seed {seed}, from {from}");
        }
    }
}

fn room_with_a_door_at(y: f32, more: Option<Edge>) -> Walls {
    let (mut walls, wall) =
        (Walls::default(), |from: f32, to: f32| Edge::new(Vec2::Y * from, Vec2::Y * to, 0.0));
    walls.set_obstacles(
        [wall(-900.0, y - 20.0), wall(y + 20.0, 500.0)].into_iter().chain(more).map(Solid::Capsule),
    );
    walls
}

#[test]
fn only_changes_that_matter_to_a_route_count_against_it() {
    let (trip, post) = (Trip::new(Vec2::NEG_X * 100.0, Vec2::X * 100.0, 8.0), |x: f32, y: f32| {
        Some(Edge::new(Vec2::new(x, y), Vec2::new(x, y), 15.0))
    });
    for (after, validity) in [
        (room_with_a_door_at(300.0, post(3000.0, 0.0)), Validity::Valid),
        (room_with_a_door_at(300.0, post(0.0, 300.0)), Validity::Broken),
        (room_with_a_door_at(0.0, None), Validity::Broken),
        (room_with_a_door_at(300.0, post(10.0, 0.0)), Validity::Improvable),
    ] {
        let mut router = router(&room_with_a_door_at(300.0, None));
        let (route, epoch) = (route(&mut router, trip).unwrap(), router.epoch());
        router.set_walls(&after);
        assert_eq!(router.check(&route, trip.from, 8.0, epoch), validity);
    }
}

#[test]
fn a_route_follows_its_goal_round_a_corner_with_no_search() {
    let (walls, from) = (room_with_a_door_at(300.0, None), Vec2::new(-200.0, 0.0));
    let mut route = Route::direct(&walls, from, Vec2::new(-50.0, 300.0), 8.0).unwrap();
    let way = (1..=20)
        .map(|step| Vec2::new(-50.0 + 5.0 * step as f32, 300.0))
        .chain((1..=60).map(|step| Vec2::new(50.0, 300.0 - 5.0 * step as f32)));
    way.for_each(|goal| assert!(route.move_goal(&walls, from, goal, 8.0)));
    assert!(
        !route.move_goal(&walls, from, Vec2::new(-50.0, 0.0), 8.0) && route.goal() == Vec2::new(50.0, 0.0)
    );
    let points: Vec<_> = [from].into_iter().chain(route.points()).collect();
    assert!(
        points.len() <= 5 && points.windows(2).all(|leg| walls.is_clear(leg[0], leg[1], 7.9)),
        "{points:?}"
    );
    let length: f32 = points.windows(2).map(|leg| leg[0].distance(leg[1])).sum();
    assert!((route.remaining(&walls, from) - length).abs() < 0.01);
}

#[test]
fn a_long_search_does_not_hold_up_a_short_one() {
    // One passage that winds to and fro across the whole map.
    let cost =
        |tile: UVec2| u8::from(tile.y.is_multiple_of(2) || tile.x == if tile.y % 4 == 1 { 999 } else { 0 });
    let mut walls = Walls::default();
    walls.set_maps(
        Map::new(Arc::new(Tiles::from_fn(UVec2::splat(1000), cost).unwrap()), Frame::IDENTITY).map(Arc::new),
    );
    let (mut router, mut crowd) = (router(&walls), Crowd::default());
    (0..2).for_each(|x| {
        crowd.ask(&mut router, Trip::new(Vec2::splat(0.5), Vec2::new(5.5 + x as f32, 998.5), 0.25))
    });
    crowd.ask(&mut router, Trip::new(Vec2::new(990.5, 0.5), Vec2::new(990.5, 2.5), 0.25));
    while crowd.answers.iter().all(Option::is_none) {
        router.work(400, &mut crowd);
    }
    assert_eq!(Vec::from_iter(crowd.answers.iter().map(Option::is_some)), [false, false, true]);
    assert!(crowd.wait(&mut router).iter().all(|answer| answer.route.is_some()));
}

/// Two rooms across and three up, with pillars. The doors between left and right may be shut.
fn six_rooms(is_shut: bool) -> Walls {
    let cost = |tile: UVec2| {
        let within = tile % UVec2::new(15, 16);
        let is_wall =
            |axis: usize| tile[axis] > 0 && within[axis] == 0 && !(6..10).contains(&within[1 - axis]);
        let is_pillar = within.to_array().iter().all(|it| [4, 11].contains(it));
        u8::from(!(is_pillar || is_wall(0) || is_wall(1) || is_shut && tile.x == 15))
    };
    let frame = Frame { x_axis: Vec2::X * 16.0, y_axis: Vec2::Y * 16.0, origin: Vec2::ZERO };
    let mut walls = Walls::default();
    walls.set_maps([Arc::new(
        Map::new(Arc::new(Tiles::from_fn(UVec2::new(30, 48), cost).unwrap()), frame).unwrap(),
    )]);
    walls
}

/// The steps in which 2,000 who ask over a quarter of a second all get a route to a target that runs.
fn steps_to_route_a_chase(is_shut: bool, speed: f32) -> usize {
    let walls = six_rooms(is_shut);
    let (mut router, mut crowd, mut rng) = (router(&walls), Crowd::default(), AgentRng::new(1, 0));
    let places = std::iter::repeat_with(|| Vec2::new(rng.random(), rng.random()) * Vec2::new(480.0, 768.0));
    let mut places = places.filter(|&at| fits(&walls, at, 3.2));
    let is_done = |step: &usize| {
        let to = Vec2::new(370.0, 380.0) + 45.0 * math::direction(*step as f32 * speed / (30.0 * 45.0));
        crowd.trips.iter_mut().for_each(|trip| trip.to = to);
        for from in places.by_ref().take(if *step < 8 { 250 } else { 0 }) {
            let mut trip = Trip::new(from, to, 3.2);
            (trip.is_goal_moving, trip.or_nearest) = (speed > 0.0, true);
            crowd.ask(&mut router, trip);
        }
        router.work(10_000, &mut crowd);
        *step >= 8 && router.backlog() == 0
    };
    let steps = (0..1000).find(is_done).expect("an end");
    for (trip, answer) in crowd.trips.iter().zip(crowd.answers) {
        let route = answer.unwrap().route.unwrap();
        assert_eq!(route.is_partial(), is_shut && trip.from.x < 240.0, "{trip:?}");
    }
    steps
}

#[test]
fn those_who_are_cut_off_from_a_chase_do_not_hold_up_the_queue_for_long() {
    for speed in [0.0, 30.0, 95.0] {
        let [open, shut] = [false, true].map(|is_shut| steps_to_route_a_chase(is_shut, speed));
        assert!(open <= 12 && shut <= 50, "{open} and {shut} steps at {speed}");
    }
}
