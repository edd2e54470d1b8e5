//! The controls, worked by a finger.

use std::fs;

use bevy::{input::touch::TouchPhase, prelude::*};
use bevy_steerlib::prelude::*;
use steerlib_demo::{DemoPlugin, DemoScene, Selection, Source};

use crate::phone::{MIDDLE, Phone, UPRIGHT};

const SIZES: [UVec2; 3] = [UPRIGHT, UVec2::new(844, 390), UVec2::new(320, 568)];

fn boids_near_the_middle(phone: &mut Phone) -> usize {
    phone.count(|motion: &Motion| motion.position().length() < 80.0)
}

#[track_caller]
pub fn assert_usable(controls: &[(String, Rect)], size: UVec2) {
    let screen = Rect::from_corners(Vec2::ZERO, size.as_vec2());
    for (index, (name, area)) in controls.iter().enumerate() {
        assert!(area.size().min_element() >= 44.0, "{name} is {} at {size}", area.size());
        assert_eq!(screen.union(*area), screen, "{name} is cut off at {size}");
        for (other, covered) in &controls[..index] {
            assert!(area.intersect(*covered).is_empty(), "{name} overlaps {other} at {size}");
        }
    }
}

#[test]
fn a_finger_attracts_or_scatters() {
    let [mut untouched, mut attracted, mut scattered] = [UPRIGHT; 3].map(Phone::new);
    let switch = scattered.control("Scatter on touch switch");
    scattered.tap(switch.center());
    attracted.touch(TouchPhase::Started, MIDDLE);
    scattered.touch(TouchPhase::Started, MIDDLE);
    for phone in [&mut untouched, &mut attracted, &mut scattered] {
        phone.wait(150);
    }

    assert!(boids_near_the_middle(&mut attracted) > 2 * boids_near_the_middle(&mut untouched));
    assert_eq!(boids_near_the_middle(&mut scattered), 0);
}

#[test]
fn a_drag_from_a_slider_sets_the_weight_until_a_reset() {
    let mut phone = Phone::new(UPRIGHT);
    let slider = phone.control("Alignment slider");
    phone.touch(TouchPhase::Started, slider.center());
    phone.touch(TouchPhase::Moved, MIDDLE.with_x(389.0));

    assert_eq!(phone.count(|rule: &Alignment| rule.weight == 4.0), 500);

    phone.touch(TouchPhase::Ended, MIDDLE.with_x(389.0));
    phone.press("Reset button");
    assert_eq!(phone.count(|rule: &Alignment| *rule == Alignment::default()), 500);
}

#[test]
fn a_drag_from_a_panel_attracts_nobody() {
    let [mut untouched, mut dragged] = [UPRIGHT; 2].map(Phone::new);
    let switch = dragged.control("Cohesion switch");
    dragged.touch(TouchPhase::Started, switch.center());
    dragged.touch(TouchPhase::Moved, MIDDLE);
    untouched.wait(4);
    assert!(dragged.motion() == untouched.motion());
}

#[test]
fn pause_holds_the_scene_and_each_step_is_one_tick() {
    let mut phone = Phone::new(UPRIGHT);
    let mut reference = Phone::new(UPRIGHT);
    phone.press("Pause button");
    phone.press("Reset button");
    assert!(phone.shows("Play"));
    phone.wait(5);
    // The reference has had three frames, of which the first takes no time.
    phone.press("Step button");
    phone.press("Step button");
    assert!(phone.motion() == reference.motion());

    phone.press("Pause button");
    assert!(phone.motion() != reference.motion());
}

#[test]
fn a_new_count_applies_on_release_and_keeps_the_overrides() {
    let mut phone = Phone::new(UPRIGHT);
    let (switch, slider) = (phone.control("Cohesion switch"), phone.control("Agents slider"));
    phone.tap(switch.center());

    let left_end = slider.center().with_x(slider.min.x + 2.0);
    phone.touch(TouchPhase::Started, left_end);
    assert_eq!(phone.agents(), 500);
    phone.touch(TouchPhase::Ended, left_end);
    assert_eq!(phone.agents(), 100);
    assert_eq!(phone.count(|rule: &Cohesion| !rule.enabled), 100);
}

#[test]
fn every_control_is_on_screen_and_fits_a_fingertip() {
    for size in SIZES {
        let controls = Phone::new(size).controls();
        assert_eq!(controls.len(), 15);
        assert_usable(&controls, size);
    }
}

#[test]
fn the_picker_fits_sixteen_scenes_and_opens_the_one_pressed() {
    let folder = tempfile::tempdir().unwrap();
    let write = |count: usize| {
        let path = folder.path().join(format!("crowd_of_{count}.ron"));
        let spawn =
            format!(r#"(count: {count}, at: Rect(min: (0, 0), max: (99, 99)), with: {{"Agent": ()}})"#);
        fs::write(&path, format!("(version: 1, spawn: [{spawn}])")).unwrap();
        Source::File(path)
    };
    let menu: Vec<_> = (1..=16).map(write).collect();
    for size in SIZES {
        let selection = Selection { source: menu[0].clone(), ..default() };
        let mut phone = Phone::running(size, DemoPlugin { selection, menu: menu.clone(), ..default() });
        let panels = phone.controls();
        phone.press("Scenes button");
        phone.tap(Vec2::ONE);
        assert!(!phone.shows("Crowd of"), "a press beside the sheet closes it");

        phone.press("Scenes button");
        let mut sheet = phone.controls();
        sheet.retain(|control| !panels.contains(control));
        assert_eq!(sheet.len(), 16);
        assert_usable(&sheet, size);

        phone.press("Crowd of 15 button");
        assert_eq!(phone.agents(), 15);
        assert!(!phone.shows("Crowd of"));
    }
}

#[test]
fn a_finger_reaches_every_scene_on_the_smallest_phone() {
    let mut phone = Phone::new(UVec2::new(320, 568));
    phone.press("Pause button");
    let showing = |phone: &Phone| phone.0.world().resource::<Selection>().source.clone();
    let mut swipes = 0;
    for scene in DemoScene::all() {
        let (before, name) = (showing(&phone), scene.name().replace('_', " "));
        let button = format!("{}{} button", name[..1].to_uppercase(), &name[1..]);
        let pictures = phone.count(|_: &ImageNode| true);
        phone.press("Scenes button");
        assert!(!phone.shows("Yours"), "a built-in scene is under no heading");
        assert_eq!(phone.count(|_: &ImageNode| true) - pictures, DemoScene::all().count());
        while phone.control(&button).center().y > 540.0 {
            assert!(swipes < 100, "{button} is out of reach");
            let start = Vec2::new(90.0, 400.0);
            phone.touch(TouchPhase::Started, start);
            phone.touch(TouchPhase::Moved, start - Vec2::Y * 250.0);
            phone.touch(TouchPhase::Ended, start - Vec2::Y * 250.0);
            assert_eq!(showing(&phone), before, "a swipe presses nothing");
            swipes += 1;
        }
        phone.press(&button);
        assert_eq!(showing(&phone), Source::Embedded(scene));
        let controls: Vec<_> = phone.controls().into_iter().map(|(name, _)| name).collect();
        let offers = |wanted: &str| controls.iter().any(|name| name.ends_with(wanted));
        assert!(scene.name() == "stress" || offers("slider") && offers("Debug switch"), "{scene:?}");
    }
    assert!(swipes > 0);
}

#[test]
fn the_top_speed_holds_until_a_reset() {
    let (mut phone, _folder) = crate::crowd::open(UPRIGHT, r#"(with: {"HoldCourse": ()})"#);
    let slider = phone.control("Top speed slider");
    phone.tap(slider.center());
    phone.tap(slider.center().with_x(slider.max.x - 1.0));
    assert_eq!(phone.count(|agent: &Agent| (agent.max_speed - 300.0).abs() < 0.01), 1);
    phone.press("Reset button");
    assert_eq!(phone.count(|agent: &Agent| agent.max_speed == 100.0), 1);
}
