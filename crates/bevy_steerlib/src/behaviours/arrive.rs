use crate::steering::prelude::*;
use steerlib::steer;

/// Goes to a target and stops exactly on it. It returns if it is pushed away.
///
/// [`Arrived`](crate::Arrived) is triggered once for each target.
///
/// ```
/// # use bevy::prelude::*;
/// # use bevy_steerlib::prelude::*;
/// # let mut world = World::new();
/// world.spawn(Arrive::new(Vec2::new(200.0, 50.0)));
/// ```
#[derive(Component, Reflect, Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[reflect(Component, Default)]
#[require(Agent)]
#[non_exhaustive]
#[serde(default)]
pub struct Arrive {
    /// Where to stop. Default: nothing.
    #[entities]
    pub target: Target,
    /// How near is near enough, for when several agents share a target. Default: right on it.
    pub tolerance: Option<f32>,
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

impl Arrive {
    /// Stops on `target`.
    pub fn new(target: impl Into<Target>) -> Self {
        Self {
            target: target.into(),
            tolerance: None,
            weight: 1.0,
            priority: 0,
            enabled: true,
            arrival: default(),
        }
    }
}

behaviour!(Arrive, default: new(Target::None) { with_tolerance => tolerance: f32 });

impl Validate for Arrive {
    fn validate(&self) -> Result<(), InvalidField> {
        self.target.validate()?;
        validate::optional("tolerance", self.tolerance)
    }
}

pub(super) fn steer(mut steer: Steer<Arrive>, targets: Targets) {
    steer.each(|arrive, agent| {
        let target = targets.locate(agent, arrive.target)?;
        agent.report_goal(Goal::new(agent.position + target.offset));
        let is_there = steer::has_arrived(agent, target.offset, target.velocity, arrive.tolerance);
        arrive.arrival.report(agent, target.target, is_there);
        if !is_there {
            return Some(agent.snap_to(steer::arrive(agent, target.offset, target.velocity)));
        }
        agent.report(AgentStatus::Arrived);
        (target.velocity != Vec2::ZERO).then(|| agent.snap_to(target.velocity))
    });
}
