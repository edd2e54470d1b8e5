use crate::crowds::*;
use rand::RngExt;
use steerlib::{
    AgentRng, Space, Vec2,
    grid::{Grid, Hit, Member, Reach},
};

/// The oracle: indices by rising distance, then id.
fn all_pairs(members: &[Member], space: Space, centre: Vec2, radius: f32) -> Vec<usize> {
    let distance = |i: usize| space.offset(centre, members[i].position).length_squared();
    let mut found: Vec<_> = (0..members.len()).filter(|&i| distance(i) < radius * radius).collect();
    found.sort_by(|&a, &b| distance(a).total_cmp(&distance(b)).then(members[a].id.cmp(&members[b].id)));
    found
}

fn assert_finds_all(grid: &Grid, centre: Vec2, radius: f32) {
    let mut expected = all_pairs(grid.members(), grid.space(), centre, radius);
    let mut found: Vec<_> = grid.within(centre, radius).map(|hit| hit.index).collect();
    expected.sort();
    found.sort();
    assert_eq!(found, expected, "within {radius} of {centre}");
}

#[test]
fn finds_what_all_pairs_finds() {
    for seed in 0..120 {
        let (members, space, mut rng) = awkward(seed);
        let grid = grid_of(&members, space, rng.random_range(1.0..90.0));
        for member in members.iter().take(25) {
            assert_finds_all(&grid, member.position, rng.random_range(0.0..150.0));
            assert_finds_all(&grid, point(&mut rng, 900.0), rng.random_range(0.0..700.0));
        }
        assert_finds_all(&grid, Vec2::ZERO, f32::INFINITY);
    }
}

#[test]
fn nearest_are_the_first_of_all_pairs() {
    for seed in 0..120 {
        let (members, space, mut rng) = awkward(seed);
        let grid = grid_of(&members, space, 20.0);
        for radius in [40.0, 500.0, f32::INFINITY] {
            let centre = point(&mut rng, 400.0);
            let mut found = vec![Hit::default(); rng.random_range(0..12)];
            let count = grid.nearest(centre, radius, |hit| hit.index % 3 != 0, &mut found);
            let expected = all_pairs(&members, space, centre, radius).into_iter().filter(|i| i % 3 != 0);
            assert!(found[..count].iter().map(|hit| hit.index).eq(expected.take(found.len())), "seed {seed}");
        }
    }
}

#[test]
fn one_grid_takes_a_line_then_a_point_then_a_stray() {
    let mut rng = AgentRng::new(1, 0);
    let mut grid = Grid::default();
    let layouts: [fn(f32) -> Vec2; 3] =
        [|i| Vec2::new(i * 5.0, 0.0), |_| Vec2::ONE, |i| Vec2::splat(if i == 0.0 { 1e7 } else { i })];
    for layout in layouts {
        grid.clear();
        for id in 0..500 {
            grid.push(member(&mut rng, id, layout(id as f32)));
        }
        grid.sort(Space::OPEN, 48.0);
        for member in grid.members() {
            assert_finds_all(&grid, member.position, 48.0);
        }
    }
}

#[test]
fn order_of_pushing_does_not_change_order_of_finding() {
    let (mut members, space, _) = awkward(0);
    let ids = |members: &[Member]| -> Vec<_> {
        grid_of(members, space, 200.0).within(Vec2::ZERO, 250.0).map(|hit| members[hit.index].id).collect()
    };
    let shuffled = ids(&members);
    members.sort_by_key(|member| member.id);
    assert!(shuffled.len() > 10);
    assert_eq!(ids(&members), shuffled);
}

#[test]
fn empty_grids_and_senseless_searches_find_nothing() {
    let (members, space, _) = awkward(2);
    for grid in [Grid::default(), grid_of(&[], Space::OPEN, 0.0)] {
        assert_eq!(grid.within(Vec2::ZERO, 10.0).count(), 0);
        assert_eq!(grid.nearest(Vec2::ZERO, f32::INFINITY, |_| true, &mut [Hit::default()]), 0);
    }
    let grid = grid_of(&members, space, 20.0);
    for (centre, radius) in
        [(Vec2::NAN, 10.0), (Vec2::ZERO, f32::NAN), (Vec2::INFINITY, 10.0), (Vec2::ZERO, -90.0)]
    {
        assert_eq!(grid.within(centre, radius).count(), 0);
        assert_eq!(grid.nearest(centre, radius, |_| true, &mut [Hit::default()]), 0);
    }
}

#[test]
fn a_sample_is_capped_and_favours_no_direction() {
    let mut rng = AgentRng::new(3, 0);
    let members: Vec<_> = (0..5000).map(|id| (point(&mut rng, 60.0), id)).collect();
    let members: Vec<_> = members.into_iter().map(|(at, id)| member(&mut rng, id, at)).collect();
    let grid = grid_of(&members, Space::OPEN, 40.0);
    let (mut sum, mut count) = (Vec2::ZERO, 0);
    for _ in 0..200 {
        let hits: Vec<_> = grid.sample(point(&mut rng, 10.0), 40.0, 100).collect();
        assert!((20..=100).contains(&hits.len()), "{}", hits.len());
        sum += hits.iter().map(|hit| hit.offset).sum::<Vec2>();
        count += hits.len();
    }
    assert!((sum / count as f32).length() < 1.0, "{}", sum / count as f32);
}

#[test]
fn reach_takes_the_largest_radius_but_not_an_outlier() {
    let typical = |radii: &[f32]| {
        let mut reach = Reach::default();
        radii.iter().for_each(|&radius| reach.add(radius));
        reach.typical()
    };
    assert_eq!(typical(&[0.0]), None);
    assert_eq!(typical(&[40.0, 60.0, 50.0]), Some(60.0));
    assert!(typical(&[[40.0; 99].as_slice(), &[4000.0]].concat()).unwrap() < 45.0);
}
