//! Lets agents that nobody is looking at, or that have nothing to do, think less often.

use crate::{
    AgentStatus, Motion, Steering, SteeringSettings, SteeringSystems,
    agent::Thought,
    schedule::{AddToTick, Announce},
    transforms::Frames,
    validate::{self, InvalidField, Validate},
    view::CameraView,
    workers::Workers,
};
use bevy::prelude::*;
use steerlib::Space;

/// The longest that an agent may go without a thought, in ticks.
const LONGEST: u8 = 32;

/// Insert this resource to let far and idle agents think less often.
///
/// An agent farther than [`near`](Self::near) from the camera's view and from every [`Focus`] runs its behaviours on
/// every 2nd tick, from twice as far on every 4th, and so on. In between it keeps its acceleration, so it still
/// moves in every tick, and walls still stop it. Areas take turns, which keeps the ticks even.
///
/// An agent that is idle or has arrived, and is at rest, sleeps: it thinks as seldom as the farthest. A teleport or a
/// change to one of its behaviours wakes it at once.
///
/// ```
/// # use bevy::prelude::*;
/// # use bevy_steerlib::prelude::*;
/// # let mut world = World::new();
/// world.insert_resource(LevelOfDetail::new(400.0));
/// world.spawn((Control::Game, Focus));
/// ```
#[derive(Resource, Reflect, Clone, Copy, Debug, PartialEq)]
#[reflect(Resource, Default)]
#[non_exhaustive]
#[doc(alias = "LOD", alias = "sleep")]
pub struct LevelOfDetail {
    /// The distance within which agents think in every tick. Default: 400.
    pub near: f32,
    /// The most ticks from one thought to the next, from 1 to 32. It is rounded down to a power of two. Default: 8.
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
#[derive(Component, Reflect, Clone, Copy, Debug, Default)]
#[reflect(Component, Default)]
#[require(Transform)]
pub struct Focus;

#[derive(Resource, Default)]
struct Pacing {
    foci: Vec<Rect>,
    /// Ticks since the level of detail was switched on.
    tick: u32,
    is_on: bool,
    was_invalid: bool,
}

pub(crate) fn plugin(app: &mut App) {
    let is_needed =
        |detail: Option<Res<LevelOfDetail>>, pacing: Res<Pacing>| detail.is_some() || pacing.is_on;
    let pace = pace.run_if(is_needed).in_set(Announce).ambiguous_with(Announce);
    app.register_type::<LevelOfDetail>()
        .register_type::<Focus>()
        .init_resource::<Pacing>()
        .add_to_tick(pace.in_set(SteeringSystems::Neighbours));
}

/// Starts a new thought for each agent whose last one is over.
fn pace(
    mut agents: Query<(&mut Motion, &mut Steering)>,
    foci: Query<Entity, With<Focus>>,
    frames: Frames,
    (detail, settings, view): (Option<Res<LevelOfDetail>>, Res<SteeringSettings>, Res<CameraView>),
    mut pacing: ResMut<Pacing>,
    workers: Workers,
) {
    let error = detail.as_ref().and_then(|detail| detail.validate().err());
    if let (Some(error), false) = (&error, std::mem::replace(&mut pacing.was_invalid, error.is_some())) {
        warn!("LevelOfDetail is off until it is mended: {error}");
    }
    let detail = detail.filter(|_| error.is_none()).map(|detail| *detail);
    let Pacing { foci: places, tick, is_on, .. } = &mut *pacing;
    (*tick, *is_on) = (if *is_on { tick.wrapping_add(1) } else { 0 }, detail.is_some());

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
            if let Some(next) = motion.thought.next().filter(|_| detail.is_some()) {
                motion.thought = next;
                return;
            }
            let steering = steering.bypass_change_detection();
            if motion.thought.is_long() {
                steering.tally = default();
            }
            steering.record.iter_mut().for_each(|record| record.clear());
            motion.thought = detail.map_or(Thought::EVERY_TICK, |detail| {
                let sleeps = detail.sleep
                    && motion.velocity == Vec2::ZERO
                    && matches!(steering.status, AgentStatus::Idle | AgentStatus::Arrived)
                    && !motion.thought.was_cut_short();
                let distance =
                    if sleeps { f32::INFINITY } else { nearest_squared(places, motion.position, space) };
                let interval = detail.interval(distance);
                Thought::lasting(
                    interval
                        - (tick.wrapping_add(turn(motion.position, detail.near)) % u32::from(interval)) as u8,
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

/// Whose turn an agent shares: that of a long strip of land, because flocking works through rows of neighbours at once.
fn turn(position: Vec2, near: f32) -> u32 {
    (position.y / (0.5 * near)) as i32 as u32
}
