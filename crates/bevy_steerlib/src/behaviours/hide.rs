use crate::steering::prelude::*;
use steerlib::{
    reactive::{self, Bypass},
    steer,
};

/// Goes to the nearest place where a wall hides it from a target. With no cover within reach, it runs away.
///
/// ```
/// # use bevy::prelude::*;
/// # use bevy_steerlib::prelude::*;
/// # let mut world = World::new();
/// let guard = world.spawn(Wander::default()).id();
/// world.spawn(Hide::new(guard).with_range(400.0));
/// ```
#[derive(Component, Reflect, Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[reflect(Component, Default)]
#[require(Agent)]
#[non_exhaustive]
#[serde(default)]
pub struct Hide {
    /// What to hide from. Default: nothing.
    #[entities]
    pub target: Target,
    /// It proposes nothing while the target is farther away than this. Default: no limit.
    pub range: Option<f32>,
    /// How far away it looks for cover. Default: 40 times the agent's radius.
    pub reach: Option<f32>,
    /// The gap between its body and its cover. Default: the agent's radius.
    pub gap: Option<f32>,
    /// What its proposal is multiplied by. Default: 2.
    pub weight: f32,
    /// Its rank, for the blends that go by rank. Default: 1.
    pub priority: i8,
    /// Whether it is switched on. Default: true.
    pub enabled: bool,
    #[reflect(ignore)]
    bypass: Bypass,
}

impl Hide {
    /// Hides from `target`, however far away it is.
    pub fn new(target: impl Into<Target>) -> Self {
        Self {
            target: target.into(),
            range: None,
            reach: None,
            gap: None,
            weight: 2.0,
            priority: 1,
            enabled: true,
            bypass: default(),
        }
    }
}

behaviour!(Hide, default: new(Target::None) { with_range => range: f32, with_reach => reach: f32, with_gap => gap: f32 });

impl Validate for Hide {
    fn validate(&self) -> Result<(), InvalidField> {
        self.target.validate()?;
        validate::optional("range", self.range)?;
        validate::optional("reach", self.reach)?;
        validate::optional("gap", self.gap)
    }
}

pub(super) fn steer(mut steer: Steer<Hide>, targets: Targets, walls: Res<Walls>) {
    steer.each(|hide, agent| {
        let threat = targets.locate(agent, hide.target).filter(|threat| threat.is_within(hide.range))?;
        let (gap, reach) = (hide.gap.unwrap_or(agent.radius), hide.reach.unwrap_or(40.0 * agent.radius));
        let Some(spot) = reactive::hiding_place(
            agent,
            walls.for_layers(agent.layers),
            agent.position + threat.offset,
            gap,
            reach,
        ) else {
            let away = steer::flee(agent, threat.offset);
            return Some(agent.ease_to(reactive::escape(
                agent,
                walls.for_layers(agent.layers),
                away,
                threat.offset,
                threat.velocity,
            )));
        };
        agent.report_goal(Goal::new(spot));
        let offset = spot - agent.position;
        let around = hide.bypass.steer(agent, walls.for_layers(agent.layers), offset);
        Some(agent.snap_to(around.unwrap_or_else(|| steer::arrive(agent, offset, Vec2::ZERO))))
    });
}
