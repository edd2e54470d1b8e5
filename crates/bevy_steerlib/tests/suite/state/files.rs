//! Save files, whole and otherwise.

use super::*;
use bevy_steerlib::StateError;
use flate2::{Compression, read::DeflateDecoder, read::DeflateEncoder};
use std::{fs, io::Read};

fn sample() -> Vec<u8> {
    let mut game = town(6);
    game.agent(100.0, 100.0, (Pedestrian::new(CrowdModel::FloorField), Arrive::new(Vec2::new(300.0, 100.0))));
    let parent = game.spawn(Vec2::splat(50.0), ());
    game.agent(9.0, 9.0, (ChildOf(parent), crate::game::birds()));
    step(&mut game, 26);
    capture(&mut game).to_bytes().unwrap()
}

fn refusal(file: &[u8]) -> StateError {
    SteeringState::from_bytes(file).unwrap_err()
}

/// The document in a save, as `docs/saves.md` describes it.
pub fn unpack(file: &[u8]) -> Vec<u8> {
    let mut document = Vec::new();
    DeflateDecoder::new(&file[24..]).read_to_end(&mut document).unwrap();
    document
}

fn pack(document: &[u8]) -> Vec<u8> {
    let mut packed = Vec::new();
    DeflateEncoder::new(document, Compression::fast()).read_to_end(&mut packed).unwrap();
    let numbers = [1, packed.len() as u32, document.len() as u32].map(u32::to_le_bytes);
    let header = [b"STEERLIB", numbers.as_flattened()].concat();
    let crc = crc32fast::hash(&[&header[..], &packed].concat());
    [&header[..], &crc.to_le_bytes(), &packed].concat()
}

#[test]
fn every_truncation_and_every_changed_byte_is_refused() {
    let (file, mut rng) = (sample(), AgentRng::new(1, 1));
    for at in 0..file.len() {
        assert!(matches!(refusal(&file[..at]), StateError::Truncated(length) if length == at as u64));
        let mut damaged = file.clone();
        damaged[at] ^= rng.random_range(1..=255);
        let error = refusal(&damaged);
        assert!(at < 20 || matches!(error, StateError::Damaged(_)), "{at}: {error}");
    }
    assert!(refusal(&[&file[..], b"\n"].concat()).to_string().contains("longer than its header says"));
}

#[test]
fn a_foreign_a_later_or_an_oversized_file_is_refused_by_its_header() {
    let with = |at: usize, number: u32| {
        let mut file = sample();
        file[at..at + 4].copy_from_slice(&number.to_le_bytes());
        refusal(&file).to_string()
    };
    assert_eq!(refusal(b"(version: 1)").to_string(), "it is not a SteerLib save");
    assert_eq!(with(8, 2), "the save has version 2, and this release reads up to 1; update SteerLib");
    for length in [12, 16] {
        assert_eq!(
            with(length, 1 << 31),
            "the save is too large: it has 2147483648 bytes, and the limit is 1024 MiB"
        );
    }
}

/// The CRC stops damage. This is what a cheat or a faulty writer could get past it.
#[test]
fn an_edited_document_is_refused_with_the_world_untouched_or_else_plays() {
    let document = unpack(&sample());
    let seeds = std::env::var("SEEDS").map_or(600, |it| it.parse().unwrap());
    let (mut refused, mut panicked) = (0, Vec::new());
    for seed in 0..seeds {
        let (mut edited, mut rng) = (document.clone(), AgentRng::new(seed, 2));
        // The bytes of a name would mostly be ignored as an unknown field.
        let mut values = std::iter::repeat_with(|| rng.random_range(1..document.len()))
            .filter(|&at| !document[at - 1..=at].iter().all(u8::is_ascii_lowercase));
        let at = values.next().unwrap();
        edited[at] = match seed % 4 {
            0 => rng.random(),
            1 => edited[at].wrapping_add(1),
            2 => 0x7f,
            _ => 0,
        };
        let played = std::panic::catch_unwind(|| {
            let mut game = Game::new();
            game.save_resource::<Clock>("clock").save_component::<Player>("player");
            game.agent(0.0, 0.0, Wander::default());
            let before = capture(&mut game).checksum();
            let result =
                SteeringState::from_bytes(&pack(&edited)).and_then(|it| it.restore(game.world_mut()));
            assert!(result.is_ok() || capture(&mut game).checksum() == before);
            step(&mut game, 4);
            result.is_ok()
        });
        refused += u64::from(matches!(played, Ok(false)));
        panicked.extend(played.is_err().then_some(seed));
    }
    assert_eq!(panicked, [0; 0]);
    assert!((seeds / 10..seeds * 9 / 10).contains(&refused), "{refused}");
}

#[test]
fn a_failed_save_leaves_the_old_file_whole() {
    let (folder, mut game) = (tempfile::tempdir().unwrap(), town(3));
    let (path, old) = (folder.path().join("slot.save"), capture(&mut game));
    old.save(&path).unwrap();
    step(&mut game, 5);
    let in_the_way = folder.path().join("slot.save.part");
    fs::create_dir(&in_the_way).unwrap();
    assert!(matches!(capture(&mut game).save(&path), Err(StateError::Io(_))));
    assert_eq!(SteeringState::load(&path).unwrap().checksum(), old.checksum());

    fs::remove_dir(in_the_way).unwrap();
    capture(&mut game).save(&path).unwrap();
    assert_eq!(SteeringState::load(&path).unwrap().ticks(), 5);
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
}

#[test]
fn it_goes_inside_a_games_own_save_in_any_serde_format() {
    let mut game = town(10);
    step(&mut game, 20);
    let save = ("level 3".to_owned(), capture(&mut game));
    let copies: [(String, SteeringState); 2] = [
        serde_json::from_str(&serde_json::to_string(&save).unwrap()).unwrap(),
        ron::from_str(&ron::to_string(&save).unwrap()).unwrap(),
    ];
    for (_, state) in copies {
        let mut other = app();
        state.restore(other.world_mut()).unwrap();
        save.1.restore(game.world_mut()).unwrap();
        assert_in_step(&mut game, &mut other, 20);
    }
}

#[test]
#[cfg(feature = "scenario")]
fn a_scenario_resumes_only_its_own_saves() {
    let (mut game, mut other) = (Game::new(), Game::new());
    let parse = |name: &str, text: &str| Scenario::parse(name, text, other.world()).unwrap();
    let own = parse("a.ron", r#"(version: 1, spawn: [(count: 3, with: {"Wander": ()})])"#);
    let tidied =
        parse("new/b.ron", "(version: 1, title: \"B\", // Three\nspawn: [(count:3,with:{\"Wander\":()},)])");
    let [edited, unlike] = ["a.ron", "c.ron"]
        .map(|name| parse(name, r#"(version: 1, spawn: [(count: 4, with: {"Wander": ()})])"#));
    let unscripted = capture(&mut game);
    own.start(game.world_mut()).unwrap();
    step(&mut game, 9);
    let state = capture(&mut game);

    for (scenario, state, cause) in [
        (&edited, &state, "a.ron as it was before an edit"),
        (&unlike, &state, "a.ron, and not c.ron"),
        (&own, &unscripted, "a world that was not started from a.ron or any other"),
    ] {
        let error = scenario.resume(state, other.world_mut()).unwrap_err();
        assert_eq!(error.to_string(), format!("the save is for another scenario: {cause}"));
        assert!(bits(&mut other).is_empty());
    }
    tidied.resume(&state, other.world_mut()).unwrap();
    assert_in_step(&mut game, &mut other, 20);
}
