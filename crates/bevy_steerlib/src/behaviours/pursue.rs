use crate::steering::prelude::*;
use steerlib::steer;

/// Heads for where it can intercept a moving target.
///
/// Only agents have a velocity, so give a player [`Control::Game`](crate::Control::Game). [`Arrived`](crate::Arrived) is
/// triggered on the first touch.
///
/// ```
/// # use bevy::prelude::*;
/// # use bevy_steerlib::prelude::*;
/// # let mut world = World::new();
/// let hare = world.spawn(Wander::default()).id();
/// world.spawn(Pursue::new(hare));
/// ```
#[derive(Component, Reflect, Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[reflect(Component, Default)]
#[require(Agent)]
#[non_exhaustive]
#[serde(default)]
pub struct Pursue {
    /// What to catch. Default: nothing.
    #[entities]
    pub target: Target,
    /// It proposes nothing while the target is farther away than this. Default: no limit.
    pub range: Option<f32>,
    /// The farthest that it looks ahead, in seconds. Default: 3.
    pub horizon: f32,
    /// What its proposal is multiplied by. Default: 1.
    pub weight: f32,
    /// Its rank, for the blends that go by rank. Default: 0.
    pub priority: i8,
    /// Whether it is switched on. Default: true.
    pub enabled: bool,
    #[reflect(ignore)]
    #[entities]
    arrival: Arrival,
}

impl Pursue {
    /// Pursues `target`, however far away it is.
    pub fn new(target: impl Into<Target>) -> Self {
        Self {
            target: target.into(),
            range: None,
            horizon: 3.0,
            weight: 1.0,
            priority: 0,
            enabled: true,
            arrival: default(),
        }
    }
}

behaviour!(Pursue, default: new(Target::None) { with_range => range: f32, with_horizon => horizon: f32 });

impl Validate for Pursue {
    fn validate(&self) -> Result<(), InvalidField> {
        self.target.validate()?;
        validate::optional("range", self.range)?;
        validate::non_negative("horizon", self.horizon)
    }
}

pub(super) fn steer(mut steer: Steer<Pursue>, targets: Targets) {
    steer.each(|pursue, agent| {
        let target = targets.locate(agent, pursue.target)?;
        pursue.arrival.report(agent, target.target, target.is_touched_by(agent));
        target.is_within(pursue.range).then(|| {
            agent.report_goal(Goal::new(agent.position + target.offset).with_stops(false));
            agent.ease_to(steer::pursue(agent, target.offset, target.velocity, pursue.horizon))
        })
    });
}
