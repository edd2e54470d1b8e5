use crate::steering::prelude::*;

/// Keeps going one way, as a stream of people down a street does, or a unit under a joystick.
///
/// ```
/// # use bevy::prelude::*;
/// # use bevy_steerlib::prelude::*;
/// # let mut world = World::new();
/// world.spawn((HoldCourse::new(Vec2::Y).with_pace(0.5), AvoidAgents::default()));
/// ```
#[derive(Component, Reflect, Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[reflect(Component, Default)]
#[require(Agent)]
#[non_exhaustive]
#[doc(alias = "heading")]
#[serde(default)]
pub struct HoldCourse {
    /// The direction, of any length. At zero it proposes nothing. Default: +x.
    pub direction: Vec2,
    /// The cruising speed, as a fraction of the top speed. Default: 1.
    pub pace: f32,
    /// What its proposal is multiplied by. Default: 1.
    pub weight: f32,
    /// Its rank, for the blends that go by rank. Default: 0.
    pub priority: i8,
    /// Whether it is switched on. Default: true.
    pub enabled: bool,
}

impl HoldCourse {
    /// Goes along `direction` at top speed.
    pub fn new(direction: Vec2) -> Self {
        Self { direction, pace: 1.0, weight: 1.0, priority: 0, enabled: true }
    }
}

behaviour!(HoldCourse, default: new(Vec2::X) { with_pace => pace: f32 });

impl Validate for HoldCourse {
    fn validate(&self) -> Result<(), InvalidField> {
        validate::point("direction", self.direction)?;
        validate::within("pace", self.pace, 0.0..=1.0)
    }
}

pub(super) fn steer(mut steer: Steer<HoldCourse>) {
    steer.each(|hold, agent| {
        Some(agent.ease_to(hold.direction.try_normalize()? * (hold.pace * agent.max_speed)))
    });
}
