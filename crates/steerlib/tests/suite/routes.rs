use crate::{crowds::point, determinism::hash};
use rand::RngExt;
use std::sync::Arc;
use steerlib::{
    AgentRng, Body, Frame, UVec2, Vec2, math,
    route::{Route, Trip},
    walls::{Edge, Map, Solid, Tiles, Walls},
};

/// Discs, thin walls and triangles that may overlap, on a tile map for every other seed.
fn clutter(seed: u64) -> (Walls, Vec<Edge>, AgentRng) {
    let (mut rng, mut walls, mut edges) = (AgentRng::new(seed, 0), Walls::default(), Vec::new());
    let solids = (0..24).map(|i| {
        let (at, to, third) = (point(&mut rng, 250.0), point(&mut rng, 70.0), point(&mut rng, 70.0));
        let sides = match i % 3 {
            0 => vec![Edge::new(at, at, 5.0 + 30.0 * rng.random::<f32>())],
            1 => vec![Edge::new(at, at + to, 0.0)],
            _ => vec![
                Edge::new(at, at + to, 0.0),
                Edge::new(at + to, at + third, 0.0),
                Edge::new(at + third, at, 0.0),
            ],
        };
        edges.extend(&sides);
        if let [only] = sides[..] {
            Solid::Capsule(only)
        } else {
            Solid::Polygon(sides.iter().map(|side| side.a).collect())
        }
    });
    walls.set_obstacles(solids.collect::<Vec<_>>());
    if seed % 2 == 1 {
        let tiles =
            Tiles::from_fn(UVec2::splat(50), |_| [0, 3, 1][rng.random_range(0..30u32).min(2) as usize])
                .unwrap();
        let frame = Frame {
            x_axis: Vec2::new(16.0, 3.0),
            y_axis: Vec2::new(-3.0, 16.0),
            origin: Vec2::new(-325.0, -475.0),
        };
        walls.set_maps(Map::new(Arc::new(tiles), frame).map(Arc::new));
    }
    (walls, edges, rng)
}

fn roomy_trip(walls: &Walls, rng: &mut AgentRng, radius: f32) -> Trip {
    let mut spots = std::iter::repeat_with(|| point(rng, 280.0))
        .filter(|&at| !walls.contains(at) && walls.is_clear(at, at, radius));
    Trip::new(spots.next().unwrap(), spots.next().unwrap(), radius)
}

/// Walks the route, and returns every position.
pub fn walk(walls: &Walls, trip: Trip, mut route: Route) -> Vec<Vec2> {
    let mut body = Body::new(trip.radius, 100.0, 400.0, 1.0 / 30.0).moving(trip.from, Vec2::ZERO, Vec2::X);
    let mut trail = vec![trip.from];
    while body.position.distance(trip.to) > 0.1 {
        assert!(trail.len() < 1500, "{trip:?} is stuck at {}", body.position);
        route.look_ahead(walls, body.position, body.radius);
        if route.is_lost(walls, body.position, body.radius) {
            route = Trip::new(body.position, trip.to, trip.radius).search(walls).unwrap();
        }
        let velocity = body.accelerate(body.snap_to(route.velocity(&body)));
        (body.position, body.velocity) =
            walls.slide(walls.free(body.position, body.radius), velocity, body.dt, body.radius);
        assert!(
            !walls.contains(body.position)
                && walls.is_clear(body.position, body.position, 0.98 * body.radius),
            "{trip:?}"
        );
        trail.push(body.position);
    }
    trail
}

#[test]
fn the_index_agrees_with_testing_every_edge() {
    for seed in (0..20).step_by(2) {
        let (walls, edges, mut rng) = clutter(seed);
        for _ in 0..200 {
            let (from, step, radius) =
                (point(&mut rng, 300.0), point(&mut rng, 150.0), rng.random_range(0.5..20.0));
            let gap = |at: Vec2| {
                edges
                    .iter()
                    .map(|edge| edge.nearest(at).distance(at) - edge.radius)
                    .fold(f32::INFINITY, f32::min)
            };
            assert!((walls.nearest(from, 900.0).unwrap().1 - gap(from)).abs() < 1e-3);
            let narrowest =
                (0..=400).map(|i| gap(from + step * (i as f32 / 400.0))).fold(f32::INFINITY, f32::min);
            if (narrowest - radius).abs() > 0.3 && gap(from) > radius {
                let touch = walls.cast(from, step, radius);
                assert_eq!(
                    (walls.is_clear(from, from + step, radius), touch.is_none()),
                    (narrowest > radius, narrowest > radius)
                );
                assert!(
                    touch.is_none_or(|(touch, _)| (gap(from + step * touch.share) - radius).abs() < 0.01)
                );
            }
        }
    }
}

#[test]
fn whoever_has_a_route_can_walk_it() {
    let mut walked = 0;
    for seed in 0..40 {
        let (walls, _, mut rng) = clutter(seed);
        for radius in [1.0, 4.0, 8.0, 15.0] {
            let trip = roomy_trip(&walls, &mut rng, radius);
            walked += trip.search(&walls).map(|route| walk(&walls, trip, route)).iter().count();
        }
    }
    assert!(walked > 130, "{walked}");
}

#[test]
fn walking_routes_has_one_hash_on_every_processor() {
    let trails = (0..6).flat_map(|seed| {
        let (walls, _, mut rng) = clutter(seed);
        let trip = roomy_trip(&walls, &mut rng, 6.0);
        walk(&walls, trip, trip.search(&walls).unwrap())
    });
    assert_eq!(hash(trails), 18072316835236411391);
}

#[test]
fn a_route_round_a_disc_has_the_exact_length() {
    let mut walls = Walls::default();
    walls.set_obstacles([Solid::Capsule(Edge::new(Vec2::ZERO, Vec2::ZERO, 92.0))]);
    for turn in 0..12 {
        let end = math::direction(turn as f32) * 200.0;
        let length = Trip::new(-end, end, 8.0).search(&walls).unwrap().remaining(&walls, -end);
        // Two tangents, and a sixth of the circle of radius 100.
        assert!((1.0..1.002).contains(&(length / (2.0 * 173.205 + 104.72))), "{length}");
    }
}
