//! Measures a device with nobody at the controls, and logs the results.

use std::time::Duration;

use bevy::prelude::*;

use crate::platform::drawn_frames::DrawnFrames;
use crate::scenes::{DemoScene, Selection, Source};
use crate::stress::{Stress, Verdict};

const BOIDS: usize = 500;
/// Shaders compile during the first frames.
const WARM_UP: Duration = Duration::from_secs(2);
const PERIOD: Duration = Duration::from_secs(10);

/// Plays 500 boids and then the `stress` scene, and logs the frame rate of the one and the largest crowd of the other.
/// Add it after [`DemoPlugin`](crate::DemoPlugin).
pub struct MeasurePlugin;

#[derive(Default, Clone, Copy)]
enum Phase {
    #[default]
    Starting,
    WarmingUp {
        since: Duration,
    },
    Counting {
        since: Duration,
        frames_before: u32,
    },
    Stressing,
    Done,
}

impl Plugin for MeasurePlugin {
    fn build(&self, app: &mut App) {
        app.insert_resource(Selection { agents: Some(BOIDS), ..default() }).add_systems(Last, advance);
    }
}

fn advance(
    mut phase: Local<Phase>,
    mut selection: ResMut<Selection>,
    time: Res<Time<Real>>,
    frames: Res<DrawnFrames>,
    stress: Option<Res<Stress>>,
) -> Result {
    let now = time.elapsed();
    *phase = match (*phase, stress.as_deref()) {
        (Phase::Starting, _) if frames.get() > 0 => Phase::WarmingUp { since: now },
        (Phase::WarmingUp { since }, _) if now - since >= WARM_UP => {
            Phase::Counting { since: now, frames_before: frames.get() }
        }
        (Phase::Counting { since, frames_before }, _) if now - since >= PERIOD => {
            let rate = (frames.get() - frames_before) as f32 / (now - since).as_secs_f32();
            info!("SteerLib measured: {BOIDS} boids at {rate:.1} frames a second");
            let scene = DemoScene::named("stress").ok_or("there is no stress scene")?;
            *selection = Selection { source: Source::Embedded(scene), ..default() };
            Phase::Stressing
        }
        (Phase::Stressing, Some(Stress { search, .. })) if search.verdict != Verdict::Pending => {
            let crowd = if matches!(search.verdict, Verdict::TooSlow(_)) { 0 } else { search.count };
            info!("SteerLib measured: largest crowd {crowd}");
            Phase::Done
        }
        (phase, _) => phase,
    };
    Ok(())
}
