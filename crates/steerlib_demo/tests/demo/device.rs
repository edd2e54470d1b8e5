//! What a phone does to an app: pinches, notches, turning and suspending.

use std::time::Duration;

use bevy::{input::touch::TouchPhase::*, prelude::*, time::TimeUpdateStrategy, window::AppLifecycle};
use bevy_steerlib::SteeringState;
use steerlib_demo::{DemoPlugin, DemoScene, ResumePlugin, SafeArea, Selection, Source};

use crate::phone::{MIDDLE, Phone, UPRIGHT};

/// The point of the world at `point` on the screen.
fn under(phone: &mut Phone, point: Vec2) -> Vec2 {
    let world = phone.0.world_mut();
    let (camera, placement) = world.query::<(&Camera, &GlobalTransform)>().single(world).unwrap();
    camera.viewport_to_world_2d(placement, point).unwrap()
}

fn pinch(phone: &mut Phone, from: [Vec2; 2], to: [Vec2; 2]) {
    phone.fingers(Started, &from);
    phone.fingers(Moved, &to);
    phone.fingers(Ended, &to);
}

#[test]
fn a_pinch_keeps_the_scene_under_the_fingers_and_attracts_nobody() {
    let [mut phone, mut untouched] = [UPRIGHT; 2].map(Phone::new);
    let (close, wide) = (
        [Vec2::new(150.0, 400.0), Vec2::new(190.0, 400.0)],
        [Vec2::new(140.0, 380.0), Vec2::new(260.0, 380.0)],
    );
    let held = close.map(|finger| under(&mut phone, finger));
    let corner = under(&mut phone, Vec2::ZERO);

    pinch(&mut phone, close, wide);
    assert!((0..2).all(|finger| under(&mut phone, wide[finger]).distance(held[finger]) < 0.1));
    untouched.wait(6);
    assert!(phone.motion() == untouched.motion());

    pinch(&mut phone, wide, [MIDDLE; 2]);
    assert!(under(&mut phone, Vec2::ZERO).distance(corner) < 0.1, "it zooms out no farther than it began");
}

#[test]
fn controls_keep_to_the_safe_area_when_the_phone_is_turned() {
    let upright = SafeArea { top: 59.0, bottom: 34.0, ..default() };
    let sideways = SafeArea { left: 59.0, right: 59.0, bottom: 21.0, ..default() };
    let mut phone = Phone::new(UPRIGHT);
    for (size, area) in [(UPRIGHT.as_vec2(), upright), (UPRIGHT.yx().as_vec2(), sideways)] {
        phone.resize(size);
        phone.0.insert_resource(area);
        phone.wait(2);
        let safe = Rect::new(area.left, area.top, size.x - area.right, size.y - area.bottom);
        for (name, control) in phone.controls() {
            assert_eq!(safe.union(control), safe, "{name} at {size}");
        }
    }
}

#[test]
fn suspending_pauses_and_resuming_does_not_jump() {
    let [mut phone, mut awake] = [UPRIGHT; 2].map(Phone::new);
    phone.0.world_mut().write_message(AppLifecycle::Suspended);
    phone.wait(10);
    phone.0.world_mut().write_message(AppLifecycle::Running);
    phone.wait(1);
    phone.0.insert_resource(TimeUpdateStrategy::ManualDuration(Duration::from_secs(600)));
    phone.wait(2);
    assert!(phone.motion() == awake.motion());

    phone.0.insert_resource(TimeUpdateStrategy::FixedTimesteps(1));
    phone.wait(5);
    awake.wait(5);
    assert!(phone.motion() == awake.motion());
}

#[test]
fn resuming_respects_the_pause_button() {
    let mut phone = Phone::new(UPRIGHT);
    phone.press("Pause button");
    let paused = phone.motion();
    for change in [AppLifecycle::Suspended, AppLifecycle::Running] {
        phone.0.world_mut().write_message(change);
        phone.wait(6);
    }
    assert!(phone.motion() == paused);
}

#[test]
fn an_app_that_is_ended_while_suspended_resumes_its_scene() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("demo.save");
    let launch = |selection| {
        Phone::with_plugins(
            UPRIGHT,
            (DemoPlugin { selection, ..default() }, ResumePlugin { path: path.clone() }),
        )
    };
    let source = Source::Embedded(DemoScene::named("doorway").unwrap());
    let mut phone = launch(Selection { source: source.clone(), agents: Some(40), seed: Some(5) });
    phone.wait(60);
    assert!(!path.exists());
    phone.0.world_mut().write_message(AppLifecycle::WillSuspend);
    phone.wait(1);

    let mut again = launch(default());
    let selection = again.0.world().resource::<Selection>();
    assert_eq!((&selection.source, selection.agents, selection.seed), (&source, Some(40), Some(5)));
    let ticks = |phone: &mut Phone| SteeringState::capture(phone.0.world_mut()).ticks();
    assert!(ticks(&mut again) > 60);
    phone.0.world_mut().write_message(AppLifecycle::Running);
    while ticks(&mut phone) < ticks(&mut again) {
        phone.wait(1);
    }
    assert!(again.motion() == phone.motion() && again.motion().len() >= 40);

    std::fs::write(&path, "STEERLIB").unwrap();
    assert_eq!(launch(default()).0.world().resource::<Selection>().source, default());
}
