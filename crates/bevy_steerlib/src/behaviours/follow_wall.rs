use crate::steering::prelude::*;
use steerlib::reactive;

/// Goes along the nearest wall, round its inner and outer corners. It passes by openings too narrow for its gap.
///
/// ```
/// # use bevy::prelude::*;
/// # use bevy_steerlib::prelude::*;
/// # let mut world = World::new();
/// world.spawn(FollowWall::new(WallSide::Right).with_gap(12.0));
/// ```
#[derive(Component, Reflect, Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[reflect(Component, Default)]
#[require(Agent)]
#[non_exhaustive]
#[serde(default)]
pub struct FollowWall {
    /// The side on which it keeps the wall. Default: left.
    pub side: WallSide,
    /// The gap between its body and the wall. Default: twice the agent's radius.
    pub gap: Option<f32>,
    /// It proposes nothing while every wall is more than this beyond that gap. Default: 20 times the agent's radius.
    pub range: Option<f32>,
    /// The cruising speed, as a fraction of the top speed. It goes no faster than it can round a corner. Default: 1.
    pub pace: f32,
    /// What its proposal is multiplied by. Default: 1.
    pub weight: f32,
    /// Its rank, for the blends that go by rank. Default: 0.
    pub priority: i8,
    /// Whether it is switched on. Default: true.
    pub enabled: bool,
}

/// The side on which [`FollowWall`] keeps the wall.
#[derive(Reflect, Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[reflect(Default)]
pub enum WallSide {
    /// Anticlockwise round a pillar, and clockwise round a room.
    #[default]
    Left,
    /// Clockwise round a pillar, and anticlockwise round a room.
    Right,
}

impl FollowWall {
    /// Keeps the wall on `side`.
    pub fn new(side: WallSide) -> Self {
        Self { side, gap: None, range: None, pace: 1.0, weight: 1.0, priority: 0, enabled: true }
    }
}

behaviour!(FollowWall, default: new(WallSide::Left) { with_gap => gap: f32, with_range => range: f32, with_pace => pace: f32 });

impl Validate for FollowWall {
    fn validate(&self) -> Result<(), InvalidField> {
        validate::optional("gap", self.gap)?;
        validate::optional("range", self.range)?;
        validate::within("pace", self.pace, 0.0..=1.0)
    }
}

pub(super) fn steer(mut steer: Steer<FollowWall>, walls: Res<Walls>) {
    steer.each(|follow, agent| {
        let side = if follow.side == WallSide::Left { 1.0 } else { -1.0 };
        let gap = follow.gap.unwrap_or(2.0 * agent.radius);
        let range = follow.range.unwrap_or(20.0 * agent.radius);
        let preferred = reactive::follow_wall(
            agent,
            walls.for_layers(agent.layers),
            side,
            gap,
            range,
            follow.pace * agent.max_speed,
        )?;
        Some(agent.ease_to(preferred))
    });
}
