//! Checks components as they change, and leaves invalid agents out of the tick.

#[cfg(feature = "scenario")]
mod validators;

#[cfg(feature = "scenario")]
pub(crate) use validators::Validators;

use crate::{
    Agent, AgentId, Blending, LevelOfDetail, Motion, SteeringSystems, Vehicle,
    outbox::Outbox,
    schedule::AddToTick,
    validate::{InvalidField, Validate, Validator},
};
use bevy::{ecs::entity::EntityHashSet, prelude::*};
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

/// Triggered once when one of an entity's components turns invalid.
#[derive(EntityEvent, Clone, Debug)]
#[non_exhaustive]
pub struct AgentInvalid {
    /// The entity with the invalid component.
    pub entity: Entity,
    /// The component's name.
    pub component: String,
    /// What is wrong with it.
    pub error: InvalidField,
}

/// The systems that check components. They come after each agent has been presumed sound.
#[derive(SystemSet, Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Checks;

/// Counts up whenever a watched component has changed, so that what derives from them need not look for itself.
#[derive(Resource, Default)]
pub(crate) struct Edits(AtomicU64);

impl Edits {
    pub fn note(&self) {
        self.0.fetch_add(1, Relaxed);
    }

    pub fn count(&self) -> u64 {
        self.0.load(Relaxed)
    }
}

pub(crate) fn plugin(app: &mut App) {
    changes::<Agent>(app);
    changes::<Blending>(app);
    changes::<Vehicle>(app);
}

/// Checks every `C` when it changes.
pub(crate) fn changes<C: Component + Validate>(app: &mut App) {
    changes_with(app, C::validate);
}

/// Checks a `C` that no agent has when a scenario gives it.
#[cfg_attr(not(feature = "scenario"), allow(unused_variables, clippy::extra_unused_type_parameters))]
pub(crate) fn in_scenarios<C: Component + Validate>(app: &mut App) {
    #[cfg(feature = "scenario")]
    app.world_mut().get_resource_or_init::<Validators>().add(C::validate);
}

/// Runs `validate` on every `C` when it changes.
pub(crate) fn changes_with<C: Component>(app: &mut App, validate: Validator<C>) {
    #[cfg(feature = "scenario")]
    app.world_mut().get_resource_or_init::<Validators>().add(validate);
    let system = check::<C>.with_input(validate).run_if(any_with_component::<C>);
    app.init_resource::<Edits>()
        .add_to_tick(system.in_set(Checks).in_set(SteeringSystems::Prepare).ambiguous_with(Checks));
}

/// Warns of an invalid `C` and triggers the event.
pub(crate) fn report<C>(outbox: &Outbox, entity: Entity, id: u64, error: InvalidField) {
    let component = ShortName::of::<C>().to_string();
    warn!("{entity} is left out of steering until its {component} is mended: {error}");
    outbox.trigger(id, AgentInvalid { entity, component, error });
}

fn check<C: Component>(
    InMut(validate): InMut<Validator<C>>,
    changed: Query<(Entity, &C, &AgentId), Changed<C>>,
    mut agents: Query<&mut Motion, With<C>>,
    outbox: Res<Outbox>,
    edits: Res<Edits>,
    detail: Option<Res<LevelOfDetail>>,
    mut invalid: Local<EntityHashSet>,
) {
    let mut any = false;
    changed.iter().for_each(|(entity, component, id)| {
        any = true;
        match validate(component) {
            Ok(()) if invalid.is_empty() => {}
            Ok(()) => drop(invalid.remove(&entity)),
            Err(error) if invalid.insert(entity) => report::<C>(&outbox, entity, id.get(), error),
            Err(_) => {}
        }
        if detail.is_some()
            && let Ok(mut motion) = agents.get_mut(entity)
        {
            motion.bypass_change_detection().wake();
        }
    });
    if any {
        edits.note();
    }
    invalid.retain(|&entity| {
        agents.get_mut(entity).map(|mut motion| motion.bypass_change_detection().exclude()).is_ok()
    });
}
