use crate::steering::prelude::*;

/// Moves as a target moves, wherever it is.
///
/// ```
/// # use bevy::prelude::*;
/// # use bevy_steerlib::prelude::*;
/// # let mut world = World::new();
/// let model = world.spawn(Wander::default()).id();
/// world.spawn(MatchVelocity::new(model));
/// ```
#[derive(Component, Reflect, Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[reflect(Component, Default)]
#[require(Agent)]
#[non_exhaustive]
#[serde(default)]
pub struct MatchVelocity {
    /// Whose velocity to match. Default: nothing.
    #[entities]
    pub target: Target,
    /// What its proposal is multiplied by. Default: 1.
    pub weight: f32,
    /// Its rank, for the blends that go by rank. Default: 0.
    pub priority: i8,
    /// Whether it is switched on. Default: true.
    pub enabled: bool,
}

impl MatchVelocity {
    /// Moves as `target` does.
    pub fn new(target: impl Into<Target>) -> Self {
        Self { target: target.into(), weight: 1.0, priority: 0, enabled: true }
    }
}

behaviour!(MatchVelocity, default: new(Target::None) {});

impl Validate for MatchVelocity {
    fn validate(&self) -> Result<(), InvalidField> {
        self.target.validate()
    }
}

pub(super) fn steer(mut steer: Steer<MatchVelocity>, targets: Targets) {
    steer.each(|matching, agent| Some(agent.ease_to(targets.locate(agent, matching.target)?.velocity)));
}
