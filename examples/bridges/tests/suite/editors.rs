//! The real loaders of both editors, with no GPU.

use super::*;
use bevy::{
    asset::io::{
        AssetSourceBuilder, AssetSourceId,
        memory::{Dir, MemoryAssetReader},
    },
    render::{RenderPlugin, settings::WgpuSettings, sync_world::SyncWorldPlugin},
    time::TimeUpdateStrategy,
};
use bevy_ecs_ldtk::{LdtkPlugin, LdtkWorldBundle, LevelSelection, ldtk};
use bevy_ecs_tiled::prelude::{TiledMap, TiledPlugin, TiledPluginConfig, TilemapAnchor};

const PICTURE: &[u8] = include_bytes!("../../../../crates/bevy_steerlib/assets/boid.png");

fn app(plugin: impl Plugin, name: &str, text: &str) -> App {
    let (mut app, root) = (App::new(), Dir::default());
    root.insert_asset_text(name.as_ref(), text);
    root.insert_asset("tiles.png".as_ref(), PICTURE);
    let source = AssetSourceBuilder::new(move || Box::new(MemoryAssetReader { root: root.clone() }));
    let no_gpu =
        RenderPlugin { render_creation: WgpuSettings { backends: None, ..default() }.into(), ..default() };
    app.register_asset_source(AssetSourceId::Default, source)
        .add_plugins((
            DefaultPlugins.set(no_gpu),
            SyncWorldPlugin,
            plugin,
            SteeringPlugin::default(),
            TilemapWallsPlugin::default(),
        ))
        .insert_resource(TimeUpdateStrategy::FixedTimesteps(1));
    app.finish();
    app.cleanup();
    app
}

/// Waits for the level, whose tiles are 16 wide, and gives its two rows from the top.
fn picture(app: &mut App) -> [String; 2] {
    for _ in 0..10_000 {
        if count::<GridMap>(app) > 0 {
            break;
        }
        app.update();
    }
    tick(app, 3);
    [24.0, 8.0].map(|y| [8.0, 24.0, 40.0].map(|x| if blocks(app, x, y) { '#' } else { '.' }).iter().collect())
}

#[test]
fn a_tiled_layer_blocks_by_its_own_name_and_not_its_tilesets() {
    let map = r#"<map version="1.10" orientation="orthogonal" width="3" height="2" tilewidth="16" tileheight="16">
        <tileset firstgid="1" name="walls" tilewidth="16" tileheight="16" tilecount="1" columns="1">
            <image source="tiles.png" width="16" height="16"/>
        </tileset>
        <layer id="1" name="Floor" width="3" height="2"><data encoding="csv">1,1,1,1,1,1</data></layer>
        <layer id="2" name="Collisions" width="3" height="2"><data encoding="csv">1,0,0,0,0,1</data></layer>
    </map>"#;
    let mut app =
        app(TiledPlugin(TiledPluginConfig { tiled_types_export_file: None, ..default() }), "a.tmx", map);
    let map = TiledMap(app.world().resource::<AssetServer>().load("a.tmx"));
    app.world_mut().spawn((map, TilemapAnchor::BottomLeft));
    assert_eq!(picture(&mut app), ["#..", "..#"]);
}

#[test]
fn an_ldtk_layer_blocks_until_its_world_is_despawned() {
    let int_grid_values = vec![ldtk::IntGridValueDefinition { value: 1, ..default() }];
    let kind = ldtk::LayerDefinition {
        int_grid_values,
        grid_size: 16,
        purple_type: ldtk::Type::IntGrid,
        ..default()
    };
    let defs = ldtk::Definitions { layers: vec![kind], ..default() };
    let (identifier, int_grid_csv) = ("Walls".into(), vec![1, 0, 0, 0, 0, 1]);
    let layer =
        ldtk::LayerInstance { identifier, int_grid_csv, c_wid: 3, c_hei: 2, grid_size: 16, ..default() };
    let layer = ldtk::LayerInstance { layer_instance_type: ldtk::Type::IntGrid, ..layer };
    let level = ldtk::Level { px_wid: 48, px_hei: 32, layer_instances: Some(vec![layer]), ..default() };
    let project = serde_json::to_string(&ldtk::LdtkJson { defs, levels: vec![level], ..default() }).unwrap();
    let mut app = app(LdtkPlugin, "a.ldtk", &project);
    let ldtk_handle =
        app.insert_resource(LevelSelection::index(0)).world().resource::<AssetServer>().load("a.ldtk").into();
    let world = app.world_mut().spawn(LdtkWorldBundle { ldtk_handle, ..default() }).id();
    assert_eq!(picture(&mut app), ["#..", "..#"]);
    app.world_mut().despawn(world);
    tick(&mut app, 1);
    assert!(app.world().resource::<Walls>().is_empty());
}
