//! Heights on meshes, and the walls that they make.

use glam::{Vec2, Vec3};
use rand::RngExt;
use steerlib::{
    AgentRng,
    route::Trip,
    terrain::{Ground, Mesh, Patch},
    walls::Walls,
};

/// A square of `cells` by `cells`, each cut in two.
fn lattice(cells: u32, mut vertex: impl FnMut(Vec2) -> Vec3) -> Mesh {
    let side = cells + 1;
    let vertices = (0..side * side).map(|at| vertex(Vec2::new((at % side) as f32, (at / side) as f32)));
    let lows = (0..cells * cells).map(|cell| cell / cells * side + cell % cells);
    let halves = lows.flat_map(|low| [[low, low + 1, low + side], [low + 1, low + side, low + side + 1]]);
    Mesh::new(vertices.collect(), halves.collect()).unwrap()
}

fn slab(min: Vec2, max: Vec2, height: f32) -> Patch {
    Patch::new(lattice(1, |at| (min + (max - min) * at).extend(height)), 45.0, 1.0, true)
}

fn walls(patches: Vec<Patch>) -> Walls {
    let mut walls = Walls::default();
    walls.set_cliffs(Ground::new(patches).find_cliffs().into());
    walls
}

#[test]
fn the_height_is_that_of_the_containing_triangle_even_far_from_the_origin() {
    let mut rng = AgentRng::new(1, 0);
    let mesh = lattice(30, |at| {
        (Vec2::splat(20_000.0) + 4.0 * at + Vec2::new(rng.random(), rng.random())).extend(rng.random())
    });
    for [a, b, c] in mesh.triangles().map(|corners| corners.map(|corner| corner.as_dvec3())) {
        let normal = (b - a).cross(c - a);
        // Near an edge, the nearest centroid is often another triangle's.
        let point = (0.49 * a + 0.49 * b + 0.02 * c).truncate().as_vec2();
        let (spot, gradient) = (mesh.at(point).unwrap(), -normal.truncate() / normal.z);
        assert!((f64::from(spot.height) - a.z - gradient.dot(point.as_dvec2() - a.truncate())).abs() < 1e-6);
        assert!(spot.gradient.distance(gradient.as_vec2()) < 1e-6);
    }
}

#[test]
fn no_point_slips_between_triangles() {
    let turn = steerlib::math::direction(0.7);
    let mesh = lattice(20, |at| (turn.rotate(at - 10.0) * 0.37).extend(at.x));
    for [a, b, _] in mesh.triangles().filter(|[a, ..]| a.truncate().length() < 3.0) {
        for on_edge in (0..=16).map(|step| a.lerp(b, step as f32 / 16.0)) {
            assert!((mesh.at(on_edge.truncate()).unwrap().height - on_edge.z).abs() < 1e-4);
        }
    }
    assert!([Vec2::splat(4.5), Vec2::NAN, Vec2::INFINITY].iter().all(|&off| mesh.at(off).is_none()));
}

#[test]
fn the_highest_of_overlapping_triangles_counts_and_invalid_ones_do_not() {
    let sheet = |z: f32| [Vec3::new(0.0, 0.0, z), Vec3::new(4.0, 0.0, z), Vec3::new(0.0, 4.0, z)];
    let vertices = [sheet(1.0), sheet(7.0), sheet(3.0), sheet(f32::INFINITY)].concat();
    let triangles = vec![[0, 1, 2], [5, 4, 3], [6, 7, 8], [9, 10, 11], [0, 1, 99]];
    assert_eq!(Mesh::new(vertices.clone(), triangles).unwrap().at(Vec2::ONE).unwrap().height, 7.0);
    assert!(Mesh::new(vertices, vec![[0, 1, 3]]).is_none());
}

#[test]
fn a_ramp_blocks_only_if_it_is_steeper_than_the_limit() {
    let is_steep = |rise: f32| {
        let ramp = lattice(10, |at| at.extend(rise * at.x));
        walls(vec![Patch::new(ramp, 45.0, 1.0, true)]).contains(Vec2::splat(5.0))
    };
    assert_eq!([0.0, 1.0, 1.02].map(is_steep), [false, false, true]);
}

#[test]
fn a_ledge_is_a_wall_and_a_seam_is_not() {
    let walls = walls(vec![
        slab(Vec2::ZERO, Vec2::new(50.0, 100.0), 0.0),
        slab(Vec2::new(50.0, 0.0), Vec2::splat(100.0), 0.0),
        slab(Vec2::splat(60.0), Vec2::splat(80.0), 10.0),
    ]);
    let is_clear = |from: (f32, f32), to: (f32, f32)| walls.is_clear(from.into(), to.into(), 1.0);
    assert!(is_clear((10.0, 20.0), (90.0, 20.0)) && is_clear((65.0, 65.0), (75.0, 75.0)));
    assert!(!is_clear((55.0, 70.0), (70.0, 70.0)) && !is_clear((90.0, 20.0), (110.0, 20.0)));
    assert!(!walls.contains(Vec2::splat(70.0)) && !walls.contains(Vec2::splat(200.0)));
}

#[test]
fn routes_cross_a_few_peaks_or_hundreds_without_touching_one() {
    for spacing in [32.0, 4.0] {
        let is_peak = |at: Vec2| at % spacing == Vec2::splat(spacing / 2.0);
        let peaks = lattice(64, |at| at.extend(if is_peak(at) { 5.0 } else { 0.0 }));
        let walls = walls(vec![Patch::new(peaks, 45.0, 1.0, true)]);
        let (from, to) = (Vec2::splat(0.5), Vec2::splat(63.5));
        assert!(!walls.is_clear(from, to, 0.2));
        let points: Vec<_> = Trip::new(from, to, 0.2).search(&walls).unwrap().points().collect();
        assert_eq!(points.last(), Some(&to));
        assert!(points.windows(2).all(|leg| walls.is_clear(leg[0], leg[1], 0.19)));
    }
}

#[test]
fn whoever_is_on_a_cliff_at_the_border_is_freed_inwards() {
    let walls = walls(vec![Patch::new(lattice(10, |at| at.extend(5.0 * at.x.max(7.0))), 45.0, 1.0, true)]);
    let freed = walls.free(Vec2::new(9.8, 5.0), 0.2);
    assert!((6.5..7.0).contains(&freed.x), "{freed}");
}
