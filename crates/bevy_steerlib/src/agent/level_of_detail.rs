//! Lets agents that nobody is looking at, or that have nothing to do, update less often.

use crate::{
    agent::{Agent, AgentStatus, Motion, Steering, UpdateTimer},
    runtime::{
        AddToTick, CameraView, DeclareSearchRadius, Frames, SteeringSettings, SteeringSystems, WarnOnce,
        Workers,
        validate::{self, InvalidField, Validate},
    },
};
use bevy::prelude::*;
use serde::{Deserialize, Serialize};
use steerlib::Space;

/// The longest that an agent may go between two updates, in ticks.
const LONGEST: u8 = 32;

/// Insert this resource to let far and idle agents update less often.
///
/// An agent farther than [`near`](Self::near) from the camera's view and from every [`Focus`] runs its behaviours on
/// every 2nd tick, from twice as far on every 4th, and so on. In between it keeps its acceleration, so it still
/// moves in every tick, and walls still stop it. Areas take turns, which keeps the ticks even.
///
/// An agent that is idle or has arrived, and is at rest, sleeps: it updates as seldom as the farthest. A teleport or a
/// change to one of its behaviours wakes it at once.
///
/// ```
/// # use bevy::prelude::*;
/// # use bevy_steerlib::prelude::*;
/// # let mut world = World::new();
/// world.insert_resource(LevelOfDetail::new(400.0));
/// world.spawn((Control::Game, Focus));
/// ```
#[derive(Resource, Reflect, Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[reflect(Resource, Default)]
#[type_path = "bevy_steerlib::detail"]
#[non_exhaustive]
#[doc(alias = "LOD", alias = "sleep")]
#[serde(default)]
pub struct LevelOfDetail {
    /// The distance within which agents update in every tick. Default: 400.
    pub near: f32,
    /// The most ticks from one update to the next, from 1 to 32. It is rounded down to a power of two. Default: 8.
    pub max_interval: u8,
    /// Whether the camera's view counts as a focus. That makes motion depend on the window, so switch it off for
    /// replays and lockstep. Default: true.
    pub follows_camera: bool,
    /// Whether idle agents sleep. Default: true.
    pub sleep: bool,
}

impl LevelOfDetail {
    /// Full detail within `near`.
    pub const fn new(near: f32) -> Self {
        Self { near, max_interval: 8, follows_camera: true, sleep: true }
    }

    fn interval(&self, distance_squared: f32) -> u8 {
        let doublings = (0..LONGEST.ilog2())
            .filter(|&times| distance_squared > self.near * self.near * (1 << (2 * times)) as f32);
        1 << (doublings.count() as u32).min(self.max_interval.ilog2())
    }
}

impl Default for LevelOfDetail {
    fn default() -> Self {
        Self::new(400.0)
    }
}

setters!(LevelOfDetail { with_max_interval => max_interval: u8, with_follows_camera => follows_camera: bool, with_sleep => sleep: bool });

impl Validate for LevelOfDetail {
    fn validate(&self) -> Result<(), InvalidField> {
        validate::positive("near", self.near)?;
        validate::within("max_interval", self.max_interval.into(), 1.0..=LONGEST.into())
    }
}

/// Keeps the agents round this entity at the full [`LevelOfDetail`].
///
/// ```
/// # use bevy::prelude::*;
/// # use bevy_steerlib::prelude::*;
/// # let mut world = World::new();
/// world.spawn((Focus, Transform::from_xyz(900.0, 0.0, 0.0)));
/// ```
#[derive(Component, Reflect, Clone, Copy, Debug, Default, Serialize, Deserialize)]
#[reflect(Component, Default)]
#[type_path = "bevy_steerlib::detail"]
#[require(Transform)]
pub struct Focus;

#[derive(Resource, Clone, Default, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct DetailState {
    #[serde(skip)]
    foci: Vec<Rect>,
    /// Ticks since the level of detail was switched on, or since there were no agents.
    tick: u32,
    is_on: bool,
    warning: WarnOnce,
}

pub(crate) fn plugin(app: &mut App) {
    let is_needed =
        |detail: Option<Res<LevelOfDetail>>, state: Res<DetailState>| detail.is_some() || state.is_on;
    let advance_timers =
        advance_timers.run_if(is_needed).in_set(DeclareSearchRadius).ambiguous_with(DeclareSearchRadius);
    app.register_type::<LevelOfDetail>()
        .register_type::<Focus>()
        .init_resource::<DetailState>()
        .add_observer(restart_after_last_agent)
        .add_to_tick(advance_timers.in_set(SteeringSystems::Neighbours));
}

/// The next level has to play alike whether or not there is a tick before it.
fn restart_after_last_agent(
    _: On<Remove, Agent>,
    agents: Query<(), With<Agent>>,
    mut state: ResMut<DetailState>,
) {
    state.is_on = state.is_on && agents.count() > 1;
}

/// Starts a new interval for each agent whose last one is over.
fn advance_timers(
    mut agents: Query<(&mut Motion, &mut Steering)>,
    foci: Query<Entity, With<Focus>>,
    frames: Frames,
    (detail, settings, view): (Option<Res<LevelOfDetail>>, Res<SteeringSettings>, Res<CameraView>),
    mut state: ResMut<DetailState>,
    workers: Workers,
) {
    let checked = detail.map(|detail| detail.validate().map(|()| *detail)).transpose();
    let detail = state.warning.check::<LevelOfDetail, _>("every agent has full detail", checked).flatten();
    let DetailState { foci: places, tick, is_on, .. } = &mut *state;
    (*tick, *is_on) = (if *is_on { tick.wrapping_add(1) } else { 0 }, detail.is_some() && !agents.is_empty());

    places.clear();
    places.extend(view.0.filter(|_| detail.is_some_and(|detail| detail.follows_camera)));
    let found = foci.iter().filter_map(|focus| frames.of(focus));
    places.extend(found.map(|frame| Rect::from_corners(frame.origin, frame.origin)));

    let space = settings.bounds.space();
    workers.each(
        &mut agents,
        1,
        #[inline(always)]
        |(mut motion, mut steering)| {
            let motion = motion.bypass_change_detection();
            if let Some(next) = motion.timer.next().filter(|_| detail.is_some()) {
                motion.timer = next;
                return;
            }
            let steering = steering.bypass_change_detection();
            if motion.timer.spans_ticks() {
                steering.forces = default();
            }
            steering.record.iter_mut().for_each(|record| record.clear());
            motion.timer = detail.map_or(UpdateTimer::EVERY_TICK, |detail| {
                let sleeps = detail.sleep
                    && motion.velocity == Vec2::ZERO
                    && matches!(steering.status, AgentStatus::Idle | AgentStatus::Arrived)
                    && !motion.timer.was_interrupted();
                let distance =
                    if sleeps { f32::INFINITY } else { nearest_squared(places, motion.position, space) };
                let interval = detail.interval(distance);
                UpdateTimer::lasting(
                    interval
                        - (tick.wrapping_add(phase(motion.position, detail.near)) % u32::from(interval))
                            as u8,
                )
            });
        },
    );
}

/// The square of the distance to the nearest of `places`.
fn nearest_squared(places: &[Rect], position: Vec2, space: Space) -> f32 {
    let gap =
        |place: &Rect| (space.offset(position, place.center()).abs() - place.half_size()).max(Vec2::ZERO);
    places.iter().map(|place| gap(place).length_squared()).fold(f32::INFINITY, f32::min)
}

/// Agents in one long strip update in the same tick, because flocking works through rows of neighbours at once.
fn phase(position: Vec2, near: f32) -> u32 {
    (position.y / (0.5 * near)) as i32 as u32
}
