//! Uses the crates as a stranger would, from folders outside the checkout.

use std::{env, fs, path::Path, process::Command};

use anyhow::{Context, Result, ensure};

use crate::{manifest, picture::Picture, process, screen::Screen};

const PACKAGES: [&str; 3] = ["steerlib", "bevy_steerlib", "steerlib_cli"];

/// All that the game says of Bevy is that it wants a window. The plugin has to ask for the rest.
const MANIFEST: &str = r#"[package]
name = "game"
version = "0.1.0"
edition = "2024"

[dependencies]
bevy = { version = "0.19", default-features = false, features = ["multi_threaded", "bevy_winit", "x11"] }
"#;

/// Plays the README's game from the packages and from the last commit, and installs the runner.
pub fn run() -> Result<()> {
    let (scratch, target) = (tempfile::tempdir()?, process::target_dir()?.join("install"));
    let version = manifest::version(".".as_ref(), "bevy_steerlib")?;
    let packaging = format!("package --locked --allow-dirty --package {}", PACKAGES.join(" --package "));
    process::run(&mut plain_cargo(&packaging, &target))?;

    let mut patches = String::new();
    for library in &PACKAGES[..2] {
        process::unpack(&target.join(format!("package/{library}-{version}.crate")), scratch.path())?;
        patches += &format!("{library} = {{ path = '../{library}-{version}' }}\n");
    }
    let packaged = format!("bevy_steerlib = '{version}'\n\n[patch.crates-io]\n{patches}");
    let cloned = format!("bevy_steerlib = {{ git = 'file://{}' }}\n", env::current_dir()?.display());
    for (source, dependency) in [("the packages", packaged), ("git", cloned)] {
        let boids = play(&scratch.path().join("game"), &dependency, &target)?;
        println!("from {source}, the game shows {boids} separate birds");
    }
    try_runner(scratch.path())
}

/// The default profile, but for what would only slow down a build that is run once.
fn plain_cargo(args: &str, target: &Path) -> Command {
    let mut cargo = process::cargo(args);
    cargo
        .env("CARGO_TARGET_DIR", target)
        .env("CARGO_PROFILE_DEV_DEBUG", "false")
        .env("CARGO_INCREMENTAL", "0");
    cargo
}

/// Builds and runs the game in `folder`, and returns how many birds it has drawn.
fn play(folder: &Path, dependency: &str, target: &Path) -> Result<usize> {
    fs::create_dir_all(folder.join("src"))?;
    fs::write(folder.join("Cargo.toml"), format!("{MANIFEST}{dependency}"))?;
    // Newer dependencies may need a newer compiler.
    fs::copy("Cargo.lock", folder.join("Cargo.lock"))?;
    let readme = fs::read_to_string("README.md")?;
    let example = readme.split_once("```rust,no_run\n").and_then(|(_, rest)| rest.split_once("```"));
    fs::write(folder.join("src/main.rs"), example.context("the README has no example")?.0)?;
    process::run(plain_cargo("build", target).current_dir(folder))?;

    let screen = Screen::open()?;
    let mut game = process::start(screen.command(target.join("debug/game")).current_dir(folder))?;
    screen.wait_for(&mut game, "a flock of birds", |screen| Some(birds(&screen)).filter(|&count| count >= 50))
}

/// Counts shapes of a boid's size that fill little of their box. With no image they would be squares, which fill half
/// or more however they are turned.
fn birds(screen: &Picture) -> usize {
    let is_boid_sized = |size: [usize; 2]| size.iter().all(|side| (10..=20).contains(side));
    screen.lit().shapes().iter().filter(|shape| is_boid_sized(shape.size()) && shape.fill() < 0.45).count()
}

/// Runs a scenario that has a side file, from a folder that holds neither.
fn try_runner(scratch: &Path) -> Result<()> {
    process::run(process::cargo("install --locked --path crates/steerlib_cli --root").arg(scratch))?;
    let (level, elsewhere) = (scratch.join("level"), scratch.join("elsewhere"));
    fs::create_dir_all(level.join("maps")).and_then(|()| fs::create_dir(&elsewhere))?;
    for file in ["maze.ron", "maps/maze.map"] {
        fs::copy(Path::new("assets/scenarios").join(file), level.join(file))?;
    }
    let args = "run ../level/maze.ron --seconds 1 --every 60 --csv -".split(' ');
    let rows = process::read(Command::new(scratch.join("bin/steerlib")).args(args).current_dir(elsewhere))?;
    let at = |time: &str| rows.lines().filter(|row| row.split(',').next() == Some(time)).count();
    ensure!(
        at("0.0") > 0 && at("1.0") == at("0.0"),
        "the runner wrote {} rows at 0 s and {} at 1 s",
        at("0.0"),
        at("1.0")
    );
    println!("the installed runner moved {} agents", at("1.0"));
    Ok(())
}
