//! What each pedestrian wants, in the one form that all models start from.

use super::{CrowdModel, Pedestrian};
use crate::{agent::Avoider, navigation::DespawnOnArrival, steering::prelude::*};
use std::sync::atomic::{AtomicU8, Ordering::Relaxed};
use steerlib::math;

/// About how far any model looks for other people, in metres.
const SEARCH_RADIUS: f32 = 1.2;

/// People slow down when they are this many seconds from where they will stop.
const SLOWING_TIME: f32 = 1.0;

/// One pedestrian's preferred velocity and goal in this tick, in world units.
///
/// A model reads it, and writes [`Motion::velocity`]. The velocity that the tick began with is in the snapshot.
#[derive(Component, Clone, Copy, Debug, Default, Serialize, Deserialize)]
#[component(clone_behavior = Ignore)]
#[serde(default)]
pub(crate) struct Intent {
    /// The model that moves it, or `None` while it is switched off, paused, invalid or moved by the game.
    pub model: Option<CrowdModel>,
    /// Whether the last tick had another model or none, so that what the model remembers is out of date.
    pub is_new: bool,
    /// The velocity that its behaviours ask for, at most `speed`. It is zero for someone who wants to stand.
    pub preferred_velocity: Vec2,
    /// How fast it walks when nobody is in the way.
    pub speed: f32,
    /// Where it is going, if it has a goal.
    pub goal: Option<Vec2>,
    /// The point in sight that it steers to on the way there, or else the goal.
    pub waypoint: Option<Vec2>,
}

impl Intent {
    #[inline]
    pub fn is_for(&self, model: CrowdModel) -> bool {
        self.model == Some(model)
    }
}

/// The models that anyone walks by, one bit each.
#[derive(Resource, Clone, Default, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct InUse {
    now: u8,
    before: u8,
}

impl InUse {
    pub fn now_or_before(&self, model: CrowdModel) -> bool {
        (self.now | self.before) & 1 << model as u8 != 0
    }
}

pub(super) fn any_now_or_before(pedestrians: Query<(), With<Intent>>, in_use: Res<InUse>) -> bool {
    !pedestrians.is_empty() || in_use.now | in_use.before != 0
}

pub(super) fn declare_search_radius(
    pedestrians: Query<(&Pedestrian, &Motion)>,
    mut snapshot: ResMut<Snapshot>,
    settings: Res<SteeringSettings>,
) {
    let walking = pedestrians.iter().filter(|(pedestrian, motion)| pedestrian.enabled && motion.is_steered());
    walking.for_each(|_| snapshot.reach.add(SEARCH_RADIUS * settings.metre()));
}

pub(super) fn gather_intents(
    mut pedestrians: Query<(
        Option<&Pedestrian>,
        &mut Intent,
        &Agent,
        &Motion,
        &Steering,
        &Avoider,
        Has<DespawnOnArrival>,
    )>,
    mut in_use: ResMut<InUse>,
    settings: Res<SteeringSettings>,
    workers: Workers,
) {
    let models = AtomicU8::new(0);
    workers.each(
        &mut pedestrians,
        4,
        |(pedestrian, mut intent, agent, motion, steering, avoider, despawns)| {
            let intent = intent.bypass_change_detection();
            let Some(pedestrian) = pedestrian.filter(|pedestrian| pedestrian.enabled && motion.is_steered())
            else {
                *intent = Intent::default();
                return;
            };
            let speed = pedestrian.speed(settings.metre()).min(agent.max_speed).min(steering.speed_limit);
            let (goal, mut preferred_velocity) = (
                steering.goal().filter(|goal| goal.stops),
                steering.preferred_velocity().unwrap_or_default(),
            );
            if let Some(goal) = goal.filter(|goal| goal.turn.is_none() && !despawns) {
                preferred_velocity =
                    math::limit(preferred_velocity, goal.position.distance(motion.position) / SLOWING_TIME);
            }
            preferred_velocity = math::limit(avoider.state.target(preferred_velocity), speed);
            // A model that heads for the goal by itself would ignore the traffic rules.
            let goal = goal.filter(|_| !avoider.state.is_in_conflict());
            let (goal, waypoint) = goal.map(|goal| (goal.position, goal.waypoint())).unzip();
            let (model, is_new) = (Some(pedestrian.model), !intent.is_for(pedestrian.model));
            *intent = Intent { model, is_new, preferred_velocity, speed, goal, waypoint };

            let bit = 1 << pedestrian.model as u8;
            if models.load(Relaxed) & bit == 0 {
                models.fetch_or(bit, Relaxed);
            }
        },
    );
    *in_use = InUse { now: models.into_inner(), before: in_use.now };
}
