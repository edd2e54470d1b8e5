//! What a floor keeps and forgets when its walls change.

use super::*;

fn fence(a: Vec2, b: Vec2) -> Solid {
    Solid::Capsule(Edge::new(a, b, 0.0))
}

#[test]
fn a_change_far_from_everybody_leaves_the_motion_bit_identical() {
    for layout in LAYOUTS {
        let track = |is_turning: bool| {
            let (mut sim, mut track) = (Simulation::new(layout), Vec::new());
            sim.build(&room(1.0, |corner| corner));
            (0..20).for_each(|index| _ = sim.add(math::fan(index), Some(Vec2::new(-9.0, 0.3))));
            let blade = |tick: u32| fence(Vec2::splat(60.0), 60.0 + math::direction(tick as f32));
            for tick in 0..150_u32 {
                if is_turning {
                    sim.edit(tick.checked_sub(1).map(blade), Some(blade(tick)));
                }
                sim.run(1, 0.1);
                track.extend(sim.people.iter().map(|agent| agent.position));
            }
            track
        };
        assert!(track(false) == track(true), "{layout:?}");
    }
}

#[test]
fn a_field_keeps_what_is_nearer_to_its_goal_than_a_change() {
    let (mut sim, goal) = (Simulation::new(SQUARES), square(0, 0));
    sim.build(&room(1.0, |corner| corner));
    sim.grow(square(60, 0), goal, 20);
    let (near, all) = (sim.cells(6.0, Some(goal)), sim.cells(18.0, Some(goal)));
    sim.edit(None, Some(fence(Vec2::new(-15.0, -1.0), Vec2::new(-15.0, 1.0))));
    assert!(near.iter().filter(|cell| cell.nearness > 0.0).count() > 800);
    assert!(sim.cells(6.0, Some(goal)) == near && sim.cells(18.0, Some(goal)) != all);
}

/// Asserts that `sim` has the cells and distances of a new floor. Nobody can reach `asker`, so fields grow in full.
fn assert_as_built_afresh(sim: &mut Simulation, asker: Vec2, goal: Vec2, case: &str) {
    let mut fresh = Simulation::with(sim.floor.params(), sim.space);
    fresh.walls = sim.walls.clone();
    fresh.edit(None, None);
    let [edited, fresh] = [sim, &mut fresh].map(|sim| {
        sim.grow(asker, goal, 30);
        let cells = sim.cells(16.0, Some(goal));
        cells.iter().map(|cell| (cell.centre, cell.nearness)).collect::<Vec<_>>()
    });
    assert!(fresh.iter().any(|cell| cell.1 > 0.0), "{case}");
    assert!(edited == fresh, "{case}");
}

#[test]
fn after_random_edits_cells_and_distances_are_those_of_a_floor_built_afresh() {
    let wrapping = Space::wrapping(Vec2::splat(-12.1), Vec2::splat(12.3)).unwrap();
    let frame = Frame { origin: Vec2::splat(-12.0), ..Frame::IDENTITY };
    let (asker, goal) = (Vec2::new(7.5, 7.5), Vec2::new(-8.3, -2.2));
    for (seed, layout) in (0..).zip(LAYOUTS.into_iter().filter(|layout| layout.subdivisions < 3)) {
        for space in [Space::OPEN, wrapping] {
            let mut sim = Simulation::with(FloorParams::new(layout, 0.3, 0.3, 0.0), space);
            let (mut rng, mut solids) = (AgentRng::new(seed, 0), Vec::new());
            let mut tiles = Tiles::from_fn(UVec2::splat(24), |_| Tiles::FREE).unwrap();
            sim.build(&room(0.0, |corner| asker + corner));
            for edit in 0..16 {
                let at = Vec2::new(rng.random_range(-12.0..12.0), rng.random_range(-12.0..12.0));
                let is_spare = at.distance(asker) > 4.0 && at.distance(goal) > 1.5;
                // The border of a map would close the wrap edges.
                if space == Space::OPEN {
                    if is_spare {
                        tiles.set((at + 12.0).as_uvec2(), rng.random_range(0..4));
                    }
                    sim.walls.set_maps(Map::new(Arc::new(tiles.clone()), frame).map(Arc::new));
                }
                let removed = (edit % 3 == 2 && !solids.is_empty())
                    .then(|| solids.swap_remove(rng.random_range(0..solids.len())));
                let added = (is_spare && (space == wrapping || rng.random()))
                    .then(|| fence(at, at + 2.0 * math::direction(rng.random_range(0.0..6.3))));
                solids.extend(added.clone());
                sim.edit(removed, added);
                // Edits meet fields at every stage of their growth.
                sim.grow(asker, goal, rng.random_range(0..4));
                if edit % 4 == 3 {
                    assert_as_built_afresh(&mut sim, asker, goal, &format!("{layout:?}, {space:?}, {edit}"));
                }
            }
        }
    }
}

#[test]
fn a_field_notices_changes_on_ground_that_it_could_not_enter() {
    let (asker, goal) = (Vec2::splat(30.0), Vec2::new(-13.0, 0.2));
    let mut sim = Simulation::new(SQUARES);
    // The field goes round a hall, and sees through it by two slits.
    let half = |side: f32| {
        let corners = [(-10.0, 0.13), (-10.0, 8.0), (10.0, 8.0), (10.0, 0.13)];
        corners.map(|(x, y)| Vec2::new(x, 0.2 + side * y)).array_windows().copied().collect::<Vec<_>>()
    };
    sim.build(&[room(0.0, |corner| 7.5 * corner), half(1.0), half(-1.0)].concat());
    assert_as_built_afresh(&mut sim, asker, goal, "at first");
    sim.edit(None, Some(fence(Vec2::NEG_Y, Vec2::Y)));
    assert_as_built_afresh(&mut sim, asker, goal, "a screen in the hall");
    let [a, b] = half(1.0)[1];
    sim.edit(Some(fence(a, b)), None);
    assert_as_built_afresh(&mut sim, asker, goal, "the hall is opened");
}
