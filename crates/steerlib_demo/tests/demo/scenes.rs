//! The scenes that are built in.

use bevy::{prelude::*, time::TimeUpdateStrategy};
use bevy_steerlib::prelude::*;
use steerlib_demo::{DemoPlugin, DemoScene, Selection, Source};

use crate::phone::{Phone, UPRIGHT, motion};

fn bare_app() -> App {
    let mut app = App::new();
    app.add_plugins((MinimalPlugins, SteeringPlugin::default()))
        .insert_resource(TimeUpdateStrategy::FixedTimesteps(1));
    app.finish();
    app.cleanup();
    app
}

#[test]
fn every_scene_loads_and_starts() {
    for scene in DemoScene::all() {
        let scenario = scene.load(bare_app().world()).unwrap();
        assert!(scenario.title().is_some() && scenario.description().is_some(), "{scene:?} has no words");
        Selection { source: Source::Embedded(scene), ..default() }.check().unwrap();
    }
}

#[test]
fn the_demo_moves_the_flock_exactly_as_a_bare_app_does() {
    for (agents, seed) in [(None, None), (Some(300), Some(9))] {
        let selection = Selection { agents, seed, ..default() };
        let mut phone = Phone::running(UPRIGHT, DemoPlugin { selection, ..default() });
        // Uneven frames, with none to four ticks in each.
        for milliseconds in [5, 16, 60, 3, 33].repeat(10) {
            let frame = std::time::Duration::from_millis(milliseconds);
            phone.0.insert_resource(TimeUpdateStrategy::ManualDuration(frame)).update();
        }

        let mut bare = bare_app();
        let mut scenario = DemoScene::default().load(bare.world()).unwrap();
        if let (Some(agents), Some(seed)) = (agents, seed) {
            scenario = scenario.with_crowd(agents).with_seed(seed);
        }
        scenario.start(bare.world_mut()).unwrap();
        let elapsed = |app: &App| app.world().resource::<Time<Fixed>>().elapsed();
        while elapsed(&bare) < elapsed(&phone.0) {
            bare.update();
        }

        assert!(elapsed(&bare).as_secs() >= 1);
        assert_eq!(phone.motion().len(), scenario.crowd());
        assert!(phone.motion() == motion(bare.world_mut()));
    }
}

#[test]
fn a_scene_that_has_come_to_rest_starts_again() {
    let circle = DemoScene::named("circle").unwrap();
    let selection = Selection { source: Source::Embedded(circle), ..default() };
    let mut phone = Phone::running(UPRIGHT, DemoPlugin { selection, panels: false, ..default() });
    phone.0.insert_resource(TimeUpdateStrategy::FixedTimesteps(4));
    let mut wait_for = |arrivals: usize| {
        (0..600).any(|_| {
            phone.wait(1);
            phone.count(|steering: &Steering| steering.status() == AgentStatus::Arrived) == arrivals
        })
    };
    assert!(wait_for(48) && wait_for(0));
}
