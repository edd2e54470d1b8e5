use crate::game::*;
use bevy::prelude::*;
use bevy_steerlib::prelude::*;

#[test]
fn an_agent_faces_its_heading() {
    let mut game = Game::new();
    let flock = game.scatter(20, Vec2::splat(300.0), Wander::default());
    game.run(1.0);
    for bird in flock {
        let nose = (game.get::<Transform>(bird).rotation * Vec3::X).truncate();
        assert!(nose.distance(game.velocity(bird).normalize()) < 1e-4);
    }
}

#[test]
fn an_agent_at_rest_triggers_no_change_detection() {
    let mut game = Game::new();
    let turned = Transform::from_xyz(3.0, 4.0, 5.0).with_rotation(Quat::from_rotation_z(2.0));
    let idler = game.world_mut().spawn((Agent::default(), turned)).id();
    game.set_frame(0.01);
    game.run(0.1);
    let changed = |game: &Game| {
        let idler = game.world().entity(idler);
        let transform = idler.get_ref::<Transform>().unwrap().last_changed();
        (
            transform,
            idler.get_ref::<Motion>().unwrap().last_changed(),
            idler.get_ref::<Steering>().unwrap().last_changed(),
        )
    };
    let before = changed(&game);
    game.run(0.5);
    assert_eq!(changed(&game), before);
    assert!(game.get::<Transform>(idler).rotation.abs_diff_eq(turned.rotation, 1e-6));
}

#[test]
fn moving_the_transform_is_a_clean_teleport() {
    // At 20 ticks and 100 frames a second, each of the five frames of a tick gets its turn.
    for frames in 30..35 {
        in_both_units(20.0, |game| {
            let agent = game.agent(
                0.0,
                0.0,
                (Seek::new(game.at(1e6, 0.0)), Motion::from_velocity(game.at(100.0, 0.0))),
            );
            game.set_frame(0.01);
            (0..frames).for_each(|_| game.update());
            game.edit::<Transform>(agent).translation = game.at(-500.0, 300.0).extend(0.0);
            let mut before = Vec2::new(-500.0, 300.0);
            for _ in 0..20 {
                game.update();
                let step = game.drawn(agent) - before;
                assert!((-0.001..1.01).contains(&step.x) && step.y.abs() < 0.01, "{step}");
                assert!((game.velocity(agent).length() - 100.0).abs() < 0.01);
                before += step;
            }
            assert!(before.x > -490.0);
        });
    }
}

#[test]
fn the_games_z_scale_and_rotation_are_kept() {
    in_both_units(60.0, |game| {
        let goal = Arrive::new(game.at(200.0, 90.0));
        let (plain, fiddled) =
            (game.agent(0.0, 0.0, goal), game.agent(0.0, 0.0, (goal, Facing::new(FacingMode::Manual))));
        game.set_frame(0.007);
        for frame in 0..500 {
            let (value, mut transform) = (frame as f32, game.edit::<Transform>(fiddled));
            (transform.translation.z, transform.scale, transform.rotation) =
                (value, Vec3::splat(value), Quat::from_rotation_z(value));
            let written = *transform;
            game.update();
            assert_eq!(
                *game.get::<Transform>(fiddled),
                written.with_translation(game.get::<Transform>(plain).translation.with_z(value))
            );
        }
        assert_eq!(game.status(fiddled), AgentStatus::Arrived);
    });
}

#[test]
fn a_child_steers_in_world_space_from_its_first_tick() {
    in_both_units(60.0, |game| {
        let frame = Transform::from_translation(game.at(500.0, 200.0).extend(0.0))
            .with_rotation(Quat::from_rotation_z(90f32.to_radians()))
            .with_scale(Vec3::splat(2.0));
        let parent = game.world_mut().spawn(frame).id();
        let child = game.agent(10.0, 0.0, (Arrive::new(Vec2::ZERO), ChildOf(parent)));
        game.watch(7.0, |game| {
            let shown = frame * *game.get::<Transform>(child);
            let at = shown.translation.truncate() / game.unit;
            assert!(
                at.perp_dot(Vec2::new(500.0, 220.0).normalize()).abs() < 0.1
                    && at.distance(game.position(child)) < 0.01
            );
            assert!((shown.rotation * Vec3::X).truncate().distance(game.heading(child)) < 1e-3);
        });
        assert!(game.position(child).length() < 1.0);
    });
}

#[test]
fn an_agent_is_not_carried_by_a_parent_that_is_an_agent() {
    let mut game = Game::new();
    let parent = game.agent(0.0, 0.0, Wander::default());
    let child = game.agent(30.0, 0.0, ChildOf(parent));
    game.set_frame(0.007);
    game.watch(2.0, |game| {
        let shown = *game.get::<Transform>(parent) * *game.get::<Transform>(child);
        assert!(shown.translation.distance(Vec3::X * 30.0) < 1e-3);
    });
}

#[test]
fn facing_follows_a_target_and_the_sprites_forward_axis() {
    let mut game = Game::new();
    let tower = game.spawn(Vec2::new(0.0, -300.0), ());
    let strafer =
        game.agent(0.0, 0.0, (Seek::new(Vec2::X * 900.0), Facing::new(FacingMode::Towards(tower.into()))));
    let upright =
        game.agent(0.0, 0.0, (Seek::new(Vec2::NEG_X * 900.0), Facing::default().with_forward(Vec2::Y * 3.0)));
    let idler = game.agent(0.0, 0.0, Facing::default().with_forward(Vec2::Y));
    game.run(2.0);
    let turned = |agent, axis: Vec3| (game.get::<Transform>(agent).rotation * axis).truncate();
    assert!(
        turned(strafer, Vec3::X).distance((Vec2::new(0.0, -300.0) - game.position(strafer)).normalize())
            < 1e-4
    );
    assert!(turned(upright, Vec3::Y).distance(Vec2::NEG_X) < 1e-4);
    assert!(turned(idler, Vec3::Y).distance(Vec2::Y) < 1e-4 && game.heading(idler) == Vec2::Y);
}

#[test]
fn an_agent_with_no_transform_sync_moves_alike_and_can_still_be_teleported() {
    let mut game = Game::new();
    let [synced, unsynced] = [(); 2].map(|()| game.world_mut().spawn(Seek::new(Vec2::Y * 900.0)).id());
    game.world_mut().entity_mut(unsynced).insert(NoTransformSync);
    let position = |game: &Game, agent| game.world().get::<Motion>(agent).unwrap().position();
    (0..60).for_each(|_| game.update());
    assert!(position(&game, synced).y > 50.0 && position(&game, synced) == position(&game, unsynced));
    assert_eq!(game.world().get(unsynced), Some(&Transform::IDENTITY));

    game.world_mut().entity_mut(unsynced).insert(Motion::default());
    game.update();
    assert!(position(&game, unsynced).length() < 1.0);
    game.world_mut().entity_mut(unsynced).insert(Transform::from_xyz(500.0, 0.0, 0.0));
    game.update();
    assert!(position(&game, unsynced).distance(Vec2::X * 500.0) < 1.0);

    game.world_mut().entity_mut(unsynced).remove::<NoTransformSync>();
    game.update();
    assert_eq!(game.world().get::<Transform>(unsynced).unwrap().translation.xy(), position(&game, unsynced));
}
