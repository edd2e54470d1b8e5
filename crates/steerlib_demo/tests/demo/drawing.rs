//! What the plugin's sprites and walls cost Bevy's renderer.

use std::time::Duration;

use bevy::{
    ecs::change_detection::Tick, platform::collections::HashSet, prelude::*, time::TimeUpdateStrategy,
};
use bevy_steerlib::prelude::*;

use crate::crowd::open;
use crate::phone::{Phone, UPRIGHT};

/// When each agent's `C` last changed.
fn changes<C: Component>(phone: &mut Phone) -> Vec<Tick> {
    let world = phone.0.world_mut();
    world.query_filtered::<Ref<C>, With<Agent>>().iter(world).map(|part| part.last_changed()).collect()
}

/// Bevy sorts by depth, and starts a new batch only at another image or at something that is not a sprite.
#[test]
fn boids_of_every_shape_colour_and_depth_are_one_batch_above_the_scenery() {
    let scene = r##"
        (count: 60, at: Circle(centre: (0, 0), radius: 200), with: {
            "BoidSprite": (shape: OneOf([Boid, Person, Grazer, Wolf, Penguin, Chick])),
            "Transform": (translation: OneOf([(0, 0, 0), (0, 0, 1), (0, 0, 7)])),
            "Seek": (target: Point((0, 0))), "StayWithin": (region: Circle(centre: (0, 0), radius: 300)),
        }),
        (count: 20, with: {"BoidSprite": (color: OneOf(["#ff8800", "#0088ff"]))}),
        (with: {"Obstacle": (shape: Circle(radius: 20))}), (with: {"FoodSite": (radius: 100)}),
    "##;
    let (mut phone, _folder) = open(UPRIGHT, scene);
    let world = phone.0.world_mut();
    let mut drawn =
        world.query_filtered::<(&GlobalTransform, Option<&Sprite>, Has<Agent>), With<ViewVisibility>>();
    let (boids, scenery): (Vec<_>, Vec<_>) = drawn.iter(world).partition(|&(.., is_agent)| is_agent);
    let sprites = || boids.iter().map(|(_, sprite, _)| sprite.unwrap());

    assert_eq!(sprites().map(|sprite| sprite.rect.unwrap().min.y as u32).collect::<HashSet<_>>().len(), 6);
    assert_eq!(sprites().map(|sprite| sprite.image.id()).collect::<HashSet<_>>().len(), 1);
    // Any other kind of colour would be converted for every sprite in every frame.
    assert!(sprites().all(|sprite| matches!(sprite.color, Color::LinearRgba(_))));

    let mut meshes = world.try_query_filtered::<&GlobalTransform, With<Mesh2d>>().unwrap();
    let discs = scenery.iter().filter(|(_, sprite, _)| sprite.is_some()).map(|&(place, ..)| place);
    let depths: Vec<_> = meshes.iter(world).chain(discs).map(|place| place.translation().z).collect();
    assert!(depths.len() == 4 && depths.iter().all(|&z| z < 0.0), "{depths:?}");
}

#[test]
fn agents_at_rest_trigger_no_change_detection() {
    let scene = r#"
        (at: Point((0, 0)), degrees: 30, with: {"BoidSprite": ()}),
        (at: Point((0, 200)), with: {"BoidSprite": (), "Motion": (velocity: (30, 20)), "Separation": ()}),
        (at: Point((200, 0)), with: {"BoidSprite": (), "Arrive": (target: Point((220, 10))), "AvoidAgents": ()}),
        (at: Point((-200, 0)), with: {"BoidSprite": (), "NavigateTo": (target: Point((-220, 10)))}),
        (at: Point((0, -200)), with: {"BoidSprite": (shape: Grazer), "Life": (age: 20, fertility: 0)}),
        (at: Point((100, 100)), with: {"Obstacle": (shape: Circle(radius: 20))}),
    "#;
    let (mut phone, _folder) = open(UPRIGHT, scene);
    phone.0.insert_resource(TimeUpdateStrategy::ManualDuration(Duration::from_millis(60)));
    phone.wait(80);
    assert_eq!(phone.count(|motion: &Motion| motion.velocity == Vec2::ZERO), 5);

    let all = |phone: &mut Phone| {
        [changes::<Transform>, changes::<GlobalTransform>, changes::<Sprite>, changes::<Motion>]
            .map(|changes| changes(phone))
    };
    let before = all(&mut phone);
    // Uneven frames, with none to four ticks in each, while the game changes what is not drawn.
    for milliseconds in [5, 16, 60, 3, 33].repeat(4) {
        let world = phone.0.world_mut();
        world.query::<&mut Agent>().iter_mut(world).for_each(|mut agent| agent.max_speed += 1.0);
        phone
            .0
            .insert_resource(TimeUpdateStrategy::ManualDuration(Duration::from_millis(milliseconds)))
            .update();
    }
    assert_eq!(all(&mut phone), before);
}

fn meshes(phone: &mut Phone) -> HashSet<AssetId<Mesh>> {
    let world = phone.0.world_mut();
    world.query::<&Mesh2d>().iter(world).map(|mesh| mesh.id()).collect()
}

/// How many meshes go and how many come because of `edit`.
fn replaced(phone: &mut Phone, edit: impl FnOnce(&mut World)) -> (usize, usize) {
    let before = meshes(phone);
    edit(phone.0.world_mut());
    phone.wait(3);
    let after = meshes(phone);
    (before.difference(&after).count(), after.difference(&before).count())
}

/// A paused game with an open map of three blocks by three, of which the middle one has nothing to show.
fn paused_map() -> (Phone, Entity) {
    let mut phone = Phone::new(UPRIGHT);
    phone.0.world_mut().resource_mut::<Time<Virtual>>().pause();
    let map = phone.0.world_mut().spawn(Transform::default()).id();
    phone.wait(2);
    let tiles = Tiles::from_fn(UVec2::splat(300), |_| Tiles::FREE).unwrap();
    assert_eq!(
        replaced(&mut phone, |world| _ = world.entity_mut(map).insert(GridMap::new(tiles, 16.0))),
        (0, 8)
    );
    (phone, map)
}

#[test]
fn one_edited_tile_replaces_one_mesh() {
    let (mut phone, map) = paused_map();
    let mut set = |tile: u32, cost: u8| {
        replaced(&mut phone, |world| {
            world.get_mut::<GridMap>(map).unwrap().tiles_mut().set(UVec2::splat(tile), cost)
        })
    };
    assert_eq!(set(127, Tiles::BLOCKED), (1, 1));
    assert_eq!(set(127, Tiles::BLOCKED), (0, 0));
    assert_eq!(set(128, 3), (0, 1));
    assert_eq!(set(128, Tiles::FREE), (1, 0));
}

#[test]
fn a_map_that_moves_or_shears_keeps_its_meshes() {
    let (mut phone, map) = paused_map();
    let moved = replaced(&mut phone, |world| {
        let parent =
            world.spawn(Transform::from_xyz(50.0, 0.0, 0.0).with_scale(Vec3::new(2.0, 1.0, 1.0))).id();
        world.entity_mut(map).insert((ChildOf(parent), Transform::from_rotation(Quat::from_rotation_z(0.5))));
    });
    assert_eq!(moved, (0, 0));

    let world = phone.0.world_mut();
    let corner = world.get::<GlobalTransform>(map).unwrap().transform_point(Vec3::new(16.0, 16.0, 0.0)).xy();
    let mut drawn = world.query_filtered::<&GlobalTransform, With<Mesh2d>>();
    let corners = drawn.iter(world).map(|transform| transform.transform_point(Vec3::new(1.0, 1.0, 0.0)).xy());
    assert_eq!(corners.filter(|drawn| drawn.distance(corner) < 1e-3).count(), 8);
}

#[test]
fn a_map_that_shrinks_or_is_invalid_loses_its_blocks() {
    let (mut phone, map) = paused_map();
    let mut edit = |edit: fn(&mut GridMap)| {
        replaced(&mut phone, |world| edit(&mut world.get_mut::<GridMap>(map).unwrap()))
    };
    assert_eq!(edit(|map| map.cell_size = f32::NAN), (8, 0));
    assert_eq!(edit(|map| map.cell_size = 8.0), (0, 8));
    assert_eq!(edit(|map| *map.tiles_mut() = Tiles::parse(b"#.3").unwrap()), (8, 1));
}

#[test]
fn one_turning_obstacle_among_thousands_redraws_only_itself() {
    let mut phone = Phone::new(UPRIGHT);
    let crates =
        (0..2000).map(|x| (Obstacle::rectangle(2.0, 2.0), Transform::from_xyz(9.0 * x as f32, 900.0, 0.0)));
    let crates: Vec<_> = phone.0.world_mut().spawn_batch(crates).collect();
    phone.wait(3);
    assert_eq!(
        replaced(&mut phone, |world| world.get_mut::<Transform>(crates[7]).unwrap().rotate_z(0.3)),
        (1, 1)
    );
}
