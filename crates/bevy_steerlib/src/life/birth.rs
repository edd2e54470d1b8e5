use super::{Awaits, Born, FamilyRole, Hunger, Hunt, Life, PartnerOf, Partnered, RaisedBy};
use crate::{agent::NoTransformSync, runtime::Frames, steering::prelude::*};

/// Puts a clone of `mother` beside her, unless she has died earlier in the tick.
pub(super) fn give_birth(world: &mut World, mother: Entity) {
    let Ok(mut parent) = world.get_entity_mut(mother) else { return };
    let Ok((agent, motion)) = parent.get_components::<(&Agent, &Motion)>() else { return };
    let (position, velocity, beside) =
        (motion.position, motion.velocity, motion.heading.perp() * (2.0 * agent.radius));
    let hunger = parent.get_mut::<Hunger>().map(|mut hunger| hunger.pay_for_birth());
    let entity = parent.clone_and_spawn_with_opt_out(|clone| {
        clone.linked_cloning(true).deny::<(RaisedBy, Awaits, PartnerOf, Partnered, FamilyRole)>();
    });

    let walls = world.resource::<Walls>();
    let offset =
        [beside, -beside].into_iter().find(|&offset| walls.is_clear(position, position + offset, 0.0));
    let own_place = own_place(world, mother, position);
    let Ok(mut young) = world.get_entity_mut(entity) else { return };
    young.insert((RaisedBy(mother), Motion::from_velocity(velocity)));
    if let Some(hunger) = hunger {
        young.insert(hunger);
    }
    if let Some(mut transform) = young.get_mut::<Transform>() {
        transform.translation =
            own_place.map_or(transform.translation, |at| at.extend(transform.translation.z));
        transform.translation += offset.unwrap_or_default().extend(0.0);
    }
    if let Some(mut life) = young.get_mut::<Life>() {
        (life.age, life.span_factor, life.underfed) = (0.0, None, f32::from(life.food_quota > 0.0));
    }
    if let Some(mut hunt) = young.get_mut::<Hunt>() {
        hunt.reset();
    }
    world.trigger(Born { entity, mother });
}

/// The translation that puts `mother` at her `position`, if her `Transform` does not have it.
fn own_place(world: &mut World, mother: Entity, position: Vec2) -> Option<Vec2> {
    world.get::<NoTransformSync>(mother)?;
    let Some(&ChildOf(parent)) = world.get(mother) else { return Some(position) };
    let frame = world.run_system_cached_with(|In(parent), frames: Frames| frames.of(parent), parent).ok()?;
    frame.map_or(Some(position), |frame| Some(frame.inverse()?.point(position)))
}
