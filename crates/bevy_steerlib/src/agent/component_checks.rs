//! Checks components as they change, and leaves invalid agents out of the tick.

#[cfg(feature = "scenario")]
use super::Validators;
use crate::{
    agent::{AgentId, LevelOfDetail, Motion},
    runtime::{
        AddToTick, OrderedCommands, SteeringSystems, WarnOnce,
        validate::{InvalidField, Validate, Validator},
    },
};
use bevy::{ecs::entity::EntityHashMap, prelude::*};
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

/// The systems that check components. They come after each agent has been presumed active.
#[derive(SystemSet, Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct ComponentChecks;

/// Counts up whenever a checked component has changed, so that what derives from them need not look for itself.
#[derive(Resource, Default)]
pub(crate) struct ChangeCounter(AtomicU64);

impl ChangeCounter {
    pub fn increment(&self) {
        self.0.fetch_add(1, Relaxed);
    }

    pub fn count(&self) -> u64 {
        self.0.load(Relaxed)
    }
}

/// Checks every `C` when it changes.
pub(crate) fn on_change<C: Component + Validate>(app: &mut App) {
    on_change_with(app, C::validate);
}

/// Checks a `C` that no agent has when a scenario gives it.
#[cfg_attr(not(feature = "scenario"), allow(unused_variables, clippy::extra_unused_type_parameters))]
pub(crate) fn in_scenarios<C: Component + Validate>(app: &mut App) {
    #[cfg(feature = "scenario")]
    app.world_mut().get_resource_or_init::<Validators>().add(C::validate);
}

/// Runs `validate` on every `C` when it changes.
pub(crate) fn on_change_with<C: Component>(app: &mut App, validate: Validator<C>) {
    #[cfg(feature = "scenario")]
    app.world_mut().get_resource_or_init::<Validators>().add(validate);
    let system = check::<C>.with_input(validate).run_if(any_with_component::<C>);
    app.init_resource::<ChangeCounter>().add_to_tick(
        system.in_set(ComponentChecks).in_set(SteeringSystems::Prepare).ambiguous_with(ComponentChecks),
    );
}

/// Warns of an invalid `C` and triggers the event.
pub(crate) fn report<C>(
    warning: &mut WarnOnce,
    ordered: &OrderedCommands,
    entity: Entity,
    id: AgentId,
    error: InvalidField,
) {
    if !warning.has_warned() {
        warning.check::<C, ()>(format_args!("{entity} is left out of steering"), Err(error.clone()));
        ordered
            .trigger(id.get(), AgentInvalid { entity, component: ShortName::of::<C>().to_string(), error });
    }
}

fn check<C: Component>(
    InMut(validate): InMut<Validator<C>>,
    changed: Query<(Entity, &C, &AgentId), Changed<C>>,
    mut agents: Query<&mut Motion, With<C>>,
    ordered: Res<OrderedCommands>,
    changes: Res<ChangeCounter>,
    detail: Option<Res<LevelOfDetail>>,
    mut invalid: Local<EntityHashMap<WarnOnce>>,
) {
    let mut any = false;
    changed.iter().for_each(|(entity, component, id)| {
        any = true;
        match validate(component) {
            Ok(()) if invalid.is_empty() => {}
            Ok(()) => drop(invalid.remove(&entity)),
            Err(error) => report::<C>(invalid.entry(entity).or_default(), &ordered, entity, *id, error),
        }
        if detail.is_some()
            && let Ok(mut motion) = agents.get_mut(entity)
        {
            motion.bypass_change_detection().wake();
        }
    });
    if any {
        changes.increment();
    }
    invalid.retain(|&entity, _| {
        agents.get_mut(entity).map(|mut motion| motion.bypass_change_detection().is_active = false).is_ok()
    });
}
