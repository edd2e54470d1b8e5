//! Opens, restarts and reloads the scene on show.

mod embedded;
mod life_overrides;
mod selection;
mod watcher;

use std::time::Duration;

use bevy::{
    picking::PickingSystems, prelude::*, time::common_conditions::on_real_timer, window::PrimaryWindow,
};
use bevy_steerlib::{ScenarioError, prelude::*};

pub use embedded::DemoScene;
pub(crate) use life_overrides::{GroupOverrides, LifeOverrides};
pub use selection::{Selection, Source};
pub(crate) use watcher::{BackgroundWatch, FileWatcher};

/// The scene on show. It changes at every start, and is absent until one has succeeded.
#[derive(Resource)]
pub(crate) struct CurrentScene {
    pub source: Source,
    /// As its file has it.
    pub original: Scenario,
    /// With the selection's seed and crowd, and the chosen starting numbers.
    pub scenario: Scenario,
}

/// What is wrong with the selected scene, until a reading of it succeeds.
#[derive(Resource, Default, PartialEq)]
pub(crate) struct LoadError(pub Option<ScenarioError>);

/// Triggered when a scene has been read, or read again, and has started.
#[derive(Event)]
pub(crate) struct Opened;

/// Trigger this to start the scene again with its own rules.
#[derive(Event)]
pub(crate) struct Reset;

pub(crate) fn plugin(app: &mut App) {
    let follow = follow_selection.run_if(resource_changed::<Selection>);
    let reload = reload_if_saved.run_if(on_real_timer(watcher::POLL_PERIOD));
    app.init_resource::<LoadError>()
        .init_resource::<FileWatcher>()
        .add_observer(|_: On<Reset>, mut selection: ResMut<Selection>| selection.set_changed())
        .add_systems(
            PreUpdate,
            (follow, reload, name_window.run_if(resource_exists_and_changed::<CurrentScene>))
                .chain()
                .after(PickingSystems::Last),
        );
}

/// A restart uses the last good reading, so it works while the file is broken.
fn follow_selection(world: &mut World) {
    let source = &world.resource::<Selection>().source;
    match world.get_resource::<CurrentScene>().filter(|scene| scene.source == *source) {
        Some(scene) => {
            let original = scene.original.clone();
            let scenario = world.resource::<LifeOverrides>().with_start_counts(selected(&original, world));
            start(original, scenario, world).unwrap_or_else(|error| report(error, world));
        }
        None => open(world),
    }
}

fn reload_if_saved(world: &mut World) {
    if world.resource_mut::<FileWatcher>().poll() {
        open(world);
    }
}

fn open(world: &mut World) {
    let (scenario, watcher) = world.resource::<Selection>().source.load(world);
    world.insert_resource(watcher);
    match scenario.and_then(|original| start(original.clone(), selected(&original, world), world)) {
        Ok(()) => {
            world.insert_resource(LoadError(None));
            world.trigger(Opened);
        }
        Err(error) => report(error, world),
    }
}

fn selected(original: &Scenario, world: &World) -> Scenario {
    world.resource::<Selection>().adapt(original.clone())
}

fn start(original: Scenario, scenario: Scenario, world: &mut World) -> Result<(), ScenarioError> {
    let source = world.resource::<Selection>().source.clone();
    scenario.start(world)?;
    // Time left over from a slow tick rate would be many ticks of a fast one.
    world.resource_mut::<Time<Fixed>>().discard_overstep(Duration::MAX);
    world.insert_resource(CurrentScene { source, original, scenario });
    Ok(())
}

fn report(error: ScenarioError, world: &mut World) {
    if world.resource_mut::<LoadError>().set_if_neq(LoadError(Some(error.clone()))) {
        eprintln!("error: {error}");
    }
}

fn name_window(scene: Res<CurrentScene>, mut window: Single<&mut Window, With<PrimaryWindow>>) {
    window.title = format!("SteerLib: {}", scene.source.name());
}
