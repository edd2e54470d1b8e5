//! Footprints against exact geometry.

use glam::Vec2;
use std::f32::consts::PI;
use steerlib::{
    Space,
    grid::{Grid, Member},
    internal::crowd::personal_space::*,
    math,
    walls::{Edge, Walls},
};

/// The footprint of radius 1 that is left to the first of some people who stand at `places`.
fn first_of(places: &[Vec2], space: Space) -> Footprint {
    let (mut grid, walls, mut state) = (Grid::default(), Walls::default(), FootprintState::default());
    for (id, &place) in (0..).zip(places) {
        grid.push(Member::new(id, place, Vec2::ZERO, Vec2::X, 0.2, 1));
    }
    grid.sort(space, 1.2);
    let mut params = PersonalSpaceParams::default();
    (params.radius, params.crowding, params.layers) = (1.0, 1.0, 1);
    let (ctx, person) =
        (PersonalSpaceContext::new(&grid, &walls, &[]), Person::new(0, Vec2::ZERO, 1.0, f32::INFINITY));
    person.step(&ctx, &mut state, 0.1, || params);
    person.footprint(&ctx, &state)
}

/// Checks a unit disc that is cut off half a unit along `direction`. The tolerances are the worst errors of 32 rays.
#[track_caller]
fn assert_cut_at_a_half(footprint: &Footprint, direction: Vec2) {
    let (area, centroid) = (footprint.area(), footprint.centroid());
    assert!((area - 2.5274).abs() < 0.0045, "{area}");
    assert!((centroid.dot(direction) + 0.1713).abs() < 0.0012, "{centroid}");
    assert!(centroid.perp_dot(direction).abs() < 0.0022, "{centroid}");
}

#[test]
fn unit_discs_a_unit_apart_keep_the_exact_area_and_centroid() {
    for direction in (0..50).map(math::fan) {
        assert_cut_at_a_half(&first_of(&[Vec2::ZERO, direction], Space::OPEN), direction);
    }
}

#[test]
fn space_is_lost_across_a_wrap_edge() {
    let space = Space::wrapping(Vec2::splat(-9.0), Vec2::splat(9.0)).unwrap();
    assert_cut_at_a_half(&first_of(&[Vec2::new(8.5, 0.0), Vec2::new(-8.5, 0.0)], space), Vec2::X);
}

#[test]
fn someone_beyond_the_first_search_takes_their_share() {
    let area = first_of(&[Vec2::ZERO, Vec2::new(0.0, 1.6)], Space::OPEN).area();
    assert!((area - 2.9781).abs() < 0.02, "{area}");
}

#[test]
fn a_lattice_leaves_each_its_cell() {
    let places = [0, -1, 1].map(|x| [0, -1, 1].map(|y| 0.8 * Vec2::new(x as f32, y as f32)));
    let footprint = first_of(places.as_flattened(), Space::OPEN);
    assert!((footprint.area() - 0.64).abs() < 0.01, "{}", footprint.area());
    assert_eq!(footprint.centroid(), Vec2::ZERO);
}

#[test]
fn a_stretched_footprint_is_an_ellipse() {
    let footprint = Footprint::new(0.75, 0.5 * Vec2::Y);
    assert!((footprint.area() - PI * 0.75_f32.sqrt()).abs() < 1e-4);
    assert!(footprint.centroid().distance(0.5 * Vec2::Y) < 1e-4);
    assert!((footprint.reach() - 1.5).abs() < 1e-5);
}

#[test]
fn a_wall_takes_what_is_in_and_behind_it() {
    let (a, b) = (Vec2::new(3.6, -5.0), Vec2::new(3.6, 5.0));
    for edge in [Edge::new(a, b, 0.1), Edge::new(b, a, 0.1)] {
        let mut footprint = Footprint::new(1.0, Vec2::ZERO);
        footprint.clip_to_wall(&edge, Vec2::new(3.0, 0.0));
        assert_cut_at_a_half(&footprint, Vec2::X);
    }
}

#[test]
fn a_post_takes_only_its_shadow() {
    let (mut footprint, post) = (Footprint::new(1.0, Vec2::ZERO), Vec2::new(0.6, 0.0));
    footprint.clip_to_wall(&Edge::new(post, post, 0.2), Vec2::ZERO);
    for point in footprint.outline() {
        let is_shadowed = point.x > 0.0 && point.normalize().y.abs() < 1.0 / 3.0;
        let miss = if is_shadowed { point.distance(post) - 0.2 } else { point.length() - 1.0 };
        assert!(miss.abs() < 1e-5, "{point}");
    }
}
