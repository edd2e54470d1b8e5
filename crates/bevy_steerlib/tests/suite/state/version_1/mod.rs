//! A save of format version 1 opens whole in every release. If these fail, fix the reader and never the file.

use super::{files::unpack, *};
use ron::Value;
use serde_bytes::ByteBuf;
use std::collections::BTreeMap;

const FILE: &[u8] = include_bytes!("everything.save");

fn open() -> Game {
    let mut game = Game::new();
    SteeringState::from_bytes(FILE).unwrap().restore(game.world_mut()).unwrap();
    game
}

fn parts(file: &[u8]) -> BTreeMap<String, Value> {
    #[derive(Deserialize)]
    struct Document {
        parts: Vec<(String, ByteBuf)>,
    }
    let Document { parts } = rmp_serde::from_slice(&unpack(file)).unwrap();
    parts.into_iter().map(|(name, bytes)| (name, rmp_serde::from_slice(&bytes).unwrap())).collect()
}

/// Every text and fraction in `value`, with the fields that lead to it. Whole numbers may be entities, which are
/// numbered anew, and so only their places are listed.
fn leaves(value: &Value, path: &str, into: &mut BTreeMap<String, usize>) {
    let leaf = match value {
        Value::Map(fields) => {
            return fields.iter().for_each(|(key, it)| leaves(it, &format!("{path}/{key:?}"), into));
        }
        Value::Seq(items) => return items.iter().for_each(|item| leaves(item, path, into)),
        Value::Number(ron::Number::F32(_) | ron::Number::F64(_)) => format!("{path} = {value:?}"),
        Value::Number(_) => path.into(),
        other => format!("{path} = {other:?}"),
    };
    *into.entry(leaf).or_default() += 1;
}

#[test]
fn all_that_it_holds_is_there_when_it_is_saved_again() {
    let [old, new] = [FILE, &capture(&mut open()).to_bytes().unwrap()].map(|file| {
        let mut all = BTreeMap::new();
        parts(file).iter().for_each(|(name, part)| leaves(part, name, &mut all));
        all
    });
    assert!(parts(FILE).len() > 80 && old.len() > 3000, "{} parts, {} values", parts(FILE).len(), old.len());
    let lost: Vec<_> = old.iter().filter(|(leaf, count)| new.get(*leaf) < Some(count)).collect();
    assert!(lost.is_empty(), "{lost:#?}");
}

#[test]
fn its_values_mean_what_they_did_and_it_plays_on() {
    let state = SteeringState::from_bytes(FILE).unwrap();
    assert_eq!((state.ticks(), state.scenario()), (150, Some("everything.ron")));
    let mut game = open();
    let settings = game.settings().clone();
    assert_eq!((settings.seed, settings.units_per_metre, game.dt()), (11, 40.0, 0.02));
    let [lead, chaser, ewe, lamb, idler] = ["lead", "chasers", "ewe", "lamb", "idler"]
        .map(|name| crate::scenario::version_1::first(&mut game, name));
    assert_eq!(*game.get::<Agent>(lead), Agent::new(10.0, 80.0, 300.0).with_layers(Layers(3)));
    assert_eq!(game.get::<Pursue>(chaser).target, lead.into());
    assert_eq!((game.get::<RaisedBy>(lamb).0, game.get::<AgentId>(idler).get()), (ewe, 900));
    assert!(game.world().resource::<Walls>().contains(Vec2::new(1260.0, 1236.0)));
    assert_eq!(game.world().resource::<Ground>().height(Vec2::new(-1400.0, 1350.0)), Some(10.0));

    let mut named = game.world_mut().query_filtered::<(Entity, &Journey), With<Name>>();
    let (travellers, searching): (Vec<_>, Vec<_>) =
        named.iter(game.world()).map(|(entity, journey)| (entity, journey.is_planning())).unzip();
    assert!(travellers.len() == 16 && searching.contains(&true) && searching.contains(&false));
    let (invalid, arrived) = (game.record::<AgentInvalid>(), game.record::<Arrived>());
    game.until(60.0, |_| travellers.iter().all(|&it| arrived.all().iter().any(|event| event.entity == it)));
    assert_eq!(invalid.count(), 0);
}

#[test]
#[ignore = "writes the file of a new version"]
fn write() {
    let mut game = crate::scenario::version_1::open();
    game.insert_resource(LevelOfDetail::new(1500.0));
    let is_wall = |at: UVec2| at.x % 8 == 7 && (at.y + at.x / 8 * 11) % 22 > 3;
    let tiles = Tiles::from_fn(UVec2::new(40, 22), |at| u8::from(!is_wall(at)) * (1 + u8::from(at.y == 9)));
    let map = game.spawn(Vec2::new(0.0, -1800.0), GridMap::new(tiles.unwrap(), CELL));
    let ship = game.spawn(Vec2::new(-1800.0, 0.0), ());
    game.agent(5.0, 5.0, (ChildOf(ship), Control::Game));
    game.agent(-1800.0, 200.0, bevy::ecs::entity_disabling::Disabled);
    game.agent(-1800.0, 300.0, Seek::new(Vec2::NAN));
    let order = |game: &mut Game, ranks: std::ops::Range<u16>| {
        for y in ranks.map(|rank| f32::from(rank) * 20.0 - 1780.0) {
            let goal = Vec2::new(570.0, if y < -1630.0 { y } else { -1500.0 });
            game.agent(30.0, y, (Name::new("traveller"), NavigateTo::new(goal), AvoidAgents::default()));
        }
    };
    order(&mut game, 4..16);
    step(&mut game, 148);
    game.settings().route_budget = Some(40);
    game.edit::<GridMap>(map).tiles_mut().set(UVec2::new(20, 20), Tiles::BLOCKED);
    order(&mut game, 0..4);
    step(&mut game, 2);
    capture(&mut game).save("tests/suite/state/version_1/new.save").unwrap();
}
