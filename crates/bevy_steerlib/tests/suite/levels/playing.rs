//! Levels in scenarios, as assets and in saves.

use super::{
    tiled::{TILESET, simple},
    *,
};
use bevy::asset::{
    AssetPlugin,
    io::{
        AssetSourceBuilder, AssetSourceId,
        memory::{Dir, MemoryAssetReader},
    },
};
use std::time::{Duration, Instant};

const WALL: &str = "0,1,0, 0,1,0, 0,0,0, 0,0,0";

#[test]
fn an_agent_crosses_two_joined_levels_of_a_scenario_and_a_save_keeps_an_edit() {
    let text = r#"(version: 1, spawn: [
        (at: Points([(0, 0), (48, 0)]), with: {"Level": (file: "maps/town.tmx", walls: ["fence"], joined: true)}),
        (at: Point((8, 56)), with: {"Agent": (radius: 4), "NavigateTo": (target: Point((88, 56)))}),
    ])"#;
    let mut game = Game::new();
    let side_file = |path: &str| {
        Ok(if path == "maps/t.tsx" { TILESET.into() } else { simple("fence", [3, 4], WALL).into() })
    };
    Scenario::from_bytes("a.ron", text.as_bytes(), game.world(), side_file)
        .unwrap()
        .start(game.world_mut())
        .unwrap();
    game.run(0.3);
    for mut map in game.world_mut().query::<&mut GridMap>().iter_mut(game.world_mut()) {
        map.tiles_mut().set(UVec2::ZERO, Tiles::BLOCKED);
    }
    let (file, mut loaded) = (SteeringState::capture(game.world_mut()).to_bytes().unwrap(), Game::new());
    SteeringState::from_bytes(&file).unwrap().restore(loaded.world_mut()).unwrap();
    let checksums = [&mut game, &mut loaded].map(|game| {
        let arrived = game.record::<Arrived>();
        assert!(game.until(4.0, |_| arrived.count() == 1) > 0.9);
        assert_eq!(picture(game, [6, 4]), ".#..#. .#..#. ...... #..#..");
        SteeringState::capture(game.world_mut()).checksum()
    });
    assert_eq!(checksums[0], checksums[1]);
}

#[test]
fn a_level_loads_through_the_asset_server_and_follows_its_file() {
    let (folder, mut game) = (Dir::default(), Game::new());
    folder.insert_asset_text("maps/town.tmx".as_ref(), &simple("walls", [3, 4], WALL));
    folder.insert_asset_text("maps/t.tsx".as_ref(), TILESET);
    let root = folder.clone();
    let source = AssetSourceBuilder::new(move || Box::new(MemoryAssetReader { root: root.clone() }));
    game.register_asset_source(AssetSourceId::Default, source)
        .add_plugins((TaskPoolPlugin::default(), AssetPlugin::default()));
    game.finish();
    let assets = game.world().resource::<AssetServer>().clone();
    let level = game.spawn(Vec2::ZERO, LevelHandle(assets.load("maps/town.tmx")));
    let wait_for = |game: &mut Game, walls: &str| {
        let start = Instant::now();
        while picture(game, [3, 4]) != walls {
            assert!(start.elapsed() < Duration::from_secs(60), "it never has the walls {walls}");
            game.update();
        }
    };
    wait_for(&mut game, ".#. .#. ... ...");
    folder.insert_asset_text("maps/town.tmx".as_ref(), &simple("walls", [3, 1], "1,0,0"));
    assets.reload("maps/town.tmx");
    wait_for(&mut game, "... ... ... #..");
    game.world_mut().entity_mut(level).remove::<(LevelHandle, Level)>();
    wait_for(&mut game, "... ... ... ...");
}
