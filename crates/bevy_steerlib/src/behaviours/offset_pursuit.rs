use crate::steering::prelude::*;
use steerlib::steer;

/// Holds an offset from a moving target, as a wingman does.
///
/// ```
/// # use bevy::prelude::*;
/// # use bevy_steerlib::prelude::*;
/// # let mut world = World::new();
/// let lead = world.spawn(Wander::default().with_pace(0.6)).id();
/// world.spawn(OffsetPursuit::new(lead, Vec2::new(-30.0, 30.0)));
/// ```
#[derive(Component, Reflect, Clone, Copy, Debug, PartialEq)]
#[reflect(Component, Default)]
#[require(Agent)]
#[non_exhaustive]
pub struct OffsetPursuit {
    /// What to follow. Default: nothing.
    pub target: Target,
    /// The offset, with +x ahead of the target and +y to its left. Default: zero.
    pub offset: Vec2,
    /// What its proposal is multiplied by. Default: 1.
    pub weight: f32,
    /// Its rank, for the blends that go by rank. Default: 0.
    pub priority: i8,
    /// Whether it is switched on. Default: true.
    pub enabled: bool,
}

impl OffsetPursuit {
    /// Keeps to `offset` in the frame of `target`.
    pub fn new(target: impl Into<Target>, offset: Vec2) -> Self {
        Self { target: target.into(), offset, weight: 1.0, priority: 0, enabled: true }
    }
}

behaviour!(OffsetPursuit, default: new(Target::None, Vec2::ZERO) {});

impl Validate for OffsetPursuit {
    fn validate(&self) -> Result<(), InvalidField> {
        self.target.validate()?;
        validate::point("offset", self.offset)
    }
}

pub(super) fn steer(mut steer: Steer<OffsetPursuit>, targets: Targets) {
    steer.each(|pursuit, agent| {
        let target = targets.locate(agent, pursuit.target)?;
        let goal = target.offset + target.heading.rotate(pursuit.offset);
        Some(agent.snap_to(steer::arrive(agent, goal, target.velocity)))
    });
}
