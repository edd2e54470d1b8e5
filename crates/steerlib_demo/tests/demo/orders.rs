//! Sending agents over a tile map, and changing it, by touch.

use std::fs;

use bevy::{input::touch::TouchPhase::*, prelude::*};
use bevy_steerlib::prelude::*;

use crate::phone::{Phone, UPRIGHT};

/// An empty yard of 20 by 20 tiles, each 10 wide, with three agents that have nowhere to go.
fn yard() -> (Phone, tempfile::TempDir) {
    let folder = tempfile::tempdir().unwrap();
    let scene = r#"(version: 1, view: (min: (-100, -100), max: (100, 100)), spawn: [
        (at: Point((-100, -100)), with: {"GridMap": (file: "yard.map", cell_size: 10)}),
        (count: 3, at: Line(from: (-80, -30), to: (-80, 30)), with: {"NavigateTo": ()}),
    ])"#;
    fs::write(folder.path().join("yard.map"), format!("{}\n", ".".repeat(20)).repeat(20)).unwrap();
    fs::write(folder.path().join("yard.ron"), scene).unwrap();
    (Phone::open(UPRIGHT, &folder.path().join("yard.ron")), folder)
}

fn on_screen(phone: &mut Phone, x: f32, y: f32) -> Vec2 {
    phone.on_screen(Vec2::new(x, y))
}

fn sent_to(phone: &mut Phone, goal: Vec2) -> usize {
    phone.count(|order: &NavigateTo| matches!(order.target, Target::Point(at) if at.distance(goal) < 0.1))
}

fn is_blocked(phone: &Phone, x: f32, y: f32) -> bool {
    phone.0.world().resource::<Walls>().contains(Vec2::new(x, y))
}

#[test]
fn a_tap_sends_everyone_but_a_pinch_or_a_button_does_not() {
    let (mut phone, _folder) = yard();
    let (goal, elsewhere) = (on_screen(&mut phone, 50.0, 20.0), on_screen(&mut phone, -20.0, -20.0));
    phone.tap(goal);
    assert_eq!(sent_to(&mut phone, Vec2::new(50.0, 20.0)), 3);

    phone.press("Send button");
    phone.fingers(Started, &[elsewhere, elsewhere + 40.0]);
    phone.fingers(Ended, &[elsewhere, elsewhere + 40.0]);
    assert_eq!(sent_to(&mut phone, Vec2::new(50.0, 20.0)), 3);
}

#[test]
fn a_stroke_draws_a_whole_wall_and_a_tap_erases_some() {
    let (mut phone, _folder) = yard();
    let [top, middle, bottom] = [65.0, 5.0, -65.0].map(|y| on_screen(&mut phone, 5.0, y));
    phone.press("Draw button");
    phone.touch(Started, top);
    phone.touch(Moved, bottom);
    phone.touch(Ended, bottom);
    assert!((-6..=6).all(|row| is_blocked(&phone, 5.0, 10.0 * row as f32 + 5.0)));
    assert!(!is_blocked(&phone, 25.0, 5.0));

    phone.press("Erase button");
    phone.tap(middle);
    assert!(!is_blocked(&phone, 5.0, 5.0) && is_blocked(&phone, 5.0, 45.0));
    assert_eq!(phone.count(|order: &NavigateTo| order.target == Target::None), 3);

    phone.press("Reset button");
    assert!(!is_blocked(&phone, 5.0, 45.0));
}
