//! When the demo says that no frames are needed.

use std::fs;

use bevy::input::touch::TouchPhase;
use steerlib_demo::Idle;

use crate::crowd::open;
use crate::phone::{MIDDLE, Phone, UPRIGHT};

fn is_idle_after(phone: &mut Phone, frames: u32) -> bool {
    phone.wait(frames);
    phone.0.world().resource::<Idle>().0
}

#[test]
fn a_pause_is_idle_until_a_touch() {
    let mut phone = Phone::new(UPRIGHT);
    assert!(!is_idle_after(&mut phone, 90));
    phone.press("Pause button");
    assert!(is_idle_after(&mut phone, 90));
    phone.touch(TouchPhase::Started, MIDDLE);
    assert!(!is_idle_after(&mut phone, 5));
}

#[test]
fn agents_that_have_arrived_are_idle_until_their_file_is_saved() {
    let (mut phone, folder) = open(UPRIGHT, r#"(with: {"Arrive": (target: Point((200, 0)))})"#);
    assert!(!is_idle_after(&mut phone, 240));
    assert!(is_idle_after(&mut phone, 360));
    fs::write(folder.path().join("scene.ron"), r#"(version: 1, spawn: [(with: {"Wander": ()})])"#).unwrap();
    assert!(!is_idle_after(&mut phone, 1));
    assert!(!is_idle_after(&mut phone, 400));
}

#[test]
fn animals_that_stand_still_are_not_idle() {
    let (mut phone, _folder) = open(UPRIGHT, r#"(name: "hares", with: {"Life": (fertility: 0)})"#);
    assert!(!is_idle_after(&mut phone, 400));
}
