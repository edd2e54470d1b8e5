//! Saves a picture of a given simulated moment, however slowly the machine draws.

use std::{
    path::{Path, PathBuf},
    time::Duration,
};

use bevy::{
    prelude::*,
    render::{
        MainWorld, RenderApp,
        render_resource::PipelineCache,
        view::screenshot::{Screenshot, ScreenshotCaptured},
    },
    time::TimeUpdateStrategy,
};

/// Loading one thing can start the loading of another, so the picture waits for a few quiet frames.
const QUIET_FRAMES: u32 = 3;

/// Runs all the ticks up to a moment in two frames, saves a picture of the window and exits.
/// Add it after [`DemoPlugin`](crate::DemoPlugin).
#[derive(Resource, Clone)]
pub struct ScreenshotPlugin {
    /// The PNG file to write.
    pub path: PathBuf,
    /// How much time to simulate first.
    pub after: Duration,
}

impl Plugin for ScreenshotPlugin {
    fn build(&self, app: &mut App) {
        app.insert_resource(self.clone())
            .insert_resource(Time::<Virtual>::from_max_delta(Duration::MAX))
            .insert_resource(TimeUpdateStrategy::ManualDuration(Duration::ZERO))
            .init_resource::<Compiling>()
            .add_systems(Last, advance);
        if let Some(render_app) = app.get_sub_app_mut(RenderApp) {
            render_app.add_systems(ExtractSchedule, report_compiling);
        }
    }
}

/// Whether the renderer is still waiting for a shader, and so leaving things out.
#[derive(Resource, Default)]
struct Compiling(bool);

fn report_compiling(pipelines: Res<PipelineCache>, mut main_world: ResMut<MainWorld>) {
    main_world.resource_mut::<Compiling>().0 = pipelines.waiting_pipelines().next().is_some();
}

#[derive(Default, Clone, Copy)]
enum Phase {
    #[default]
    Spawning,
    Simulating,
    Finishing,
    Settling {
        quiet_frames: u32,
    },
    Capturing,
}

fn advance(
    mut commands: Commands,
    mut phase: Local<Phase>,
    mut clock: ResMut<TimeUpdateStrategy>,
    request: Res<ScreenshotPlugin>,
    fixed: Res<Time<Fixed>>,
    compiling: Res<Compiling>,
    images: Res<Assets<Image>>,
    sprites: Query<&Sprite>,
) {
    let loading = || compiling.0 || sprites.iter().any(|sprite| !images.contains(&sprite.image));
    // Debug drawing chooses agents in one frame, and has their forces after the next tick.
    let last_tick = fixed.timestep().min(request.after);
    *phase = match *phase {
        Phase::Spawning => {
            *clock = TimeUpdateStrategy::ManualDuration(request.after - last_tick);
            Phase::Simulating
        }
        Phase::Simulating => {
            *clock = TimeUpdateStrategy::ManualDuration(last_tick);
            Phase::Finishing
        }
        Phase::Finishing => {
            *clock = TimeUpdateStrategy::ManualDuration(Duration::ZERO);
            Phase::Settling { quiet_frames: 0 }
        }
        Phase::Settling { .. } if loading() => Phase::Settling { quiet_frames: 0 },
        Phase::Settling { quiet_frames: QUIET_FRAMES } => {
            commands.spawn(Screenshot::primary_window()).observe(save_and_exit);
            Phase::Capturing
        }
        Phase::Settling { quiet_frames } => Phase::Settling { quiet_frames: quiet_frames + 1 },
        Phase::Capturing => Phase::Capturing,
    };
}

/// Bevy's own `save_to_disk` only logs a failure, and a script needs it in the exit status.
fn save_and_exit(
    captured: On<ScreenshotCaptured>,
    request: Res<ScreenshotPlugin>,
    mut exit: MessageWriter<AppExit>,
) {
    exit.write(match save(&captured.image, &request.path) {
        Ok(()) => AppExit::Success,
        Err(error) => {
            eprintln!("error: cannot save {}: {error}", request.path.display());
            AppExit::error()
        }
    });
}

fn save(image: &Image, path: &Path) -> Result<(), Box<dyn std::error::Error>> {
    Ok(image.clone().try_into_dynamic()?.to_rgb8().save(path)?)
}
