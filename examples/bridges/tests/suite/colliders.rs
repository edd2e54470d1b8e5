use super::*;
use avian2d::prelude::*;

fn app() -> App {
    let mut app =
        headless((ColliderWallsPlugin::default(), PhysicsPlugins::default(), SteeringPlugin::default()));
    app.insert_resource(Gravity::ZERO);
    app
}

fn every_shape() -> Vec<Collider> {
    let points = [(-40.0, -30.0), (45.0, -20.0), (10.0, 0.0), (20.0, 50.0)].map(Vec2::from).to_vec();
    let pieces = vec![
        (Vec2::new(30.0, 0.0), 0.6, Collider::rectangle(50.0, 10.0)),
        (Vec2::new(-30.0, 9.0), 2.0, Collider::ellipse(25.0, 8.0)),
        (Vec2::new(0.0, 40.0), -1.0, Collider::capsule(6.0, 20.0)),
    ];
    vec![
        Collider::circle(30.0),
        Collider::ellipse(50.0, 20.0),
        Collider::rectangle(60.0, 30.0),
        Collider::round_rectangle(60.0, 30.0, 8.0),
        Collider::capsule(10.0, 60.0),
        Collider::capsule(10.0, 0.0),
        Collider::regular_polygon(40.0, 5),
        Collider::triangle(points[0], points[1], points[3]),
        Collider::segment(points[0], points[1]),
        Collider::convex_hull(points.clone()).unwrap(),
        Collider::polyline(points.clone(), None),
        Collider::trimesh(points, vec![[0, 1, 2], [0, 2, 3]]),
        Collider::heightfield(vec![0.0, 1.0, -0.5, 0.3], Vec2::new(100.0, 20.0)),
        Collider::voxels(Vec2::new(20.0, 12.0), &[IVec2::ZERO, IVec2::X, IVec2::new(-2, 2)]),
        Collider::half_space(Vec2::new(0.6, 0.8)),
        Collider::compound(pieces),
    ]
}

#[test]
fn rays_meet_every_shape_where_avian_says() {
    let (mut rng, mut app) = (SmallRng::seed_from_u64(1), app());
    for collider in every_shape() {
        let place = random_place(&mut rng);
        let entity = app.world_mut().spawn((RigidBody::Static, collider.clone(), place)).id();
        tick(&mut app, 3);
        let (position, rotation, mut hits) = (place.translation.xy(), Rotation::from(place.rotation), 0);
        let cast = |from: Vec2, way: Vec2| collider.cast_ray(position, rotation, from, way, 300.0, true);
        for _ in 0..200 {
            let from = 150.0 * random_point(&mut rng, 1.0).normalize();
            let way = (random_point(&mut rng, 40.0) - from).normalize();
            // A ray that grazes may go either way, as an ellipse becomes a polygon.
            let [left, right] = [1.0, -1.0].map(|side| cast(from + side * way.perp(), way));
            let ours = app.world().resource::<Walls>().cast(from, 300.0 * way, 0.0);
            match (cast(from, way), left, right) {
                (Some((distance, _)), Some((a, _)), Some((b, _)))
                    if distance > 0.0 && (a - b).abs() < 5.0 =>
                {
                    let found = ours.map(|(touch, _)| 300.0 * touch.share);
                    assert!(
                        found.is_some_and(|it| (it - distance).abs() < 0.7),
                        "{collider:?}: {found:?} {distance}"
                    );
                    hits += 1;
                }
                (None, None, None) => assert!(ours.is_none(), "{collider:?}"),
                _ => {}
            }
        }
        assert!(hits > 10, "{collider:?}");
        app.world_mut().despawn(entity);
    }
}

#[test]
fn only_what_stands_firm_is_a_wall() {
    let cases: [(fn(&mut EntityWorldMut), bool); 9] = [
        (|it| _ = it.insert(RigidBody::Kinematic), true),
        (|it| _ = it.insert(RigidBody::Dynamic), false),
        (|it| _ = it.insert((RigidBody::Dynamic, Passability::WALL)), true),
        (|it| _ = it.insert(Sensor), false),
        (|it| _ = it.insert(ColliderDisabled), false),
        (|it| _ = it.insert(RigidBodyDisabled), false),
        (|it| _ = it.insert(Passability::FREE), false),
        (|it| _ = it.insert((RigidBody::Kinematic, Agent::default())), false),
        (|it| _ = it.remove::<Collider>(), false),
    ];
    for (index, (edit, is_wall)) in cases.into_iter().enumerate() {
        let mut app = app();
        let entity = app.world_mut().spawn((RigidBody::Static, Collider::circle(20.0))).id();
        tick(&mut app, 4);
        assert!(blocks(&app, 0.0, 0.0));
        edit(&mut app.world_mut().entity_mut(entity));
        tick(&mut app, 1);
        assert_eq!(blocks(&app, 0.0, 0.0), is_wall, "case {index}");
    }
}

#[test]
fn a_wall_follows_its_collider_on_a_scaled_body() {
    let mut app = app();
    let body =
        (RigidBody::Kinematic, LinearVelocity(Vec2::Y * 64.0), Transform::from_scale(Vec3::splat(2.0)));
    let body = app.world_mut().spawn(body).id();
    let arm = app
        .world_mut()
        .spawn((Collider::circle(5.0), Transform::from_xyz(50.0, 0.0, 0.0), ChildOf(body)))
        .id();
    tick(&mut app, 101);
    assert!(blocks(&app, 108.0, 100.0) && !blocks(&app, 112.0, 100.0) && !blocks(&app, 100.0, 0.0));
    app.world_mut().entity_mut(arm).insert(Collider::rectangle(40.0, 10.0));
    tick(&mut app, 1);
    assert!(blocks(&app, 138.0, 100.0) && !blocks(&app, 142.0, 100.0));
    assert_eq!(count::<Obstacle>(&mut app), 1);
}

#[test]
fn routes_go_round_a_costly_sensor_and_along_a_half_plane() {
    let mut app = app();
    app.world_mut().spawn((
        RigidBody::Static,
        Collider::half_space(Vec2::Y),
        Transform::from_xyz(0.0, -30.0, 0.0),
    ));
    app.world_mut().spawn((Collider::circle(50.0), Sensor, Passability::new(9)));
    tick(&mut app, 3);
    let length = path_length(&mut app, Vec2::X * -100.0, Vec2::X * 100.0).unwrap();
    assert!((220.0..250.0).contains(&length), "{length}");
}

#[test]
fn a_save_plays_on_alike_among_colliders_that_the_game_has_spawned_again() {
    let build = || {
        let mut app = app();
        app.world_mut().spawn((RigidBody::Static, every_shape().pop().unwrap()));
        app
    };
    let position = |app: &mut App| app.world_mut().query::<&Motion>().single(app.world()).unwrap().position();
    let (mut first, mut second) = (build(), build());
    first.world_mut().spawn((NavigateTo::new(Vec2::X * 150.0), Transform::from_xyz(-150.0, 0.0, 0.0)));
    [&mut first, &mut second].into_iter().for_each(|app| tick(app, 40));
    let bytes = SteeringState::capture(first.world_mut()).to_bytes().unwrap();
    SteeringState::from_bytes(&bytes).unwrap().restore(second.world_mut()).unwrap();
    [&mut first, &mut second].into_iter().for_each(|app| tick(app, 100));
    assert_eq!(position(&mut first), position(&mut second));
    assert_eq!((count::<Collider>(&mut second), count::<Obstacle>(&mut second)), (1, 3));
}
