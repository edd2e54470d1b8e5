use super::*;
use bevy_ecs_tilemap::prelude::*;

const SIZE: TilemapSize = TilemapSize::new(8, 6);
const SPACING: TilemapGridSize = TilemapGridSize::new(32.0, 20.0);
const PICTURE: TilemapTileSize = TilemapTileSize::new(32.0, 40.0);

fn app() -> App {
    headless((SteeringPlugin::default(), TilemapWallsPlugin::default()))
}

fn layer(app: &mut App, name: &'static str, extra: impl Bundle) -> Entity {
    let tilemap = TilemapBundle { size: SIZE, grid_size: SPACING, tile_size: PICTURE, ..default() };
    app.world_mut().spawn((tilemap, Name::new(name))).insert(extra).id()
}

fn tile(app: &mut App, layer: Entity, x: u32, y: u32) -> Entity {
    app.world_mut()
        .spawn(TileBundle { position: TilePos { x, y }, tilemap_id: TilemapId(layer), ..default() })
        .id()
}

#[test]
fn walls_are_where_the_tilemap_finds_tiles_through_random_edits_to_two_layers() {
    use HexCoordSystem::*;
    let hexagons = [Row, RowEven, RowOdd, Column, ColumnEven, ColumnOdd].map(TilemapType::Hexagon);
    let diamonds = [IsoCoordSystem::Diamond, IsoCoordSystem::Staggered].map(TilemapType::Isometric);
    let mut rng = SmallRng::seed_from_u64(2);
    for kind in hexagons.into_iter().chain(diamonds).chain([TilemapType::Square]) {
        let (mut app, place, anchor) = (app(), random_place(&mut rng), TilemapAnchor::Center);
        let layers = ["Walls", "collision"].map(|name| layer(&mut app, name, (kind, place, anchor)));
        let (floor, mut tiles) = (layer(&mut app, "Floor", (kind, place, anchor)), Vec::new());
        for round in 0..12 {
            for _ in 0..3 {
                let (x, y) = (rng.random_range(0..SIZE.x), rng.random_range(0..SIZE.y));
                tiles.push((tile(&mut app, layers[round % 2], x, y), TilePos { x, y }));
                tile(&mut app, floor, y, y);
            }
            app.world_mut().despawn(tiles.swap_remove(rng.random_range(0..tiles.len())).0);
            tick(&mut app, 2);
            let is_wall = |at: Vec2| {
                TilePos::from_world_pos(&at, &SIZE, &SPACING, &PICTURE, &kind, &anchor)
                    .is_some_and(|found| tiles.iter().any(|&(_, tile)| tile == found))
            };
            for _ in 0..300 {
                let at = random_point(&mut rng, 150.0);
                let Vec3 { x, y, .. } = place.transform_point(at.extend(0.0));
                let near = [Vec2::X, Vec2::Y, -Vec2::X, -Vec2::Y].map(|step| is_wall(at + 0.1 * step));
                assert!(near.contains(&blocks(&app, x, y)), "{kind:?} at {at}");
            }
        }
    }
}

#[test]
fn passability_overrides_the_name() {
    const FLIERS: Layers = Layers::layer(1);
    let mut app = app();
    let (walls, floor) = (layer(&mut app, "Walls", ()), layer(&mut app, "Floor", ()));
    let marks = [
        (walls, Passability::FREE),
        (floor, Passability::WALL),
        (floor, Passability::WALL.with_lets_through(FLIERS)),
        (floor, Passability::new(5)),
    ];
    let tiles = Vec::from_iter((0..).zip(marks).map(|(x, (layer, mark))| {
        let tile = tile(&mut app, layer, x, 0);
        app.world_mut().entity_mut(tile).insert(mark).id()
    }));
    app.world_mut().spawn((Agent::default().with_layers(FLIERS), Transform::from_xyz(0.0, 60.0, 0.0)));
    tick(&mut app, 2);
    let row = |app: &App| [0.0, 32.0, 64.0, 96.0].map(|x| blocks(app, x, 0.0));
    assert_eq!(row(&app), [false, true, true, false]);
    let walls = app.world().resource::<Walls>();
    assert!(!walls.for_layers(FLIERS).contains(Vec2::X * 64.0));
    assert_eq!(walls.toll(Vec2::X * 90.0, Vec2::X * 100.0), 50.0);

    tiles.into_iter().for_each(|tile| _ = app.world_mut().entity_mut(tile).remove::<Passability>());
    tick(&mut app, 1);
    assert_eq!(row(&app), [true, false, false, false]);
}

#[test]
fn chunks_are_crossed_while_they_are_there() {
    let mut app = app();
    let chunks = [0.0, 256.0, 512.0].map(|x| layer(&mut app, "Walls", Transform::from_xyz(x, 0.0, 0.0)));
    tick(&mut app, 2);
    assert_eq!(path_length(&mut app, Vec2::ZERO, Vec2::X * 600.0), Some(600.0));
    app.world_mut().despawn(chunks[1]);
    tick(&mut app, 1);
    assert_eq!(path_length(&mut app, Vec2::ZERO, Vec2::X * 600.0), None);
}

#[test]
fn a_restored_state_leaves_the_walls_as_the_tiles_have_them() {
    let mut app = app();
    let walls = layer(&mut app, "Walls", ());
    let first = tile(&mut app, walls, 1, 0);
    tick(&mut app, 3);
    let state = SteeringState::capture(app.world_mut());
    *app.world_mut().get_mut(first).unwrap() = TilePos::new(2, 0);
    tick(&mut app, 3);
    state.restore(app.world_mut()).unwrap();
    tick(&mut app, 1);
    assert_eq!(
        (blocks(&app, 32.0, 0.0), blocks(&app, 64.0, 0.0), count::<GridMap>(&mut app)),
        (false, true, 1)
    );
}

#[test]
fn odd_tilemaps_spoil_nothing() {
    let mut app = app();
    let empty = layer(&mut app, "Walls", (TilemapSize::new(0, 0), TilemapAnchor::Center));
    let flat = layer(&mut app, "Walls", TilemapGridSize::new(0.0, f32::NAN));
    let huge = layer(&mut app, "Walls", TilemapSize::new(100_000, 100_000));
    for (layer, x) in [(empty, 0), (flat, 0), (huge, 1), (huge, 100_000), (Entity::PLACEHOLDER, 0)] {
        tile(&mut app, layer, x, 0);
    }
    tick(&mut app, 3);
    assert_eq!((blocks(&app, 0.0, 0.0), blocks(&app, 32.0, 0.0)), (false, true));
}
