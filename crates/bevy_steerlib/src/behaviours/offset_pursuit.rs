use crate::{
    navigation::{Follower, Routes},
    steering::prelude::*,
};

/// Holds an offset from a moving target, as a wingman does. It keeps to the target's side of any wall, and finds
/// its way there.
///
/// ```
/// # use bevy::prelude::*;
/// # use bevy_steerlib::prelude::*;
/// # let mut world = World::new();
/// let lead = world.spawn(Wander::default().with_pace(0.6)).id();
/// world.spawn(OffsetPursuit::new(lead, Vec2::new(-30.0, 30.0)));
/// ```
#[derive(Component, Reflect, Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[reflect(Component, Default)]
#[require(Agent)]
#[non_exhaustive]
#[serde(default)]
pub struct OffsetPursuit {
    /// What to follow. Default: nothing.
    #[entities]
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

pub(super) fn steer(mut steer: Steer<OffsetPursuit, Follower>, targets: Targets, routes: Routes) {
    steer.each_with(|pursuit, agent, follower| {
        let target = targets.locate(agent, pursuit.target)?;
        let goal =
            target.offset + routes.short_of_walls(&target, target.heading.rotate(pursuit.offset), agent);
        let wanted =
            routes.velocity(agent, follower, goal).unwrap_or_else(|| agent.arrive_at(goal, target.velocity));
        Some(agent.snap_to(wanted))
    });
}
