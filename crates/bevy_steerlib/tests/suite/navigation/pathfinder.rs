use super::*;

const FROM: Vec2 = Vec2::splat(40.0);
const TO: Vec2 = Vec2::new(440.0, 40.0);

/// Two halves, with a door from y = 224 to 256.
fn with_a_door() -> (Game, Entity) {
    let mut game = Game::new();
    let map = map(&mut game, 30, |x, y| u8::from(!(14..16).contains(&x) || (14..16).contains(&y)));
    (game, map)
}

#[test]
fn a_path_is_what_an_agent_walks_or_says_why_there_is_none() {
    let ((mut game, _), body) = (with_a_door(), Agent::default());
    let path = ask(&mut game, |it| it.path(&body, FROM, TO)).unwrap();
    assert_eq!((path.points.first(), path.points.last()), (Some(&FROM), Some(&TO)));
    assert!(path.points.windows(2).all(|it| game.world().resource::<Walls>().is_clear(it[0], it[1], 7.0)));
    let walker = game.spawn(FROM, NavigateTo::new(TO));
    assert!((length(&arrive(&mut game, &[walker], 9.0)) / path.length - 1.0).abs() < 0.03);

    let mut cause = |body: Agent, to: Vec2| ask(&mut game, |it| it.path(&body, FROM, to)).unwrap_err();
    assert_eq!(cause(body, Vec2::NAN), NoRouteCause::Invalid);
    assert_eq!(cause(body, Vec2::new(240.0, 40.0)), NoRouteCause::GoalInWall);
    assert_eq!(cause(body, -FROM), NoRouteCause::OffMap);
    assert_eq!(cause(body.with_radius(20.0), TO), NoRouteCause::TooNarrow);
    game.spawn(Vec2::splat(240.0), Obstacle::circle(20.0));
    assert_eq!(ask(&mut game, |it| it.path(&body, FROM, TO)), Err(NoRouteCause::Sealed));
}

#[test]
fn nearest_and_random_points_are_on_the_agents_own_side() {
    let (mut game, body, mut rng) = (Game::new(), Agent::default(), AgentRng::new(1, 0));
    divided(&mut game);
    ask(&mut game, |it| {
        assert!(it.nearest_reachable(&body, FROM, TO).distance(Vec2::new(216.0, 40.0)) < 0.1);
        assert_eq!(it.nearest_reachable(&body, FROM, FROM * 2.0), FROM * 2.0);
        let points =
            Vec::from_iter((0..40).filter_map(|_| it.random_reachable(&body, FROM, 400.0, &mut rng)));
        assert!(points.len() > 35 && points.iter().any(|it| it.y > 300.0));
        assert!(points.iter().all(|it| it.min_element() >= 8.0 && it.x <= 216.0));
    });
}

#[test]
fn a_ray_names_what_it_hits() {
    let ((mut game, map), flying) = (with_a_door(), Layers::layer(3));
    let rock = game.spawn(Vec2::new(140.0, 40.0), Obstacle::circle(20.0).with_lets_through(flying));
    ask(&mut game, |it| {
        let hits = [Layers::DEFAULT, flying].map(|layers| it.raycast(FROM, TO, 0.0, layers).unwrap());
        assert_eq!(
            hits.map(|hit| (hit.entity, hit.distance.round())),
            [(Some(rock), 80.0), (Some(map), 184.0)]
        );
        assert_eq!(it.raycast(Vec2::new(40.0, 240.0), Vec2::new(440.0, 240.0), 8.0, flying), None);
    });
}

#[test]
fn it_foretells_which_random_towers_would_seal_the_way_and_changes_no_motion() {
    let [(mut game, _), (mut unasked, _)] = [with_a_door(), with_a_door()];
    let walkers = [&mut game, &mut unasked].map(|it| it.spawn(Vec2::splat(100.0), NavigateTo::new(TO)));
    let (mut rng, body, tower, mut sealed) =
        (AgentRng::new(3, 0), Agent::default(), Obstacle::rectangle(32.0, 32.0), 0);
    for _ in 0..40 {
        let at = Vec2::new(rng.random_range(10..21) as f32, rng.random_range(11..20) as f32) * 16.0;
        let foretold = ask(&mut game, |it| {
            it.would_seal(&body, &tower, Transform::from_translation(at.extend(0.0)), [(FROM, TO)])
        });
        unasked.update();
        let built = [&mut game, &mut unasked].map(|it| it.spawn(at, tower.clone()));
        assert_eq!(ask(&mut game, |it| it.is_reachable(&body, FROM, TO)), !foretold);
        unasked.update();
        if foretold {
            [&mut game, &mut unasked]
                .into_iter()
                .zip(built)
                .for_each(|(it, tower)| _ = it.world_mut().despawn(tower));
            sealed += 1;
        }
    }
    assert!((3..37).contains(&sealed), "{sealed}");
    assert_eq!(game.position(walkers[0]), unasked.position(walkers[1]));
}
