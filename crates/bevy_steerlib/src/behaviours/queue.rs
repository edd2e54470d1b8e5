use crate::steering::{Neighbour, prelude::*};
use steerlib::steer;

/// Waits behind whoever is in front and going the same way, and does not shove past.
///
/// It only limits the agent's speed, so it needs another behaviour to go anywhere. Any weight above 0 does the same.
///
/// ```
/// # use bevy::prelude::*;
/// # use bevy_steerlib::prelude::*;
/// # let mut world = World::new();
/// world.spawn((Arrive::new(Vec2::ZERO), Queue::default()));
/// ```
#[derive(Component, Reflect, Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[reflect(Component, Default)]
#[require(Agent)]
#[non_exhaustive]
#[serde(default)]
pub struct Queue {
    /// The space to leave between the two bodies. Default: half the agent's radius.
    pub gap: Option<f32>,
    /// Whom it waits for. Default: everyone.
    pub layers: LayerFilter,
    /// What its proposal is multiplied by. Default: 1.
    pub weight: f32,
    /// Its rank, for the blends that go by rank. Default: 0.
    pub priority: i8,
    /// Whether it is switched on. Default: true.
    pub enabled: bool,
}

impl Default for Queue {
    fn default() -> Self {
        Self { gap: None, layers: LayerFilter::All, weight: 1.0, priority: 0, enabled: true }
    }
}

behaviour!(Queue { with_gap => gap: f32, with_layers => layers: LayerFilter });

impl Validate for Queue {
    fn validate(&self) -> Result<(), InvalidField> {
        validate::optional("gap", self.gap)
    }
}

pub(super) fn steer(mut steer: Steer<Queue>, neighbours: Neighbours) {
    steer.each(|queue, agent| {
        let gap = queue.gap.unwrap_or(0.5 * agent.radius);
        let reach = 4.0 * agent.radius + gap + 1.5 * agent.braking_distance(agent.max_speed);
        let near = neighbours.of(agent, reach).on_layers(queue.layers.resolve(agent.layers)).iter();
        let limit = near.filter_map(|other| speed_behind(agent, &other, gap)).fold(f32::INFINITY, f32::min);
        agent.limit_speed(limit);
        if limit < 0.05 * agent.max_speed {
            agent.report(AgentStatus::Waiting);
        }
        None
    });
}

/// The fastest that `agent` may go on account of `other`, if it has to wait for it at all.
fn speed_behind(agent: &Subject, other: &Neighbour, gap: f32) -> Option<f32> {
    let (ahead, aside) = (agent.heading.dot(other.offset), agent.heading.perp_dot(other.offset));
    let reach = agent.radius + other.radius + gap;
    if ahead < 0.0 || aside.abs() >= agent.radius + other.radius || agent.heading.dot(other.heading) < 0.0 {
        return None;
    }
    // Where two converge, each is in the other's way. The one that is farther on goes first.
    let (behind, beside) = (-other.heading.dot(other.offset), other.heading.perp_dot(other.offset));
    if beside.abs() < agent.radius + other.radius && (behind, other.id) > (ahead, agent.id) {
        return None;
    }
    let clearance = ahead - (reach * reach - aside * aside).sqrt();
    let their_braking = agent.braking_distance(other.velocity.dot(agent.heading).max(0.0));
    Some(steer::stopping_speed(agent, (clearance + their_braking).max(0.0)))
}
