//! Runs a [`StressTest`]: finds how many agents this machine can steer and draw at a frame rate.

mod area;
mod config;
mod frame_rate;
mod search;

use bevy::{
    prelude::*,
    window::{PrimaryWindow, WindowOccluded},
};
use bevy_steerlib::prelude::*;

use area::{CrowdArea, Replicated};
pub use config::StressTest;
pub(crate) use search::{Search, Verdict};

use crate::{ScreenshotPlugin, input::zoom::ZoomSystems, scenes::CurrentScene};

/// The name of the entries whose agents are copied.
const GROUP: &str = "stress test";
/// How fast the view closes on the area, per second. It is all but there before frames are measured.
const EASING: f32 = 7.0;
/// The area takes the shape of the window, so that every agent is drawn, up to this ratio of its sides.
const MAX_ASPECT: f32 = 4.0;

/// The test in progress. It is absent in a scene that has none.
#[derive(Resource)]
pub(crate) struct Stress {
    pub search: Search,
    /// Whether frames say nothing about the machine just now.
    pub waiting: bool,
    /// What the camera should show.
    pub view: Rect,
    area: CrowdArea,
    /// The count and the aspect that the area was last sized for.
    sized_for: Option<(usize, f32)>,
}

pub(crate) fn plugin(app: &mut App) {
    let begin = begin.run_if(resource_exists_and_changed::<CurrentScene>);
    let steps = (measure, populate, ease_view).chain().run_if(resource_exists::<Stress>);
    app.init_resource::<StressTest>()
        .add_systems(RunFixedMainLoop, begin.in_set(RunFixedMainLoopSystems::BeforeFixedMainLoop))
        .add_systems(Update, steps.before(ZoomSystems));
}

fn begin(
    mut commands: Commands,
    scene: Res<CurrentScene>,
    config: Res<StressTest>,
    agents: Query<(Entity, &Group), With<Agent>>,
) {
    let crowd: Vec<_> = agents
        .iter()
        .filter(|(_, group)| group.name() == GROUP)
        .map(|(agent, _)| (agent, Replicated))
        .collect();
    if crowd.is_empty() {
        return commands.remove_resource::<Stress>();
    }
    let view = match scene.scenario.bounds() {
        Bounds::Wrap { min, max } => Rect { min, max },
        _ => scene.scenario.view(),
    };
    let (search, area) = (Search::new(*config, crowd.len()), CrowdArea::new(view, crowd.len()));
    commands.insert_batch(crowd);
    commands.insert_resource(Stress { search, waiting: false, view, area, sized_for: None });
}

fn measure(
    mut stress: ResMut<Stress>,
    real: Res<Time<Real>>,
    clock: Res<Time<Virtual>>,
    screenshot: Option<Res<ScreenshotPlugin>>,
    mut occlusions: MessageReader<WindowOccluded>,
    mut hidden: Local<bool>,
) {
    *hidden = occlusions.read().last().map_or(*hidden, |change| change.occluded);
    // The clock's speed covers pause, fast-forward and the background alike.
    stress.waiting = clock.effective_speed() != 1.0 || *hidden || screenshot.is_some();
    if stress.waiting {
        stress.search.interrupt();
    } else {
        stress.search.add(real.delta());
    }
}

fn populate(
    mut commands: Commands,
    mut stress: ResMut<Stress>,
    window: Single<&Window, With<PrimaryWindow>>,
) {
    let (count, aspect) = (stress.search.count, window.width() / window.height());
    // A minimised window has no size.
    if !aspect.is_normal() {
        return stress.search.interrupt();
    }
    if stress.sized_for == Some((count, aspect)) {
        return;
    }
    let (old, new) = (stress.area, stress.area.fitted(count, aspect.clamp(MAX_ASPECT.recip(), MAX_ASPECT)));
    commands.queue(move |world: &mut World| old.resize(new, count, world));
    if stress.sized_for.is_none_or(|(_, before)| before != aspect) {
        stress.view = new.rect;
        stress.search.interrupt();
    }
    (stress.area, stress.sized_for) = (new, Some((count, aspect)));
}

fn ease_view(mut stress: ResMut<Stress>, time: Res<Time<Real>>) {
    let Stress { view, area, .. } = &mut *stress;
    view.min.smooth_nudge(&area.rect.min, EASING, time.delta_secs());
    view.max.smooth_nudge(&area.rect.max, EASING, time.delta_secs());
}
