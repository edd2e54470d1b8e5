//! Families, altruism and the need for help (Braun and Musse).

use super::Intent;
use crate::steering::prelude::*;

/// A helper assists across a gap of this many metres.
const HELP_RANGE: f32 = 0.6;

/// However great the need, one keeps this fraction of one's speed.
const MIN_SPEED: f32 = 0.1;

/// One goes back for a relative if one's altruism times their need is at least this.
const HELP_THRESHOLD: f32 = 0.25;

/// A helper closes the offset to its place in about this many seconds.
const CATCH_UP_TIME: f32 = 1.0;

/// Makes a [`Pedestrian`](super::Pedestrian) one of a family, under any model.
///
/// Someone in need is slow. A relative turns back for them if they are in sight, and altruism times need is at least
/// 0.25. The two then walk together, and the helper's altruism makes up that fraction of the lost speed.
///
/// ```
/// # use bevy::prelude::*;
/// # use bevy_steerlib::prelude::*;
/// # let mut world = World::new();
/// let leave = (NavigateTo::new(Vec2::new(400.0, 0.0)), Pedestrian::default());
/// world.spawn((leave, Kin::new(7).with_need(0.8)));
/// world.spawn((leave, Kin::new(7).with_altruism(0.9)));
/// ```
#[derive(Component, Reflect, Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[reflect(Component, Default)]
#[require(Agent)]
#[non_exhaustive]
#[doc(alias = "family", alias = "social_group")]
#[serde(default)]
pub struct Kin {
    /// Those with the same number are relatives. The cost grows with the square of a family's size. Default: 0.
    pub family: u32,
    /// How much it cares for them, from 0 to 1. Default: 0.
    pub altruism: f32,
    /// The fraction of its speed that it lacks without help, from 0 to 1. Default: 0.
    pub need: f32,
}

impl Kin {
    /// A member of `family`, who neither gives help nor needs it.
    pub fn new(family: u32) -> Self {
        Self { family, ..default() }
    }

    /// The fraction of its speed that it has with a helper of this `altruism`.
    fn speed_factor(&self, altruism: f32) -> f32 {
        (1.0 - self.need * (1.0 - altruism)).max(MIN_SPEED)
    }
}

setters!(Kin { with_altruism => altruism: f32, with_need => need: f32 });

impl Validate for Kin {
    fn validate(&self) -> Result<(), InvalidField> {
        validate::within("altruism", self.altruism, 0.0..=1.0)?;
        validate::within("need", self.need, 0.0..=1.0)
    }
}

#[derive(Clone, Copy)]
pub(super) struct Relative {
    id: AgentId,
    entity: Entity,
    kin: Kin,
    position: Vec2,
    radius: f32,
    intent: Intent,
}

/// Slows those in need, and sends their relatives to them.
pub(super) fn help_relatives(
    mut pedestrians: Query<(Entity, &AgentId, &Kin, &Agent, &Motion, &mut Intent)>,
    walls: Res<Walls>,
    settings: Res<SteeringSettings>,
    mut relatives: Local<Vec<Relative>>,
) {
    relatives.clear();
    for (entity, &id, &kin, agent, motion, &intent) in
        pedestrians.iter().filter(|(.., intent)| intent.model.is_some())
    {
        relatives.push(Relative { id, entity, kin, position: motion.position, radius: agent.radius, intent });
    }
    relatives.sort_unstable_by_key(|relative| (relative.kin.family, relative.id));

    let space = settings.bounds.space();
    let offset = |from: &Relative, to: &Relative| space.offset(from.position, to.position);
    let gap = |a: &Relative, b: &Relative| {
        (offset(a, b).length() - a.radius - b.radius) / (HELP_RANGE * settings.metre())
    };
    let helps = |helper: &Relative, helped: &Relative| {
        helped.kin.need > helper.kin.need
            && helper.kin.altruism * helped.kin.need >= HELP_THRESHOLD
            && helped.intent.preferred_velocity != Vec2::ZERO
            && walls.is_clear(helper.position, helper.position + offset(helper, helped), 0.0)
    };
    for family in relatives.chunk_by(|a, b| a.kin.family == b.kin.family) {
        for me in family {
            let Ok((.., mut intent)) = pedestrians.get_mut(me.entity) else { continue };
            let helpers =
                family.iter().filter(|other| me.kin.need > 0.0 && gap(other, me) <= 1.0 && helps(other, me));
            let speed_factor =
                me.kin.speed_factor(helpers.map(|helper| helper.kin.altruism).fold(0.0, f32::max));
            (intent.preferred_velocity, intent.speed) =
                (me.intent.preferred_velocity * speed_factor, me.intent.speed * speed_factor);

            let in_need = family.iter().filter(|other| helps(me, other));
            if let Some(helped) = in_need.min_by(|a, b| gap(me, a).total_cmp(&gap(me, b))) {
                // It takes the side that it is on, or falls in behind where a wall leaves no room.
                let (towards, ahead) =
                    (offset(me, helped), helped.intent.preferred_velocity.normalize_or_zero());
                let apart = me.radius + helped.radius + 0.4 * HELP_RANGE * settings.metre();
                let side = ahead.perp() * apart.copysign(towards.perp_dot(ahead));
                let has_room = walls.is_clear(
                    helped.position,
                    helped.position + side,
                    0.9 * me.radius.min(helped.radius),
                );
                let place = towards + if has_room { side } else { -ahead * apart };
                let pace =
                    helped.kin.speed_factor(if gap(me, helped) <= 1.0 { me.kin.altruism } else { 0.0 });
                intent.preferred_velocity = (helped.intent.preferred_velocity * pace + place / CATCH_UP_TIME)
                    .clamp_length_max(intent.speed);
                (intent.goal, intent.waypoint) = (None, None);
                intent.speed = intent.preferred_velocity.length();
            }
        }
    }
}
