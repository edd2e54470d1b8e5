//! The small screen: the sheet of controls, close-ups and labels.

use bevy::{input::touch::TouchPhase::*, prelude::*};
use bevy_steerlib::prelude::*;

use crate::crowd::offers;
use crate::phone::{MIDDLE, Phone, UPRIGHT};

fn pull(phone: &mut Phone, up: f32) {
    let from = phone.control("Controls button").center();
    phone.touch(Started, from);
    phone.touch(Moved, from - Vec2::Y * up);
    phone.touch(Ended, from - Vec2::Y * up);
}

/// The radius on the screen of each agent that is in view above the sheet.
fn radii_in_view(phone: &mut Phone) -> Vec<f32> {
    let clear = Rect::new(0.0, 0.0, 390.0, phone.control("Controls button").min.y);
    let agents: Vec<_> = {
        let world = phone.0.world_mut();
        world.query::<(&Agent, &Motion)>().iter(world).map(|(it, at)| (it.radius, at.position())).collect()
    };
    let seen = agents.into_iter().filter_map(|(radius, at)| {
        let (middle, edge) = (phone.on_screen(at), phone.on_screen(at + Vec2::X * radius));
        clear.contains(middle).then(|| middle.distance(edge))
    });
    seen.collect()
}

#[test]
fn the_sheet_follows_a_finger_and_opens_by_a_pull_or_a_tap() {
    let mut phone = Phone::untouched(UPRIGHT, "flock");
    let closed = phone.control("Controls button");
    assert!(!offers(&mut phone, "Agents slider") && offers(&mut phone, "Pause button"));

    phone.touch(Started, closed.center());
    phone.touch(Moved, closed.center() - Vec2::Y * 100.0);
    assert_eq!(phone.control("Controls button").min.y, closed.min.y - 100.0);
    phone.touch(Ended, closed.center() - Vec2::Y * 100.0);
    assert!(phone.control("Controls button").min.y < closed.min.y - 200.0);

    pull(&mut phone, -15.0);
    assert!(offers(&mut phone, "Agents slider"), "a slip of the finger changes nothing");
    pull(&mut phone, -60.0);
    assert_eq!(phone.control("Controls button"), closed);
    phone.press("Controls button");
    assert!(offers(&mut phone, "Agents slider"));
}

#[test]
fn a_desktop_has_room_for_the_controls_from_the_start() {
    assert!(offers(&mut Phone::untouched(UVec2::new(1280, 720), "flock"), "Agents slider"));
}

#[test]
fn every_scene_has_three_quarters_of_a_phone_and_agents_that_can_be_seen() {
    for scene in steerlib_demo::DemoScene::all() {
        let mut phone = Phone::untouched(UPRIGHT, scene.name());
        assert!(phone.control("Controls button").min.y >= 0.75 * 844.0, "{scene:?}");
        let radii = radii_in_view(&mut phone);
        let mean = radii.iter().sum::<f32>() / radii.len() as f32;
        assert!(radii.len() >= 10 && mean >= 3.4, "{scene:?} shows {} of radius {mean}", radii.len());
    }
}

#[test]
fn a_pinch_leaves_the_close_up_for_the_whole_scene() {
    let mut phone = Phone::untouched(UPRIGHT, "maze");
    let is_whole = |phone: &mut Phone| {
        let corners = [Vec2::new(-592.0, -528.0), Vec2::new(592.0, 528.0)];
        corners.iter().all(|&it| Rect::new(0.0, 0.0, 390.0, 844.0).contains(phone.on_screen(it)))
    };
    assert!(!is_whole(&mut phone));
    phone.fingers(Started, &[MIDDLE - 150.0, MIDDLE + 150.0]);
    phone.fingers(Moved, &[MIDDLE - 10.0, MIDDLE + 10.0]);
    phone.fingers(Ended, &[MIDDLE - 10.0, MIDDLE + 10.0]);
    phone.wait(10);
    assert!(is_whole(&mut phone));
}

#[test]
fn a_label_lies_in_its_cell_whichever_way_the_scene_is_turned() {
    for size in [UPRIGHT, UVec2::new(1280, 720)] {
        let mut phone = Phone::untouched(size, "behaviours");
        phone.wait(2);
        let cell = [Vec2::new(210.0, 10.0), Vec2::new(590.0, 390.0)].map(|corner| phone.on_screen(corner));
        let cell = Rect::from_corners(cell[0], cell[1]);
        let world = phone.0.world_mut();
        let mut texts = world.query::<(&Text, &ComputedNode, &UiGlobalTransform)>();
        let (_, node, at) = texts.iter(world).find(|(text, ..)| text.0 == "Interpose").unwrap();
        assert_eq!(cell.union(Rect::from_center_size(at.translation, node.size())), cell, "at {size}");
    }
}
