use crate::steering::prelude::*;

/// Steers to a target at top speed. It overshoots and turns back.
///
/// [`Arrived`](crate::Arrived) is triggered when the agent first touches it.
///
/// ```
/// # use bevy::prelude::*;
/// # use bevy_steerlib::prelude::*;
/// # let mut world = World::new();
/// world.spawn(Seek::new(Vec2::new(200.0, 0.0)));
/// ```
#[derive(Component, Reflect, Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[reflect(Component, Default)]
#[require(Agent)]
#[non_exhaustive]
#[serde(default)]
pub struct Seek {
    /// What to seek. Default: nothing.
    #[entities]
    pub target: Target,
    /// It proposes nothing while the target is farther away than this. Default: no limit.
    pub range: Option<f32>,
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

impl Seek {
    /// Seeks `target`, however far away it is.
    pub fn new(target: impl Into<Target>) -> Self {
        Self {
            target: target.into(),
            range: None,
            weight: 1.0,
            priority: 0,
            enabled: true,
            arrival: default(),
        }
    }
}

behaviour!(Seek, default: new(Target::None) { with_range => range: f32 });

impl Validate for Seek {
    fn validate(&self) -> Result<(), InvalidField> {
        self.target.validate()?;
        validate::optional("range", self.range)
    }
}

pub(super) fn steer(mut steer: Steer<Seek>, targets: Targets) {
    steer.each(|seek, agent| {
        let target = targets.locate(agent, seek.target)?;
        seek.arrival.report(agent, target.target, target.is_touched_by(agent));
        target.is_within(seek.range).then(|| {
            agent.report_goal(Goal::new(agent.position + target.offset).with_stops(false));
            agent.ease_to(steerlib::steer::seek(agent, target.offset))
        })
    });
}
