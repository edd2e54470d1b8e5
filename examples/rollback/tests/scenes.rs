//! Bevy's own `DynamicWorld`, through its text. It is tested here since this build of Bevy has the features for it.

use bevy::{
    asset::{AssetPath, LoadFromPath},
    ecs::entity::EntityHashMap,
    prelude::*,
    time::{TimePlugin, TimeUpdateStrategy},
    world_serialization::serde::WorldDeserializer,
};
use bevy_steerlib::prelude::*;
use serde::de::DeserializeSeed;
use std::any::TypeId;

struct NoAssets;

impl LoadFromPath for NoAssets {
    fn load_from_path_erased(&mut self, _: TypeId, path: AssetPath<'static>) -> UntypedHandle {
        panic!("{path} is an asset")
    }
}

fn app() -> App {
    let mut app = App::new();
    app.add_plugins((TimePlugin, SteeringPlugin::default()));
    app.world_mut().resource_mut::<SteeringSettings>().interpolate = false;
    app.insert_resource(TimeUpdateStrategy::FixedTimesteps(1)).update();
    app
}

fn step(app: &mut App, ticks: u32) {
    (0..ticks).for_each(|_| app.update());
}

/// A new app with all that `old` has, and the entity there for each of its own.
fn reload(old: &App) -> (App, EntityHashMap<Entity>) {
    let registry = old.world().resource::<AppTypeRegistry>().read();
    let placed = old.world().iter_entities().filter(EntityRef::contains::<Transform>).map(|it| it.id());
    let builder = DynamicWorldBuilder::from_world(old.world(), &registry).extract_entities(placed);
    // Bevy cannot write its own wall clock.
    let text =
        builder.deny_resource::<Time<Real>>().extract_resources().build().serialize(&registry).unwrap();
    let reader = WorldDeserializer { type_registry: &registry, load_from_path: &mut NoAssets };
    let scene = reader.deserialize(&mut ron::Deserializer::from_str(&text).unwrap()).unwrap();

    let (mut new, mut map) = (app(), EntityHashMap::default());
    (0..17).for_each(|_| _ = new.world_mut().spawn(Transform::default()));
    scene.write_to_world(new.world_mut(), &mut map).unwrap();
    (new, map)
}

fn motion(app: &App, entity: Entity) -> &Motion {
    app.world().get(entity).unwrap()
}

#[test]
fn a_navigator_carries_on_round_a_map_that_was_made_in_code() {
    let (mut old, goal) = (app(), Vec2::new(280.0, 24.0));
    let tiles = Tiles::from_fn(UVec2::splat(20), |at| u8::from(at.x != 10 || (14..18).contains(&at.y)));
    old.world_mut().spawn(GridMap::new(tiles.unwrap(), 16.0));
    let flag = old.world_mut().spawn(Transform::from_translation(goal.extend(0.0))).id();
    let walker = old.world_mut().spawn((NavigateTo::new(flag), Transform::from_xyz(24.0, 24.0, 0.0))).id();
    step(&mut old, 60);

    let (mut new, map) = reload(&old);
    assert_eq!(new.world().get::<NavigateTo>(map[&walker]).unwrap().target, map[&flag].into());
    let mut highest = 0.0_f32;
    for _ in 0..600 {
        step(&mut new, 1);
        highest = highest.max(motion(&new, map[&walker]).position().y);
    }
    assert!(highest > 224.0 && motion(&new, map[&walker]).position().distance(goal) < 4.0);
}

#[test]
fn every_shipped_scene_plays_on() {
    let files = std::fs::read_dir("../../assets/scenarios").unwrap().map(|entry| entry.unwrap().path());
    for file in
        files.filter(|file| file.extension().is_some_and(|it| it == "ron") && !file.ends_with("stress.ron"))
    {
        let mut old = app();
        Scenario::load(&file, old.world()).unwrap().start(old.world_mut()).unwrap();
        step(&mut old, 40);
        let (mut new, map) = reload(&old);
        new.add_observer(|event: On<AgentInvalid>| panic!("{:?}", event.event()));
        new.add_observer(|event: On<TargetLost>| panic!("{:?}", event.event()));
        let mut agents = old.world_mut().query::<(Entity, &Motion)>();
        let starts: Vec<_> = agents.iter(old.world()).map(|(entity, it)| (entity, it.position())).collect();
        for &(agent, _) in &starts {
            assert_eq!(motion(&new, map[&agent]).velocity, motion(&old, agent).velocity, "{file:?}");
        }

        [&mut old, &mut new].into_iter().for_each(|app| step(app, 20));
        let (mut travelled, mut apart) = (Vec2::ZERO, 0.0);
        for (agent, start) in starts {
            if let (Some(old), Some(new)) =
                (old.world().get::<Motion>(agent), new.world().get::<Motion>(map[&agent]))
            {
                travelled += Vec2::new(old.position().distance(start), new.position().distance(start));
                apart += old.position().distance(new.position());
            }
        }
        // Random streams start again, so those who wander go as far but elsewhere.
        let is_alike = (0.75..1.25).contains(&(travelled.y / travelled.x)) && apart < travelled.x;
        assert!(is_alike, "{file:?}: {apart} apart after {travelled}");
        let walls = [&old, &new].map(|app| app.world().resource::<Walls>().obstacles().count());
        let heights = [&old, &new].map(|app| app.world().resource::<Ground>().height(Vec2::splat(50.0)));
        assert!(walls[0] == walls[1] && heights[0] == heights[1], "{file:?}");
    }
}
