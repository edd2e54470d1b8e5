use crate::steering::prelude::*;
use steerlib::wander::Drift;

/// Roams along smooth random curves, by seeking a point that drifts round a circle ahead.
///
/// It is also what keeps a [`Flock`](super::Flock) flying.
///
/// ```
/// # use bevy::prelude::*;
/// # use bevy_steerlib::prelude::*;
/// # let mut world = World::new();
/// world.spawn(Wander::default().with_pace(0.3));
/// ```
#[derive(Component, Reflect, Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[reflect(Component, Default)]
#[require(Agent)]
#[non_exhaustive]
#[serde(default)]
pub struct Wander {
    /// The cruising speed, as a fraction of the top speed. Default: 0.9.
    pub pace: f32,
    /// The circle's radius, as a fraction of its distance ahead. More makes tighter curves. Default: 0.3.
    #[doc(alias = "wander radius")]
    pub sway: f32,
    /// The fastest that the point drifts round the circle, in degrees a second. Default: 240.
    pub drift_degrees: f32,
    /// What its proposal is multiplied by. Default: 0.6.
    pub weight: f32,
    /// Its rank, for the blends that go by rank. Default: 0.
    pub priority: i8,
    /// Whether it is switched on. Default: true.
    pub enabled: bool,
    #[reflect(ignore)]
    drift: Drift,
}

impl Default for Wander {
    fn default() -> Self {
        Self {
            pace: 0.9,
            sway: 0.3,
            drift_degrees: 240.0,
            weight: 0.6,
            priority: 0,
            enabled: true,
            drift: default(),
        }
    }
}

behaviour!(Wander { with_pace => pace: f32, with_sway => sway: f32, with_drift_degrees => drift_degrees: f32 });

impl Validate for Wander {
    fn validate(&self) -> Result<(), InvalidField> {
        validate::within("pace", self.pace, 0.0..=1.0)?;
        validate::non_negative("sway", self.sway)?;
        validate::non_negative("drift_degrees", self.drift_degrees)
    }
}

pub(super) fn steer(mut steer: Steer<Wander>) {
    steer.each(|wander, agent| {
        wander.drift.advance(wander.drift_degrees.to_radians(), agent.dt, agent.rng());
        wander.drift.deflect(agent.proposed_so_far(), agent.dt);
        Some(agent.ease_to(wander.drift.steer(agent, wander.pace * agent.max_speed, wander.sway)))
    });
}
