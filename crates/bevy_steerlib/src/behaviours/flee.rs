use crate::steering::prelude::*;
use steerlib::{reactive, steer};

/// Runs from a target at top speed. Where a wall is in the way, it takes the best way out.
///
/// ```
/// # use bevy::prelude::*;
/// # use bevy_steerlib::prelude::*;
/// # let mut world = World::new();
/// let hawk = world.spawn(Wander::default()).id();
/// world.spawn(Flee::new(hawk).with_range(150.0));
/// ```
#[derive(Component, Reflect, Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[reflect(Component, Default)]
#[require(Agent)]
#[non_exhaustive]
#[serde(default)]
pub struct Flee {
    /// What to flee. Default: nothing.
    #[entities]
    pub target: Target,
    /// It proposes nothing while the target is farther away than this. Default: no limit.
    pub range: Option<f32>,
    /// What its proposal is multiplied by. Default: 2.
    pub weight: f32,
    /// Its rank, for the blends that go by rank. Default: 1.
    pub priority: i8,
    /// Whether it is switched on. Default: true.
    pub enabled: bool,
}

impl Flee {
    /// Flees `target`, however far away it is.
    pub fn new(target: impl Into<Target>) -> Self {
        Self { target: target.into(), range: None, weight: 2.0, priority: 1, enabled: true }
    }
}

behaviour!(Flee, default: new(Target::None), avoids: true { with_range => range: f32 });

impl Validate for Flee {
    fn validate(&self) -> Result<(), InvalidField> {
        self.target.validate()?;
        validate::optional("range", self.range)
    }
}

pub(super) fn steer(mut steer: Steer<Flee>, targets: Targets, walls: Res<Walls>) {
    steer.each(|flee, agent| {
        let threat = targets.locate(agent, flee.target).filter(|threat| threat.is_within(flee.range))?;
        let away = steer::flee(agent, threat.offset);
        Some(agent.ease_to(reactive::escape(
            agent,
            walls.for_layers(agent.layers),
            away,
            threat.offset,
            threat.velocity,
        )))
    });
}
