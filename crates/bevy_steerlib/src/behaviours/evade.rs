use crate::steering::prelude::*;
use steerlib::{reactive, steer};

/// Runs from where a moving target is about to be. Where a wall is in the way, it takes the best way out.
///
/// ```
/// # use bevy::prelude::*;
/// # use bevy_steerlib::prelude::*;
/// # let mut world = World::new();
/// let hawk = world.spawn(Wander::default()).id();
/// world.spawn(Evade::new(hawk).with_range(150.0));
/// ```
#[derive(Component, Reflect, Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[reflect(Component, Default)]
#[require(Agent)]
#[non_exhaustive]
#[serde(default)]
pub struct Evade {
    /// What to keep away from. Default: nothing.
    #[entities]
    pub target: Target,
    /// It proposes nothing while the target is farther away than this. Default: no limit.
    pub range: Option<f32>,
    /// The farthest that it looks ahead, in seconds. Default: 1.
    pub horizon: f32,
    /// What its proposal is multiplied by. Default: 2.
    pub weight: f32,
    /// Its rank, for the blends that go by rank. Default: 1.
    pub priority: i8,
    /// Whether it is switched on. Default: true.
    pub enabled: bool,
}

impl Evade {
    /// Evades `target`, however far away it is.
    pub fn new(target: impl Into<Target>) -> Self {
        Self { target: target.into(), range: None, horizon: 1.0, weight: 2.0, priority: 1, enabled: true }
    }
}

behaviour!(Evade, default: new(Target::None), avoids: true { with_range => range: f32, with_horizon => horizon: f32 });

impl Validate for Evade {
    fn validate(&self) -> Result<(), InvalidField> {
        self.target.validate()?;
        validate::optional("range", self.range)?;
        validate::non_negative("horizon", self.horizon)
    }
}

pub(super) fn steer(mut steer: Steer<Evade>, targets: Targets, walls: Res<Walls>) {
    steer.each(|evade, agent| {
        let threat = targets.locate(agent, evade.target).filter(|threat| threat.is_within(evade.range))?;
        let away = steer::evade(agent, threat.offset, threat.velocity, evade.horizon);
        Some(agent.ease_to(reactive::escape(
            agent,
            walls.for_layers(agent.layers),
            away,
            threat.offset,
            threat.velocity,
        )))
    });
}
