//! Saves the scene when the app is suspended, since a phone may end it then, and resumes it at the next launch.

use std::{fs, io::ErrorKind, path::PathBuf};

use bevy::{prelude::*, window::AppLifecycle};
use bevy_steerlib::{StateError, prelude::*};
use serde::{Deserialize, Serialize};

use crate::overrides::speed::SpeedScale;
use crate::scenes::{CurrentScene, DemoScene, Selection, Source};
use crate::stress::Stress;

/// Keeps the demo's place across launches. Add it after [`DemoPlugin`](crate::DemoPlugin).
#[derive(Resource, Clone)]
pub struct ResumePlugin {
    /// The save file, in a folder that the app may write to.
    pub path: PathBuf,
}

/// What the user had chosen, beside what shows in the agents themselves.
#[derive(Resource, Clone, Serialize, Deserialize)]
struct Choices {
    agents: Option<usize>,
    seed: Option<u64>,
    speed: f32,
}

/// The save, until its scene has opened.
#[derive(Resource)]
struct Pending(SteeringState);

impl Plugin for ResumePlugin {
    fn build(&self, app: &mut App) {
        let resume = resume.run_if(resource_exists::<Pending>.and_then(resource_exists::<CurrentScene>));
        app.insert_resource(self.clone())
            .save_resource::<Choices>("demo::Choices")
            .add_systems(Startup, load)
            .add_systems(RunFixedMainLoop, resume.before(RunFixedMainLoopSystems::BeforeFixedMainLoop))
            .add_systems(Last, save.run_if(has_been_suspended));
    }
}

/// Phones announce it twice, and may run no frame after the first.
fn has_been_suspended(mut changes: MessageReader<AppLifecycle>, mut is_suspended: Local<bool>) -> bool {
    changes.read().fold(false, |has_been, change| {
        let was = std::mem::replace(
            &mut *is_suspended,
            matches!(change, AppLifecycle::WillSuspend | AppLifecycle::Suspended),
        );
        has_been || *is_suspended && !was
    })
}

fn save(world: &mut World) {
    let path = world.resource::<ResumePlugin>().path.clone();
    // The stress test measures the machine as it is now, and so has to start again.
    if world.contains_resource::<Stress>() {
        fs::remove_file(path).ok();
        return;
    }
    let (&Selection { agents, seed, .. }, speed) = (world.resource(), world.resource::<SpeedScale>().0);
    world.insert_resource(Choices { agents, seed, speed });
    if let Err(error) = SteeringState::capture(world).save(&path) {
        warn!("cannot write {}: {error}", path.display());
    }
}

fn load(mut commands: Commands, plugin: Res<ResumePlugin>, mut selection: ResMut<Selection>) {
    match SteeringState::load(&plugin.path) {
        Ok(state) => {
            let name = state.scenario().and_then(|file| file.strip_suffix(".ron"));
            if let Some(scene) = name.and_then(DemoScene::named) {
                selection.source = Source::Embedded(scene);
                commands.insert_resource(Pending(state));
            }
        }
        Err(StateError::Io(error)) if error.kind() == ErrorKind::NotFound => {}
        Err(error) => warn!("cannot resume from {}: {error}", plugin.path.display()),
    }
}

/// If it fails, as after an update that changes the scene, the scene plays from its start.
fn resume(world: &mut World) {
    let Some(Pending(state)) = world.remove_resource() else { return };
    if let Err(error) = world.resource::<CurrentScene>().scenario.clone().resume(&state, world) {
        return warn!("cannot resume: {error}");
    }
    let Some(Choices { agents, seed, speed }) = world.remove_resource() else { return };
    let mut selection = world.resource_mut::<Selection>();
    let selection = selection.bypass_change_detection();
    (selection.agents, selection.seed) = (agents, seed);
    let selection = selection.clone();
    let mut scene = world.resource_mut::<CurrentScene>();
    scene.scenario = selection.adapt(scene.original.clone());
    // A new scene is given the scale, which these have already.
    world.query::<&mut Agent>().iter_mut(world).for_each(|mut agent| agent.max_speed /= speed);
    world.insert_resource(SpeedScale(speed));
}
