//! The controls and figures of scenes with pedestrians.

use std::fs;

use bevy::prelude::*;
use bevy_steerlib::prelude::*;
use steerlib_demo::{Selection, Source};
use tempfile::TempDir;

use crate::phone::{Phone, UPRIGHT};
use crate::touch::assert_usable;

/// Two people at 1 and 2 metres a second, who have far to go.
const WALKERS: &str = r#"
    (at: Point((0, 64)), with: {"Pedestrian": (desired_speed: 32), "NavigateTo": (target: Point((900, 64)))}),
    (at: Point((0, -64)), with: {"Pedestrian": (desired_speed: 64), "NavigateTo": (target: Point((900, -64)))}),
"#;

pub fn open(size: UVec2, spawn: &str) -> (Phone, TempDir) {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("scene.ron");
    fs::write(&file, format!("(version: 1, spawn: [{spawn}])")).unwrap();
    (Phone::open(size, &file), folder)
}

/// The controls that take up room.
pub fn shown(phone: &mut Phone) -> Vec<(String, Rect)> {
    phone.controls().into_iter().filter(|(_, area)| !area.is_empty()).collect()
}

pub fn offers(phone: &mut Phone, control: &str) -> bool {
    shown(phone).iter().any(|(name, _)| name == control)
}

fn walking_by(phone: &mut Phone, model: CrowdModel) -> usize {
    phone.count(|person: &Pedestrian| person.enabled && person.model == model)
}

#[test]
fn the_chosen_model_outlasts_a_reset_but_not_a_change_of_scene() {
    let (mut phone, folder) = open(UPRIGHT, WALKERS);
    assert!(phone.shows("Model: social forces"));
    for (button, model) in [
        ("Cells button", CrowdModel::FloorField),
        ("Space button", CrowdModel::PersonalSpace),
        ("Force button", CrowdModel::SocialForce),
        ("Swarm button", CrowdModel::Swarm),
    ] {
        phone.press(button);
        assert_eq!(walking_by(&mut phone, model), 2);
        assert_eq!(offers(&mut phone, "Fields switch"), model == CrowdModel::FloorField);
        assert_eq!(offers(&mut phone, "Footprints switch"), model == CrowdModel::PersonalSpace);
    }
    phone.press("Reset button");
    assert_eq!(walking_by(&mut phone, CrowdModel::Swarm), 2);
    assert!(phone.shows("Model: particle swarm"));

    let other = folder.path().join("other.ron");
    fs::copy(folder.path().join("scene.ron"), &other).unwrap();
    phone.0.world_mut().resource_mut::<Selection>().source = Source::File(other);
    phone.wait(2);
    assert_eq!(walking_by(&mut phone, CrowdModel::SocialForce), 2);
}

#[test]
fn plain_steering_avoids_and_keeps_each_persons_speed() {
    let (mut phone, _folder) = open(UPRIGHT, WALKERS);
    phone.press("Steer button");
    phone.wait(60);
    assert_eq!(phone.count(|person: &Pedestrian| person.enabled), 0);
    assert_eq!(phone.count(|avoid: &AvoidAgents| avoid.enabled), 2);
    for speed in [32.0, 64.0] {
        assert_eq!(phone.count(|motion: &Motion| (motion.velocity.length() - speed).abs() < 1.0), 1);
    }

    phone.press("Force button");
    assert_eq!(phone.count(|agent: &Agent| *agent == Agent::default()), 2);
}

#[test]
fn the_slider_scales_everyones_speed_even_past_their_top_speed() {
    let (mut phone, _folder) = open(UPRIGHT, WALKERS);
    assert!(phone.shows("1.5 m/s"));
    let slider = phone.control("Speed slider");
    phone.tap(slider.center().with_x(slider.max.x - 1.0));
    phone.press("Reset button");
    phone.wait(150);
    assert!(phone.shows("5.0 m/s"));
    for speed in [107.0, 213.0] {
        assert_eq!(phone.count(|motion: &Motion| (motion.velocity.length() - speed).abs() < 5.0), 1);
    }
}

#[test]
fn the_flow_is_counted_and_an_emptied_scene_starts_again() {
    // At 100 a second, they are out after about 0.5, 1.5 and 2.5 seconds.
    let leavers = r#"(at: Points([(50, 0), (150, 0), (250, 0)]), with: {
        "NavigateTo": (target: Point((0, 0))), "DespawnOnArrival": (),
    })"#;
    let (mut phone, _folder) = open(UPRIGHT, leavers);
    assert!(phone.shows("0.0 people/s   3 left   0 s"));
    phone.wait(120);
    assert!(phone.shows("1.0 people/s   1 left   2 s"));
    phone.wait(180);
    assert!(phone.shows("1.2 people/s   all out   2 s"));
    phone.wait(45);
    assert!(phone.shows("3 left   0 s"));
}

#[test]
fn a_flock_has_no_controls_or_figures_for_people() {
    let mut phone = Phone::new(UPRIGHT);
    assert!(!["Force button", "Speed slider", "Density switch"].iter().any(|name| offers(&mut phone, name)));
    assert_eq!(phone.count(|node: &Node| node.display == Display::None), 1);
}

#[test]
fn every_control_for_people_fits_a_fingertip() {
    for size in [UPRIGHT, UVec2::new(844, 390), UVec2::new(320, 568)] {
        let (mut phone, _folder) = open(size, WALKERS);
        phone.press("Space button");
        assert_usable(&shown(&mut phone), size);
    }
}

#[test]
fn overlays_come_and_go_and_change_no_motion() {
    for (model, overlay) in [("Cells button", "Fields switch"), ("Space button", "Footprints switch")] {
        let [(mut plain, _first), (mut drawn, _second)] = [WALKERS; 2].map(|spawn| open(UPRIGHT, spawn));
        [&mut plain, &mut drawn].into_iter().for_each(|phone| phone.press(model));
        drawn.press(overlay);
        drawn.press("Density switch");
        drawn.wait(30);
        assert_eq!(drawn.count(|_: &Sprite| true), 1);

        drawn.press("Density switch");
        assert_eq!(drawn.count(|_: &Sprite| true), 0);
        plain.wait(42);
        assert!(drawn.motion() == plain.motion());
    }
}
