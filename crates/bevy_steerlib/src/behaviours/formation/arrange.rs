//! Hands out each formation's slots, wheels it, and sets its pace.

use super::{Formation, InFormation, member::Post};
use crate::{
    agent::{Agent, AgentId, Motion, Steering},
    runtime::SteeringSettings,
    steering::{Behaviour, Target},
};
use bevy::prelude::*;
use steerlib::{
    formation::{self, Usher},
    math,
};

/// The anchor's share of the slowest member's speed. The rest is for catching up.
const MARCH: f32 = 0.85;

/// The share of that speed which the outermost slot may use for wheeling.
const WHEEL: f32 = 0.5;

/// How many members of a formation look for a better slot in one tick. Each compares itself with all the others.
const TURNS: usize = 32;

/// Kept between ticks, so that a steady one allocates nothing.
#[derive(Default)]
pub(super) struct Scratch {
    /// Every member, by anchor and id.
    roll: Vec<(Entity, AgentId, Entity)>,
    /// Those of one formation, relative to its anchor.
    positions: Vec<Vec2>,
    slots: Vec<Vec2>,
    held: Vec<usize>,
    usher: Usher,
}

pub(super) fn arrange(
    mut formations: Query<(&mut Formation, &Motion, &mut Steering)>,
    mut members: Query<(Entity, &mut InFormation, &Agent, &AgentId, &Motion)>,
    settings: Res<SteeringSettings>,
    time: Res<Time>,
    mut scratch: Local<Scratch>,
) {
    let Scratch { roll, positions, slots, held, usher } = &mut *scratch;
    let (dt, space) = (time.delta_secs(), settings.bounds.space());
    roll.clear();
    for (entity, mut member, _, &id, motion) in &mut members {
        match member.target {
            Target::Entity(anchor)
                if motion.is_steered() && member.is_active() && formations.contains(anchor) =>
            {
                roll.push((anchor, id, entity))
            }
            _ => member.bypass_change_detection().post = None,
        }
    }
    roll.sort_unstable();

    for group in roll.chunk_by(|a, b| a.0 == b.0) {
        let Ok((mut formation, anchor, mut steering)) = formations.get_mut(group[0].0) else { continue };
        if !anchor.is_active {
            continue;
        }
        let (formation, count) = (formation.bypass_change_detection(), group.len());
        let (mut slowest, mut largest) = (f32::INFINITY, 0.0f32);
        positions.clear();
        held.clear();
        for (_, member, agent, _, motion) in members.iter_many(group.iter().map(|member| member.2)) {
            positions.push(space.offset(anchor.position, motion.position));
            held.push(member.slot().unwrap_or(usize::MAX));
            (slowest, largest) = (slowest.min(agent.max_speed), largest.max(agent.radius));
        }

        let spacing = formation.spacing.unwrap_or(3.5 * largest);
        slots.clear();
        slots.extend((0..count).map(|index| formation.slot(index, count, spacing)));
        let extent = slots.iter().map(|slot| slot.length()).fold(0.0, f32::max);
        let (facing, spin) = wheel(formation.facing, anchor.heading, WHEEL * slowest / extent, dt);
        slots.iter_mut().for_each(|slot| *slot = facing.rotate(*slot));

        usher.seat(held);
        let turns = (formation.turn..formation.turn + TURNS.min(count)).map(|turn| turn % count);
        formation::swap_slots(positions, slots, held, turns, 0.05 * spacing * spacing);
        (formation.facing, formation.turn) = (Some(facing), (formation.turn + TURNS) % count);

        let mut worst = 0.0f32;
        for ((&(_, _, entity), &slot), position) in group.iter().zip(&*held).zip(&*positions) {
            worst = worst.max(position.distance(slots[slot]));
            if let Ok((_, mut member, ..)) = members.get_mut(entity) {
                member.bypass_change_detection().post =
                    Some(Post { slot, offset: slots[slot], swing: slots[slot].perp() * spin });
            }
        }
        // It never stops altogether, so one member that is stuck cannot hold up the rest for ever.
        let patience = (1.25 - 0.5 * worst / spacing.max(f32::MIN_POSITIVE)).clamp(0.25, 1.0);
        steering.bypass_change_detection().limit_speed((MARCH * slowest - spin.abs() * extent) * patience);
    }
}

/// The way that the ranks face after turning towards `heading` at up to `rate`, and how fast they turned.
fn wheel(facing: Option<Vec2>, heading: Vec2, rate: f32, dt: f32) -> (Vec2, f32) {
    let facing = facing.unwrap_or(heading);
    // To go back, everyone turns about on the spot and takes a new slot.
    let facing = if facing.dot(heading) < -0.5 { -facing } else { facing };
    let turned = math::turn_towards(facing, heading, if rate.is_nan() { 0.0 } else { rate * dt });
    (turned, facing.perp_dot(turned) / dt)
}
