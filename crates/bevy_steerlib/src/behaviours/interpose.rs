use crate::{
    navigation::{Follower, Routes},
    steering::prelude::*,
};

/// Gets between two targets and stays there, as a bodyguard does. It finds its way there round walls.
///
/// ```
/// # use bevy::prelude::*;
/// # use bevy_steerlib::prelude::*;
/// # let mut world = World::new();
/// let [ward, threat] = [(); 2].map(|()| world.spawn(Wander::default()).id());
/// world.spawn(Interpose::new(ward, threat).with_share(0.25));
/// ```
#[derive(Component, Reflect, Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[reflect(Component, Default)]
#[require(Agent)]
#[non_exhaustive]
#[serde(default)]
pub struct Interpose {
    /// One end of the line. Default: nothing.
    #[entities]
    pub target: Target,
    /// The other end. Default: nothing.
    #[entities]
    pub other: Target,
    /// Where to stand, from 0 at `target` to 1 at `other`. Default: 0.5.
    #[doc(alias = "fraction")]
    pub share: f32,
    /// What its proposal is multiplied by. Default: 1.
    pub weight: f32,
    /// Its rank, for the blends that go by rank. Default: 0.
    pub priority: i8,
    /// Whether it is switched on. Default: true.
    pub enabled: bool,
}

impl Interpose {
    /// Stands halfway between `target` and `other`.
    pub fn new(target: impl Into<Target>, other: impl Into<Target>) -> Self {
        Self {
            target: target.into(),
            other: other.into(),
            share: 0.5,
            weight: 1.0,
            priority: 0,
            enabled: true,
        }
    }
}

behaviour!(Interpose, default: new(Target::None, Target::None) { with_share => share: f32 });

impl Validate for Interpose {
    fn validate(&self) -> Result<(), InvalidField> {
        self.target.validate()?;
        self.other.validate()?;
        validate::within("share", self.share, 0.0..=1.0)
    }
}

pub(super) fn steer(mut steer: Steer<Interpose, Follower>, targets: Targets, routes: Routes) {
    steer.each_with(|guard, agent, follower| {
        let (one, other) = (targets.locate(agent, guard.target)?, targets.locate(agent, guard.other)?);
        let (goal, velocity) =
            (one.offset.lerp(other.offset, guard.share), one.velocity.lerp(other.velocity, guard.share));
        let goal =
            routes.walls.for_layers(agent.layers).free(agent.position + goal, agent.radius) - agent.position;
        let wanted =
            routes.velocity(agent, follower, goal).unwrap_or_else(|| agent.arrive_at(goal, velocity));
        Some(agent.snap_to(wanted))
    });
}
