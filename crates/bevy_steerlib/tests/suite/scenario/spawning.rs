use super::*;

fn places(at: &str) -> Vec<Vec2> {
    let mut game = play(&format!(r#"({at}, with: {{"Agent": ()}})"#));
    all::<Transform>(&mut game).iter().map(|transform| transform.translation.truncate()).collect()
}

#[test]
fn placements_put_entities_where_they_say() {
    let exactly = |at: &str, expected: &[[f32; 2]]| {
        assert_eq!(
            places(at)
                .iter()
                .map(|place| (place * 100.0).round() / 100.0)
                .map(<[f32; 2]>::from)
                .collect::<Vec<_>>(),
            expected
        );
    };
    exactly("count: 2", &[[0.0, 0.0]; 2]);
    exactly("at: Points([(1, 2), (3, 4)])", &[[1.0, 2.0], [3.0, 4.0]]);
    exactly("count: 3, at: Line(from: (0, 0), to: (8, 2))", &[[0.0, 0.0], [4.0, 1.0], [8.0, 2.0]]);
    exactly(
        "count: 4, at: Ring(centre: (1, 0), radius: 2)",
        &[[3.0, 0.0], [1.0, 2.0], [-1.0, 0.0], [1.0, -2.0]],
    );
    exactly(
        "count: 4, at: Grid(min: (0, 0), max: (4, 4))",
        &[[1.0, 1.0], [3.0, 1.0], [1.0, 3.0], [3.0, 3.0]],
    );
    let disc = places("count: 1000, at: Circle(centre: (0, 0), radius: 10)");
    assert!(disc.iter().all(|at| at.length() <= 10.001));
    assert!((200..300).contains(&disc.iter().filter(|at| at.length() < 5.0).count()));
    assert!(
        places("count: 99, at: Rect(min: (1, 5), max: (2, 5))")
            .iter()
            .all(|at| at.y == 5.0 && (1.0..=2.0).contains(&at.x))
    );
}

#[test]
fn a_transform_and_an_angle_combine_with_the_placement() {
    let mut game = play(
        r#"(at: Point((1, 2)), degrees: 90, with: {"Agent": (), "Transform": (translation: (0, 0, 7), scale: (2, 2, 1))})"#,
    );
    let transform = all::<Transform>(&mut game)[0];
    assert_eq!((transform.translation, transform.scale.x), (Vec3::new(1.0, 2.0, 7.0), 2.0));
    game.update();
    assert!(all::<Motion>(&mut game)[0].heading().distance(Vec2::Y) < 1e-6);
}

#[test]
fn starting_again_repeats_the_motion_and_another_seed_does_not() {
    let mut game = game();
    let scenario = Scenario::parse("sample.ron", SAMPLE, game.world()).unwrap();
    let mut run = |scenario: &Scenario| {
        scenario.start(game.world_mut()).unwrap();
        game.run(2.0);
        all::<Motion>(&mut game).iter().map(Motion::position).collect::<Vec<_>>()
    };
    let first = run(&scenario);
    assert_ne!(run(&scenario.clone().with_seed(5)), first);
    assert_eq!(run(&scenario), first);
}

#[test]
fn a_failed_start_leaves_the_world_as_it_was() {
    let mut game = play(r#"(count: 3, with: {"Wander": ()})"#);
    // Valid at both ends of the ranges, and not in between.
    let region = "Rect(min: (Range(0, 10), 0), max: (Range(1, 11), 1))";
    let scenario = parse(
        &game,
        &format!(r#"(with: {{"Agent": ()}}), (count: 50, with: {{"StayWithin": (region: {region})}})"#),
    )
    .unwrap();
    let before = game.world().entities().len();
    assert!(scenario.with_seed(9).start(game.world_mut()).unwrap_err().cause().contains("`region`"));
    assert_eq!(
        (all::<Wander>(&mut game).len(), game.world().entities().len(), game.settings().seed),
        (3, before, 0)
    );
}

#[test]
fn a_crowd_is_resized_in_proportion() {
    let mut game = game();
    let spread = "at: Rect(min: (0, 0), max: (9, 9))";
    let scenario = parse(
        &game,
        &format!(r#"(name: "a", count: 10, {spread}), (name: "b", count: 20, {spread}), (count: 2)"#),
    )
    .unwrap();
    scenario.with_crowd(100).start(game.world_mut()).unwrap();
    let count = |name| all::<Group>(&mut game).iter().filter(|group| group.name() == name).count();
    assert_eq!(["a", "b", ""].map(count), [34, 66, 2]);

    let text =
        format!("(version: 1, bounds: Wrap(min: (0, 0), max: (9, 9)), spawn: [(count: 10, {spread})])");
    let grown = Scenario::parse("wrap.ron", &text, game.world()).unwrap().with_crowd(40);
    assert_eq!(grown.bounds(), Bounds::Wrap { min: Vec2::ZERO, max: Vec2::splat(18.0) });
}

#[test]
fn a_hundred_thousand_entries_load_and_spawn() {
    let entry = |i: u32| {
        format!(
            r#"(name: "n{i}", at: Point(({i}, 0)), with: {{"Seek": (target: Entity("n{}"))}}),"#,
            (i + 1) % 100_000
        )
    };
    let mut game = play(&(0..100_000).map(entry).collect::<String>());
    let Target::Entity(first) = all::<Seek>(&mut game)[99_999].target else { panic!("no entity") };
    assert_eq!(game.get::<Group>(first).name(), "n0");
}

#[test]
fn a_million_agents_are_allowed() {
    assert_eq!(
        parse(&game(), r#"(count: 1_000_000, with: {"Wander": ()})"#).unwrap().entity_count(),
        1_000_000
    );
}

#[test]
fn a_crowd_among_walls_plays_the_same_way_twice() {
    let crowd = |x: i32| {
        let with = format!(
            r#"{{"NavigateTo": (target: Point(({}, 0))), "AvoidAgents": (), "DespawnOnArrival": ()}}"#,
            -2 * x
        );
        format!("(count: 12, at: Circle(centre: ({x}, 0), radius: 50), with: {with}),")
    };
    let walls = r#"(with: {"Obstacle": (shape: Wall(from: (0, 20), to: (0, 400)))}),
        (with: {"Obstacle": (shape: Polygon(points: [(0, -20), (30, -400), (-30, -400)]))})"#;
    let mut game = game();
    let scenario = parse(&game, &(crowd(-90) + &crowd(90) + walls)).unwrap();
    let mut run = || {
        scenario.start(game.world_mut()).unwrap();
        game.run(6.0);
        all::<Motion>(&mut game).iter().map(Motion::position).collect::<Vec<_>>()
    };
    let first = run();
    assert!((1..24).contains(&first.len()), "{}", first.len());
    assert_eq!(run(), first);
}
