use super::{Awaits, Born, FamilyRole, Hunger, Hunt, Life, PartnerOf, Partnered, RaisedBy};
use crate::steering::prelude::*;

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
    let Ok(mut young) = world.get_entity_mut(entity) else { return };
    young.insert((RaisedBy(mother), Motion::from_velocity(velocity)));
    if let Some(hunger) = hunger {
        young.insert(hunger);
    }
    if let Some(mut transform) = young.get_mut::<Transform>() {
        transform.translation += offset.unwrap_or_default().extend(0.0);
    }
    if let Some(mut life) = young.get_mut::<Life>() {
        (life.age, life.span_factor) = (0.0, None);
    }
    if let Some(mut hunt) = young.get_mut::<Hunt>() {
        hunt.reset();
    }
    world.trigger(Born { entity, mother });
}
