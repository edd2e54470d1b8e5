use crate::steering::prelude::*;
use steerlib::{
    Spread,
    internal::wander::{BATCH, WanderParams, Wanderers},
    wander::Drift,
};

/// How many agents a thread takes at a time.
const PART: usize = 2048;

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

/// Every boid of a flock has it, so it goes through vector lanes and not through [`Steer`].
pub(super) fn steer(
    mut agents: Query<(&mut Wander, &Agent, &Motion, &mut Steering)>,
    time: Res<Time>,
    workers: Workers,
) {
    let dt = time.delta_secs();
    for (mut wanders, agents, motions, mut steerings) in agents.contiguous_iter_mut().into_iter().flatten() {
        let (wanders, steerings) = (wanders.bypass_change_detection(), steerings.bypass_change_detection());
        let parts = wanders.chunks_mut(PART).zip(steerings.chunks_mut(PART)).zip((0..).step_by(PART));
        workers.pool(agents.len(), 1).each(parts, |((wanders, steerings), first)| {
            steer_part(wanders, steerings, &agents[first..], &motions[first..], dt);
        });
    }
}

fn steer_part(
    wanders: &mut [Wander],
    steerings: &mut [Steering],
    agents: &[Agent],
    motions: &[Motion],
    dt: f32,
) {
    let (mut batch, mut bodies) = (Wanderers::default(), agents.iter().zip(motions));
    for (wanders, steerings) in wanders.chunks_mut(BATCH).zip(steerings.chunks_mut(BATCH)) {
        let (mut rows, mut count) = ([0; BATCH], 0);
        for (row, ((wander, steering), (agent, motion))) in
            wanders.iter_mut().zip(&mut *steerings).zip(&mut bodies).enumerate()
        {
            if motion.is_due() && wander.is_active() {
                let (rate, speed) = (wander.drift_degrees.to_radians(), wander.pace * agent.max_speed);
                let body = agent.body(motion, dt * f32::from(motion.timer.ticks()));
                let params = WanderParams { rate, speed, sway: wander.sway };
                batch.add(&mut wander.drift, params, &body, steering.forces.sum, &mut steering.rng);
                (rows[count], count) = (row, count + 1);
            }
        }
        batch.solve();
        for (at, &row) in rows[..count].iter().enumerate() {
            let (wanted, acceleration) = batch.result(at, &mut wanders[row].drift);
            steerings[row].propose_aimed(&wanders[row], acceleration, Some(wanted));
        }
    }
}
