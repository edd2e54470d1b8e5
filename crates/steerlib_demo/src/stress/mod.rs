//! Carries out a [`StressTest`]: finds how many agents this machine can steer and draw at a frame rate.

mod field;
mod gauge;
mod search;
mod terms;

use bevy::{
    prelude::*,
    window::{PrimaryWindow, WindowOccluded},
};
use bevy_steerlib::prelude::*;

use field::{Field, Tested};
pub(crate) use search::{Search, Verdict};
pub use terms::StressTest;

use crate::{ScreenshotPlugin, lens::Zooming, scenes::Playing};

/// The name of the entries whose agents are copied.
const GROUP: &str = "stress test";
/// How fast the view closes on the field, per second. It is all but there before frames are measured.
const EASING: f32 = 7.0;
/// The field takes the shape of the window, so that every agent is drawn, up to this ratio of its sides.
const NARROWEST: f32 = 4.0;

/// The test in progress. It is absent in a scene that has none.
#[derive(Resource)]
pub(crate) struct Stress {
    pub search: Search,
    /// Whether frames say nothing about the machine just now.
    pub waiting: bool,
    /// What the camera should show.
    pub view: Rect,
    field: Field,
    /// The count and the aspect that the field was last cut for.
    cut: Option<(usize, f32)>,
}

pub(crate) fn plugin(app: &mut App) {
    let begin = begin.run_if(resource_exists_and_changed::<Playing>);
    let steps = (measure, populate, ease_view).chain().run_if(resource_exists::<Stress>);
    app.init_resource::<StressTest>()
        .add_systems(RunFixedMainLoop, begin.in_set(RunFixedMainLoopSystems::BeforeFixedMainLoop))
        .add_systems(Update, steps.before(Zooming));
}

fn begin(
    mut commands: Commands,
    playing: Res<Playing>,
    terms: Res<StressTest>,
    agents: Query<(Entity, &Group), With<Agent>>,
) {
    let tested: Vec<_> =
        agents.iter().filter(|(_, group)| group.name() == GROUP).map(|(agent, _)| (agent, Tested)).collect();
    if tested.is_empty() {
        return commands.remove_resource::<Stress>();
    }
    let view = match playing.scenario.bounds() {
        Bounds::Wrap { min, max } => Rect { min, max },
        _ => playing.scenario.view(),
    };
    let (search, field) = (Search::new(*terms, tested.len()), Field::new(view, tested.len()));
    commands.insert_batch(tested);
    commands.insert_resource(Stress { search, waiting: false, view, field, cut: None });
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
    // The clock's speed covers the pause, the haste and the background alike.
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
    if stress.cut == Some((count, aspect)) {
        return;
    }
    let (old, new) = (stress.field, stress.field.fitted(count, aspect.clamp(NARROWEST.recip(), NARROWEST)));
    commands.queue(move |world: &mut World| old.recut(new, count, world));
    if stress.cut.is_none_or(|(_, before)| before != aspect) {
        stress.view = new.area;
        stress.search.interrupt();
    }
    (stress.field, stress.cut) = (new, Some((count, aspect)));
}

fn ease_view(mut stress: ResMut<Stress>, time: Res<Time<Real>>) {
    let Stress { view, field, .. } = &mut *stress;
    view.min.smooth_nudge(&field.area.min, EASING, time.delta_secs());
    view.max.smooth_nudge(&field.area.max, EASING, time.delta_secs());
}
