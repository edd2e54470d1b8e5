use crate::steering::prelude::*;
use steerlib::reactive::Feeler;

/// Swerves round the walls that lie ahead, and leaves the course to other behaviours. It proposes nothing otherwise.
///
/// Walls stop an agent without it. It makes the agent turn before it gets there.
///
/// ```
/// # use bevy::prelude::*;
/// # use bevy_steerlib::prelude::*;
/// # let mut world = World::new();
/// world.spawn((Flock::default(), Wander::default(), AvoidObstacles::default()));
/// ```
#[derive(Component, Reflect, Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[reflect(Component, Default)]
#[require(Agent)]
#[non_exhaustive]
#[serde(default)]
pub struct AvoidObstacles {
    /// How far it looks ahead, in seconds. Default: 3 times as long as the agent takes to reach its top speed.
    pub horizon: Option<f32>,
    /// The gap that it tries to leave. Default: half the agent's radius.
    pub gap: Option<f32>,
    /// What its proposal is multiplied by. Default: 4.
    pub weight: f32,
    /// Its rank, for the blends that go by rank. Default: 2.
    pub priority: i8,
    /// Whether it is switched on. Default: true.
    pub enabled: bool,
    #[reflect(ignore)]
    feeler: Feeler,
}

impl Default for AvoidObstacles {
    fn default() -> Self {
        Self { horizon: None, gap: None, weight: 4.0, priority: 2, enabled: true, feeler: default() }
    }
}

behaviour!(AvoidObstacles, avoids: true { with_horizon => horizon: f32, with_gap => gap: f32 });

impl Validate for AvoidObstacles {
    fn validate(&self) -> Result<(), InvalidField> {
        validate::optional("horizon", self.horizon)?;
        validate::optional("gap", self.gap)
    }
}

pub(super) fn steer(mut steer: Steer<AvoidObstacles>, walls: Res<Walls>) {
    steer.each(|avoid, agent| {
        let horizon = avoid.horizon.unwrap_or(3.0 * agent.max_speed / agent.max_acceleration);
        avoid.feeler.steer(
            agent,
            walls.for_layers(agent.layers),
            horizon,
            avoid.gap.unwrap_or(0.5 * agent.radius),
        )
    });
}
