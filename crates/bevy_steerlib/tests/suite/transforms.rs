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
