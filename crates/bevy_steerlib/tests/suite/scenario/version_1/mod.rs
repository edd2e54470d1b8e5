//! A file of format version 1 opens whole in every release. If these fail, fix the reader and never the file.

use crate::{game::Game, released};
use bevy::{prelude::*, reflect::ReflectRef};
use bevy_steerlib::prelude::*;

const TEXT: &str = include_str!("everything.ron");

/// The plugin or Bevy keeps these up to date, so no file gives them.
const KEPT: [&str; 5] = ["Group", "Journey", "Partnered", "Raises", "Steering"];

pub fn open() -> Game {
    let mut game = Game::new();
    let side_file = |path: &str| match path {
        "yard.map" => Ok(include_bytes!("yard.map").to_vec()),
        "ramp.obj" => Ok(include_bytes!("ramp.obj").to_vec()),
        _ => Err(std::io::ErrorKind::NotFound.into()),
    };
    let scenario = Scenario::from_bytes("everything.ron", TEXT.as_bytes(), game.world(), side_file).unwrap();
    scenario.start(game.world_mut()).unwrap();
    game
}

pub fn first(game: &mut Game, name: &str) -> Entity {
    let mut query = game.world_mut().query::<(&AgentId, Entity, &Group)>();
    let named = query.iter(game.world()).filter(|(.., group)| group.name() == name);
    named.map(|(&id, entity, _)| (id, entity)).min().unwrap().1
}

#[test]
fn it_gives_every_component_and_changes_every_field() {
    let mut game = open();
    let entities: Vec<_> =
        game.world_mut().query_filtered::<Entity, With<Group>>().iter(game.world()).collect();
    let (registry, mut checked) = (game.world().resource::<AppTypeRegistry>().read(), 0);
    for (registration, component) in registry.iter_with_data::<ReflectComponent>() {
        let path = registration.type_info().type_path_table();
        let (name, is_resource) = (path.short_path(), registration.data::<ReflectResource>().is_some());
        if !released::has(path.path(), None) || is_resource || KEPT.contains(&name) {
            continue;
        }
        assert!(TEXT.contains(&format!("\"{name}\":")), "{name} is not in the file");
        let values: Vec<_> =
            entities.iter().filter_map(|&it| component.reflect(game.world().entity(it))).collect();
        assert!(!values.is_empty(), "{name} was not spawned");
        checked += 1;

        let default = registration.data::<ReflectDefault>().unwrap().default();
        let ReflectRef::Struct(default) = default.reflect_ref() else { continue };
        for (field, usual) in default.iter_fields() {
            let is_changed = |value: &&dyn Reflect| {
                let given = value.reflect_ref().as_struct().unwrap().field(field).unwrap();
                format!("{given:?}") != format!("{usual:?}")
            };
            let is_later = !released::has(path.path(), Some(field));
            assert!(values.iter().any(is_changed) || is_later, "{name}.{field} was not read");
        }
    }
    assert_eq!(checked, 63, "the file names these, and Bevy's `Name` and `Transform`");
}

#[test]
fn its_values_mean_what_they_did() {
    let mut game = open();
    let settings = game.settings().clone();
    assert_eq!((settings.seed, settings.units_per_metre, game.dt()), (11, 40.0, 0.02));
    assert_eq!(game.world_mut().query::<&Group>().iter(game.world()).count(), 89);

    let [lead, chaser, ewe, lamb, idler] =
        ["lead", "chasers", "ewe", "lamb", "idler"].map(|name| first(&mut game, name));
    assert_eq!(*game.get::<Agent>(lead), Agent::new(10.0, 80.0, 300.0).with_layers(Layers(3)));
    let pursue = Pursue::new(lead).with_range(900.0).with_horizon(2.0).with_weight(1.1).with_priority(3);
    assert_eq!((*game.get::<Pursue>(chaser), game.drawn(chaser)), (pursue, Vec2::new(60.0, -300.0)));
    assert_eq!((game.get::<RaisedBy>(lamb).0, game.get::<AgentId>(idler).get()), (ewe, 900));
}

#[test]
fn it_plays() {
    let mut game = open();
    let invalid = game.record::<AgentInvalid>();
    let movers = "lead birds fish chasers escorts walkers pushers steppers loners swarm ewe lamb wolf";
    let movers: Vec<_> = movers.split(' ').map(|name| (name, first(&mut game, name))).collect();
    let starts: Vec<_> = movers.iter().map(|&(_, agent)| game.drawn(agent)).collect();
    game.run(3.0);
    assert_eq!(invalid.count(), 0);
    for ((name, agent), start) in movers.into_iter().zip(starts) {
        assert!(game.position(agent).distance(start) > 15.0, "{name} stood still");
    }
    let walls = game.world().resource::<Walls>();
    assert!(walls.obstacles().count() == 4 && walls.contains(Vec2::new(1260.0, 1236.0)));
    assert_eq!(game.world().resource::<Ground>().height(Vec2::new(-1400.0, 1350.0)), Some(10.0));
}
