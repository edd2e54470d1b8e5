//! Families, altruism and the need for help (Braun and Musse).

use super::Intent;
use crate::{
    agent::{Agent, AgentId, Motion},
    runtime::{
        SteeringSettings,
        validate::{self, InvalidField, Validate},
    },
    world::Walls,
};
use bevy::prelude::*;

/// A helper gives an arm across a gap of this many metres.
const ARM: f32 = 0.6;

/// However great the need, one keeps this share of one's speed.
const CRAWL: f32 = 0.1;

/// One goes back for a relative if one's altruism times their need is at least this.
const CONCERN: f32 = 0.25;

/// A helper closes the way to its place in about this many seconds.
const CATCH_UP: f32 = 1.0;

/// Makes a [`Pedestrian`](super::Pedestrian) one of a family, under any model.
///
/// Someone in need is slow. A relative turns back for them if they are in sight, and altruism times need is at
/// least 0.25. The two then walk together, and the helper's altruism makes up that share of the lost speed.
///
/// ```
/// # use bevy::prelude::*;
/// # use bevy_steerlib::prelude::*;
/// # let mut world = World::new();
/// let leave = (NavigateTo::new(Vec2::new(400.0, 0.0)), Pedestrian::default());
/// world.spawn((leave, Kin::new(7).with_need(0.8)));
/// world.spawn((leave, Kin::new(7).with_altruism(0.9)));
/// ```
#[derive(Component, Reflect, Clone, Copy, Debug, Default, PartialEq)]
#[reflect(Component, Default)]
#[require(Agent)]
#[non_exhaustive]
pub struct Kin {
    /// Those with the same number are relatives. The cost grows with the square of a family's size. Default: 0.
    pub family: u32,
    /// How much it cares for them, from 0 to 1. Default: 0.
    pub altruism: f32,
    /// The share of its speed that it lacks without help, from 0 to 1. Default: 0.
    pub need: f32,
}

impl Kin {
    /// A member of `family`, who neither gives help nor needs it.
    pub fn new(family: u32) -> Self {
        Self { family, ..default() }
    }

    /// The share of its speed that it has with a helper of this `altruism`.
    fn vigour(&self, altruism: f32) -> f32 {
        (1.0 - self.need * (1.0 - altruism)).max(CRAWL)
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
pub(super) fn care(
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
    let way = |from: &Relative, to: &Relative| space.offset(from.position, to.position);
    let gap =
        |a: &Relative, b: &Relative| (way(a, b).length() - a.radius - b.radius) / (ARM * settings.metre());
    let cares = |helper: &Relative, ward: &Relative| {
        ward.kin.need > helper.kin.need
            && helper.kin.altruism * ward.kin.need >= CONCERN
            && ward.intent.wish != Vec2::ZERO
            && walls.is_clear(helper.position, helper.position + way(helper, ward), 0.0)
    };
    for family in relatives.chunk_by(|a, b| a.kin.family == b.kin.family) {
        for me in family {
            let Ok((.., mut intent)) = pedestrians.get_mut(me.entity) else { continue };
            let helpers =
                family.iter().filter(|other| me.kin.need > 0.0 && gap(other, me) <= 1.0 && cares(other, me));
            let vigour = me.kin.vigour(helpers.map(|helper| helper.kin.altruism).fold(0.0, f32::max));
            (intent.wish, intent.speed) = (me.intent.wish * vigour, me.intent.speed * vigour);

            let wards = family.iter().filter(|other| cares(me, other));
            if let Some(ward) = wards.min_by(|a, b| gap(me, a).total_cmp(&gap(me, b))) {
                // It takes the side that it is on, or falls in behind where a wall leaves no room.
                let (towards, ahead) = (way(me, ward), ward.intent.wish.normalize_or_zero());
                let apart = me.radius + ward.radius + 0.4 * ARM * settings.metre();
                let side = ahead.perp() * apart.copysign(towards.perp_dot(ahead));
                let has_room =
                    walls.is_clear(ward.position, ward.position + side, 0.9 * me.radius.min(ward.radius));
                let place = towards + if has_room { side } else { -ahead * apart };
                let pace = ward.kin.vigour(if gap(me, ward) <= 1.0 { me.kin.altruism } else { 0.0 });
                intent.wish = (ward.intent.wish * pace + place / CATCH_UP).clamp_length_max(intent.speed);
                (intent.goal, intent.waypoint) = (None, None);
                intent.speed = intent.wish.length();
            }
        }
    }
}
