use super::*;
use base64::{Engine, engine::general_purpose::STANDARD};
use flate2::{
    Compression,
    read::{GzEncoder, ZlibEncoder},
};
use rand::RngExt;
use std::io::Read;

/// The second tile has a shape in its top-left quarter, twice as wide as it is tall. The third is mud.
pub const TILESET: &str = r#"<tileset name="t" tilewidth="16" tileheight="16" tilecount="4" columns="4">
  <image source="missing.png" width="64" height="16"/>
  <tile id="1"><objectgroup><object id="1" x="0" y="0" width="8" height="4"/></objectgroup></tile>
  <tile id="2" type="mud"><properties><property name="cost" type="int" value="3"/></properties></tile>
</tileset>"#;

const PLAIN: &str = r#"orientation="orthogonal" tilewidth="16" tileheight="16""#;

fn map(attributes: &str, [width, height]: [u32; 2], layers: &str) -> String {
    format!(
        r#"<map {attributes} width="{width}" height="{height}"><tileset firstgid="1" source="art/../t.tsx"/>{layers}</map>"#
    )
}

fn layer(name: &str, [width, height]: [u32; 2], tiles: &str) -> String {
    format!(
        r#"<layer name="{name}" width="{width}" height="{height}"><data encoding="csv">{tiles}</data></layer>"#
    )
}

pub fn simple(name: &str, size: [u32; 2], tiles: &str) -> String {
    map(PLAIN, size, &layer(name, size, tiles))
}

fn level(text: &str) -> Result<Level, MapError> {
    let template = r#"<template><object name="crate" width="20" height="10"/></template>"#;
    let cycle = r#"<template><object template="self.tx"/></template>"#;
    read(text, &[("t.tsx", TILESET), ("crate.tx", template), ("self.tx", cycle)]).map(Level::new)
}

fn play(text: &str) -> Game {
    open(level(text).unwrap())
}

fn packed(mut packer: impl Read) -> String {
    let mut bytes = Vec::new();
    packer.read_to_end(&mut bytes).unwrap();
    STANDARD.encode(bytes)
}

#[test]
fn every_encoding_gives_the_same_walls() {
    let bytes = [1_u32, 0, 0, 0, 0, 1].map(u32::to_le_bytes).concat();
    // A frame of Zstandard with one raw block.
    let zstd = [&[0x28, 0xb5, 0x2f, 0xfd, 0x20, 24, 24 << 3 | 1, 0, 0], &bytes[..]].concat();
    let base64 =
        |compression: &str, text: String| format!(r#"<data encoding="base64" {compression}> {text} </data>"#);
    for data in [
        "<data encoding=\"csv\">1,0,0,\r\n0,0,1</data>".to_owned(),
        r#"<data><tile gid="1"/><tile/><tile/><tile/><tile gid="0"/><tile gid="1"/></data>"#.into(),
        base64("", STANDARD.encode(&bytes)),
        base64(r#"compression="zlib""#, packed(ZlibEncoder::new(&bytes[..], Compression::fast()))),
        base64(r#"compression="gzip""#, packed(GzEncoder::new(&bytes[..], Compression::fast()))),
        base64(r#"compression="zstd""#, STANDARD.encode(zstd)),
    ] {
        let game =
            play(&map(PLAIN, [3, 2], &format!(r#"<layer name="Walls" width="3" height="2">{data}</layer>"#)));
        assert_eq!(picture(&game, [3, 2]), "#.. ..#", "{data}");
    }
}

#[test]
fn groups_pass_on_their_names_and_their_offsets() {
    let group = |offset: u8| {
        format!(
            r#"<group name="SOLID" offsetx="{offset}" offsety="16">{}</group>"#,
            layer("a", [3, 2], "1,1,0,0,0,0")
        )
    };
    assert_eq!(picture(&play(&map(PLAIN, [3, 2], &group(16))), [3, 2]), "... .##");
    let game = play(&map(PLAIN, [3, 2], &group(5)));
    assert_walls(&game, &[(6.0, 1.0), (36.0, 15.0)], &[(4.0, 8.0), (38.0, 8.0)]);
    assert_eq!(game.world().resource::<Walls>().obstacles().count(), 1);
}

#[test]
fn collision_shapes_flip_with_their_tiles_and_count_unless_walls_are_named() {
    let (across, down, diagonal) = (1_u32 << 31, 1 << 30, 1 << 29);
    for (flips, inside) in [
        (0, (6.0, 14.0)),
        (across, (10.0, 14.0)),
        (down, (6.0, 2.0)),
        (diagonal, (2.0, 10.0)),
        (diagonal | across, (14.0, 10.0)),
    ] {
        let text = simple("ground", [1, 1], &(2 | flips).to_string());
        assert_walls(&play(&text), &[inside], &[(16.0 - inside.0, inside.1), (inside.0, 16.0 - inside.1)]);
    }
    let text = map(PLAIN, [2, 1], &[layer("ground", [2, 1], "2,0"), layer("hedge", [2, 1], "0,1")].concat());
    assert_walls(&open(level(&text).unwrap().with_walls(["Hedge"])), &[(24.0, 8.0)], &[(6.0, 14.0)]);
}

#[test]
fn objects_are_turned_and_filled_in_from_templates() {
    let objects = r#"<objectgroup name="collision">
        <object name="gate" x="20" y="20" width="30" height="10" rotation="90"/>
        <object x="100" y="0" width="40" height="20"><ellipse/></object>
        <object x="60" y="60"><polygon points="0,0 30,0 0,30"/></object>
        <object x="0" y="120"><polyline points="0,0 50,0"/></object>
        <object template="crate.tx" x="100" y="100"/>
        <object gid="1" x="100" y="160" width="32" height="16"/>
        <object x="5" y="5"><point/></object></objectgroup>"#;
    let mut game = play(&map(PLAIN, [10, 10], objects));
    let inside = [(15.0, 112.0), (138.0, 150.0), (65.0, 95.0), (118.0, 52.0), (130.0, 14.0)];
    assert_walls(
        &game,
        &inside,
        &[(25.0, 135.0), (102.0, 158.0), (85.0, 75.0), (122.0, 52.0), (130.0, 18.0)],
    );
    assert!(!game.world().resource::<Walls>().is_clear(Vec2::new(25.0, 35.0), Vec2::new(25.0, 45.0), 0.0));
    let mut names = game.world_mut().query_filtered::<&Name, With<Obstacle>>();
    assert_eq!(Vec::from_iter(names.iter(game.world()).map(Name::as_str)), ["gate", "crate"]);
}

#[test]
fn an_infinite_map_stands_at_the_corner_of_its_chunks() {
    let chunk = |x: i32, y: i32| {
        format!(r#"<chunk x="{x}" y="{y}" width="16" height="16">1{}</chunk>"#, ",0".repeat(255))
    };
    let data = format!(
        r#"<layer name="walls" width="9" height="9"><data encoding="csv">{}{}</data></layer>"#,
        chunk(-16, -16),
        chunk(0, 0)
    );
    let game = play(&map(&format!(r#"{PLAIN} infinite="1""#), [9, 9], &data));
    assert_walls(&game, &[(8.0, 504.0), (264.0, 248.0)], &[(8.0, 8.0), (248.0, 248.0)]);
}

#[test]
fn isometric_staggered_and_hexagonal_cells_are_where_tiled_draws_them() {
    let play = |attributes: &str| play(&map(attributes, [2, 2], &layer("walls", [2, 2], "0,1,1,0")));
    let diamonds = play(r#"orientation="isometric" tilewidth="32" tileheight="16""#);
    assert_walls(
        &diamonds,
        &[(62.0, 16.0), (48.0, 23.0), (16.0, 16.0)],
        &[(32.0, 24.0), (32.0, 8.0), (40.0, 21.0)],
    );
    let staggered =
        play(r#"orientation="staggered" staggeraxis="y" staggerindex="odd" tilewidth="32" tileheight="16""#);
    assert_walls(&staggered, &[(48.0, 16.0), (32.0, 8.0)], &[(16.0, 16.0), (64.0, 8.0)]);
    let hexagons = r#"orientation="hexagonal" tilewidth="32" tileheight="32" hexsidelength="16""#;
    let pointy = play(&format!(r#"{hexagons} staggeraxis="y" staggerindex="odd""#));
    assert_walls(&pointy, &[(48.0, 55.0), (32.0, 1.0)], &[(16.0, 40.0), (64.0, 16.0), (34.0, 55.0)]);
    let flat = play(&format!(r#"{hexagons} staggeraxis="x" staggerindex="even""#));
    assert_walls(&flat, &[(55.0, 64.0), (1.0, 16.0)], &[(16.0, 48.0), (40.0, 32.0)]);
}

#[test]
fn costs_come_from_properties_and_from_names() {
    let pond = r#"<objectgroup name="water"><object x="32" y="0" width="16" height="16"/></objectgroup>"#;
    let level = level(&map(PLAIN, [3, 1], &(layer("ground", [3, 1], "1,3,1") + pond))).unwrap();
    let toll = |level: Level| {
        open(level).world().resource::<Walls>().toll(Vec2::new(0.0, 8.0), Vec2::new(48.0, 8.0)).round()
    };
    assert_eq!([toll(level.clone()), toll(level.with_cost("water", 2).with_cost("mud", 5))], [80.0, 128.0]);
}

#[test]
fn mistakes_are_named() {
    let bomb = packed(ZlibEncoder::new(std::io::repeat(0).take(1 << 22), Compression::fast()));
    let bomb = format!(
        r#"<layer name="a" width="2" height="2"><data encoding="base64" compression="zlib">{bomb}</data></layer>"#
    );
    for (text, cause) in [
        (simple("a", [2, 1], "1"), "in `a`: it has fewer than the 2 tiles of its size"),
        (map(PLAIN, [2, 2], &bomb), "it has more than the 4 tiles"),
        (simple("a", [5000, 1], "1"), "it is 5000 by 1 tiles, and a side may have 4096"),
        (simple("a", [4096, 4096], "1"), "more than 8388608 tiles in all"),
        (simple("a", [1, 1], "1").replace("t.tsx", "gone.tsx"), "it needs \"gone.tsx\""),
        (map(PLAIN, [1, 1], &"<group>".repeat(100_000)), "it nests more than 32 deep"),
        (
            map(PLAIN, [1, 1], r#"<objectgroup><object template="self.tx"/></objectgroup>"#),
            "self.tx names itself",
        ),
        ("hello".into(), "it is neither"),
    ] {
        let error = level(&text).unwrap_err().to_string();
        assert!(error.contains(cause), "{error}");
    }
    let error =
        level(&simple("Collisions", [1, 1], "1")).unwrap().with_walls(["colision"]).validate().unwrap_err();
    assert!(error.to_string().contains("it has no layer `colision`; the nearest is `Collisions`"), "{error}");
}

#[test]
fn a_mangled_map_plays_or_is_refused() {
    let objects = r#"<objectgroup name="wall"><object gid="2" x="3" y="9" width="8" height="8" rotation="9"/></objectgroup>"#;
    let rest =
        r#"tilewidth="16" tileheight="16" hexsidelength="8" staggeraxis="x" staggerindex="odd" infinite="0""#;
    let (mut game, mut rng, mut played) = (Game::new(), AgentRng::new(1, 0), 0);
    for orientation in ["orthogonal", "isometric", "staggered", "hexagonal"].repeat(150) {
        let mut text = map(
            &format!(r#"orientation="{orientation}" {rest}"#),
            [2, 2],
            &(layer("wall", [2, 2], "1,2,3,0") + objects),
        );
        let digits: Vec<_> = text.match_indices(char::is_numeric).map(|(at, _)| at).collect();
        let (at, values) = (
            digits[rng.random_range(0..digits.len())],
            ["0", "1", "-1", "", "4294967295", "1e38", "NaN", "\""],
        );
        text.replace_range(at..=at, values[rng.random_range(0..values.len())]);
        if let Ok(level) = level(&text) {
            let level = game.spawn(Vec2::ZERO, level);
            game.update();
            game.world_mut().despawn(level);
            played += 1;
        }
    }
    assert!((100..500).contains(&played), "{played}");
}

#[test]
fn a_tileset_that_the_disk_lacks_gets_the_nearest_name() {
    let folder = tempfile::tempdir().unwrap();
    let map = simple("a", [1, 1], "1").replace("t.tsx", "dungeon.tsx");
    for (name, text) in
        [("a.tmx", map.as_str()), ("dungeons.tsx", ""), ("forest.tsx", ""), ("dungeon.png", "")]
    {
        std::fs::write(folder.path().join(name), text).unwrap();
    }
    let error = LevelFile::load(folder.path().join("a.tmx")).unwrap_err().to_string();
    assert!(
        error.contains("\"dungeon.tsx\"") && error.contains("the nearest is \"dungeons.tsx\""),
        "{error}"
    );
}
