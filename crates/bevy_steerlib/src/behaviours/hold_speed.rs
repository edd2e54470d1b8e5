use crate::steering::prelude::*;

/// Speeds up or slows down to a speed, and leaves the direction to other behaviours.
///
/// ```
/// # use bevy::prelude::*;
/// # use bevy_steerlib::prelude::*;
/// # let mut world = World::new();
/// world.spawn((Flock::default(), HoldSpeed::default().with_speed(60.0)));
/// ```
#[derive(Component, Reflect, Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[reflect(Component, Default)]
#[require(Agent)]
#[non_exhaustive]
#[serde(default)]
pub struct HoldSpeed {
    /// The speed to hold. Default: the agent's top speed.
    pub speed: Option<f32>,
    /// What its proposal is multiplied by. Default: 1.
    pub weight: f32,
    /// Its rank, for the blends that go by rank. Default: 0.
    pub priority: i8,
    /// Whether it is switched on. Default: true.
    pub enabled: bool,
}

impl Default for HoldSpeed {
    fn default() -> Self {
        Self { speed: None, weight: 1.0, priority: 0, enabled: true }
    }
}

behaviour!(HoldSpeed { with_speed => speed: f32 });

impl Validate for HoldSpeed {
    fn validate(&self) -> Result<(), InvalidField> {
        validate::optional("speed", self.speed)
    }
}

pub(super) fn steer(mut steer: Steer<HoldSpeed>) {
    steer.each(|hold, agent| {
        let speed = hold.speed.map_or(agent.max_speed, |speed| speed.min(agent.max_speed));
        Some(agent.ease_to(agent.velocity.normalize_or(agent.heading) * speed))
    });
}
