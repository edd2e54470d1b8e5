use super::*;
use bevy::{asset::LoadState, time::TimePlugin};
use std::fs;

fn from_bytes(game: &Game, bytes: &[u8]) -> Result<Scenario, ScenarioError> {
    Scenario::from_bytes("t", bytes, game.world(), |_| unreachable!())
}

#[test]
fn every_way_of_saving_gives_the_same_scene() {
    let marked = format!("\u{FEFF}{SAMPLE}");
    let utf16 =
        |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect::<Vec<_>>();
    let saved = [
        SAMPLE.into(),
        marked.clone().into_bytes(),
        SAMPLE.replace('\n', "\r\n").into_bytes(),
        SAMPLE.replace('\n', "\r").into_bytes(),
        SAMPLE.replace("    ", "\t\u{A0}").into_bytes(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(SAMPLE, u16::to_le_bytes),
        utf16(SAMPLE, u16::to_be_bytes),
    ];
    let mut game = game();
    let scenes = saved.map(|bytes| {
        from_bytes(&game, &bytes).unwrap().start(game.world_mut()).unwrap();
        (all::<Group>(&mut game), all::<Agent>(&mut game), all::<Transform>(&mut game))
    });
    assert_eq!(scenes[0].0[0].name(), "鷹");
    assert!(scenes.iter().all(|scene| *scene == scenes[0]));
}

#[test]
fn other_encodings_are_refused_by_name() {
    let game = game();
    let error = from_bytes(&game, b"(version: 1,\r\n title: \"caf\xE9\")").unwrap_err();
    assert!(error.line() == Some(2) && error.cause().contains("Windows-1252"), "{error}");
    assert!(from_bytes(&game, b"\xFF\xFE\0\0(\0\0\0").unwrap_err().cause().contains("UTF-32"));
    assert!(from_bytes(&game, b"\xFF\xFE(\0)").unwrap_err().cause().contains("cut short"));
}

fn folder_with_a_side_file() -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    fs::create_dir_all(folder.path().join("level/maps")).unwrap();
    fs::write(folder.path().join("level/maps/a.map"), "..#").unwrap();
    fs::write(
        folder.path().join("level/one.ron"),
        r#"(version: 1, spawn: [(with: {"Loot": (map: "maps\\a.map")})])"#,
    )
    .unwrap();
    folder
}

#[test]
fn side_files_are_relative_to_the_scenario() {
    let (folder, mut game) = (folder_with_a_side_file(), game());
    Scenario::load(folder.path().join("level/one.ron"), game.world())
        .unwrap()
        .start(game.world_mut())
        .unwrap();
    assert_eq!(all::<Loot>(&mut game)[0].map.bytes(), b"..#");
    assert!(
        Scenario::load(folder.path().join("none.ron"), game.world())
            .unwrap_err()
            .to_string()
            .contains("none.ron: cannot be read")
    );
}

#[test]
fn as_an_asset_it_starts_reloads_and_survives_a_broken_save() {
    let folder = folder_with_a_side_file();
    let mut app = App::new();
    let assets = AssetPlugin { file_path: folder.path().display().to_string(), ..default() };
    app.add_plugins((TaskPoolPlugin::default(), TimePlugin, SteeringPlugin::default(), assets))
        .register_type::<Loot>()
        .finish();
    let mut game = Game::from(app);
    let server = game.world().resource::<AssetServer>().clone();
    let handle = server.load("level/one.ron");
    game.insert_resource(ActiveScenario(handle.clone()));
    let wait_for = |game: &mut Game, done: &dyn Fn(&mut Game) -> bool| {
        let mut frames = (0..60_000).inspect(|_| std::thread::sleep(std::time::Duration::from_millis(1)));
        assert!(frames.any(|_| {
            game.update();
            done(game)
        }));
    };
    wait_for(&mut game, &|game| !all::<Loot>(game).is_empty());
    assert_eq!(all::<Loot>(&mut game)[0].map.bytes(), b"..#");

    fs::write(folder.path().join("level/one.ron"), "(version: 1, spawn: [(count: 4)])").unwrap();
    server.reload("level/one.ron");
    wait_for(&mut game, &|game| all::<Group>(game).len() == 4);

    fs::write(folder.path().join("level/one.ron"), "(version: 1, spawn: [(count: 7").unwrap();
    server.reload("level/one.ron");
    wait_for(&mut game, &|_| matches!(server.load_state(&handle), LoadState::Failed(_)));
    game.update();
    assert_eq!(all::<Group>(&mut game).len(), 4);
}
