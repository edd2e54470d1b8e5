use crate::steering::prelude::*;
use steerlib::{reactive::Bypass, steer};

/// Goes to a target as [`Arrive`](super::Arrive) does, but heads for the nearer end of whatever is in the way.
///
/// It needs no search, and suits scattered obstacles. In a maze, use [`NavigateTo`](crate::NavigateTo).
///
/// ```
/// # use bevy::prelude::*;
/// # use bevy_steerlib::prelude::*;
/// # let mut world = World::new();
/// world.spawn((Obstacle::circle(50.0), Transform::from_xyz(100.0, 0.0, 0.0)));
/// world.spawn(Detour::new(Vec2::new(200.0, 0.0)));
/// ```
#[derive(Component, Reflect, Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[reflect(Component, Default)]
#[require(Agent)]
#[non_exhaustive]
#[doc(alias = "local avoidance")]
#[serde(default)]
pub struct Detour {
    /// Where to stop. A point inside a wall is moved to the nearest free point. Default: nothing.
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
    bypass: Bypass,
    #[reflect(ignore)]
    #[entities]
    arrival: Arrival,
}

impl Detour {
    /// Goes to `target`.
    pub fn new(target: impl Into<Target>) -> Self {
        Self {
            target: target.into(),
            tolerance: None,
            weight: 1.0,
            priority: 0,
            enabled: true,
            bypass: default(),
            arrival: default(),
        }
    }
}

behaviour!(Detour, default: new(Target::None) { with_tolerance => tolerance: f32 });

impl Validate for Detour {
    fn validate(&self) -> Result<(), InvalidField> {
        self.target.validate()?;
        validate::optional("tolerance", self.tolerance)
    }
}

pub(super) fn steer(mut steer: Steer<Detour>, targets: Targets, walls: Res<Walls>) {
    steer.each(|detour, agent| {
        let target = targets.locate(agent, detour.target)?;
        let offset = walls.for_layers(agent.layers).free(agent.position + target.offset, agent.radius)
            - agent.position;
        agent.report_goal(Goal::new(agent.position + offset));
        let around = detour.bypass.steer(agent, walls.for_layers(agent.layers), offset);
        let is_there =
            around.is_none() && steer::has_arrived(agent, offset, target.velocity, detour.tolerance);
        detour.arrival.report(agent, target.target, is_there);
        if !is_there {
            return Some(
                agent.snap_to(around.unwrap_or_else(|| steer::arrive(agent, offset, target.velocity))),
            );
        }
        agent.report(AgentStatus::Arrived);
        (target.velocity != Vec2::ZERO).then(|| agent.snap_to(target.velocity))
    });
}
