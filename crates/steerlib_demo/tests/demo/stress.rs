//! Stress tests, on a pretend phone whose frames take longer with every agent.

use std::{fs, time::Duration};

use bevy::{prelude::*, time::TimeUpdateStrategy, window::AppLifecycle};
use bevy_steerlib::prelude::*;
use steerlib_demo::{Selection, Source, StressTest};
use tempfile::TempDir;

use crate::crowd::{offers, shown};
use crate::phone::{Phone, UPRIGHT};
use crate::touch::assert_usable;

/// 200 agents with 800 square units each. The low frame rate makes for few frames.
const SCENE: &str = r#"(version: 1, tick_rate: 10, bounds: Wrap(min: (-200, -200), max: (200, 200)), spawn: [
    (name: "stress test", count: 200, at: Rect(min: (-200, -200), max: (200, 200)), with: {"Wander": ()}),
])"#;

fn open(size: UVec2) -> (Phone, TempDir) {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("scene.ron");
    fs::write(&file, SCENE).unwrap();
    let mut phone = Phone::open(size, &file);
    phone.0.insert_resource(StressTest { frame_rate: 10.0, ..default() });
    phone.press("Reset button");
    (phone, folder)
}

/// Plays frames that last a tenth of a second with `limit` agents.
fn play(phone: &mut Phone, frames: u32, limit: u32) {
    for _ in 0..frames {
        let frame = Duration::from_millis(100) * phone.agents() as u32 / limit;
        phone.0.insert_resource(TimeUpdateStrategy::ManualDuration(frame)).update();
    }
}

#[test]
fn the_crowd_fills_the_window_at_its_own_density_until_the_limit_is_found() {
    let (mut phone, _folder) = open(UPRIGHT);
    play(&mut phone, 300, 500);
    let count = phone.agents();
    assert!((500..=527).contains(&count), "{count}");
    assert!(phone.shows(&count.to_string()) && phone.shows("agents at 10 fps"));

    let Bounds::Wrap { min, max } = phone.0.world().resource::<SteeringSettings>().bounds else { panic!() };
    let size = max - min;
    assert!((size.element_product() / count as f32 - 800.0).abs() < 1.0);
    assert!((size.x / size.y - 390.0 / 844.0).abs() < 0.001);
    let inner = phone.count(|motion: &Motion| motion.position().y.abs() < size.y / 4.0);
    assert!((0.4..0.6).contains(&(inner as f32 / count as f32)), "{inner} of {count}");
    let seen = phone.count(|visibility: &ViewVisibility| visibility.get());
    assert!(seen >= count * 95 / 100, "{seen} of {count}");
    let mut ids = phone.motion();
    ids.dedup_by_key(|(id, _)| *id);
    assert_eq!(ids.len(), count);

    phone.press("Run again button");
    assert!(phone.agents() == 200 && phone.shows("on trial"));
}

#[test]
fn nothing_is_measured_while_paused_fast_forwarded_or_in_the_background() {
    let holds: [fn(&mut Phone); 3] = [
        |phone| phone.press("Pause button"),
        |phone| phone.press("x1 button"),
        |phone| _ = phone.0.world_mut().write_message(AppLifecycle::Suspended),
    ];
    for hold in holds {
        let (mut phone, _folder) = open(UPRIGHT);
        hold(&mut phone);
        play(&mut phone, 40, 100);
        assert!(phone.agents() == 200 && phone.shows("only while playing"));
    }
}

#[test]
fn a_slow_phone_is_told_so_and_the_next_scene_is_left_alone() {
    let (mut phone, _folder) = open(UPRIGHT);
    play(&mut phone, 100, 50);
    assert!(phone.shows("run at 5 fps: this device never reaches 10"));

    *phone.0.world_mut().resource_mut() =
        Selection { source: Source::default(), agents: Some(50), seed: None };
    play(&mut phone, 30, 70);
    assert!(phone.agents() == 50 && !offers(&mut phone, "Run again button"));
}

#[test]
fn every_control_of_a_stress_test_fits_a_fingertip() {
    for size in [UPRIGHT, UVec2::new(844, 390), UVec2::new(320, 568)] {
        assert_usable(&shown(&mut open(size).0), size);
    }
}
