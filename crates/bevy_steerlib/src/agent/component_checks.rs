//! Checks components as they change, and leaves invalid agents out of the tick.

#[cfg(feature = "scenario")]
use super::Validators;
use super::check_state::{CheckedComponents, InvalidComponents};
use crate::{
    agent::{AgentId, EditedAgents, LevelOfDetail, Motion},
    runtime::{
        AddToTick, OnMainThread, OrderedCommands, SteeringSystems, WarnOnce,
        validate::{InvalidField, Validate, Validator},
    },
};
use bevy::{
    ecs::{entity_disabling::Disabled, system::SystemChangeTick},
    prelude::*,
};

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
    let id = app.world_mut().register_component::<C>();
    app.world_mut().resource_mut::<CheckedComponents>().ids.push(id);
    let system = check::<C>.with_input(validate).run_if(any_with_component::<C>);
    app.add_to_tick(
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
    changed: Query<(Entity, Ref<C>, &AgentId), Changed<C>>,
    mut agents: Query<&mut Motion, With<C>>,
    ordered: Res<OrderedCommands>,
    (checked, now): (Res<CheckedComponents>, SystemChangeTick),
    detail: Option<Res<LevelOfDetail>>,
    (mut invalid, mut edits): (ResMut<InvalidComponents>, ResMut<EditedAgents>),
    _: OnMainThread,
) {
    let (name, is_watched) = (std::any::type_name::<C>(), edits.is_watched::<C>());
    let invalid = &mut *invalid;
    changed.iter().for_each(|(entity, component, id)| {
        if is_watched {
            edits.add(entity);
        }
        match validate(&component) {
            Ok(()) => _ = invalid.0.get_mut(name).map(|entities| entities.remove(&entity)),
            Err(error) if invalid.0.entry(name.into()).or_default().insert(entity) => {
                report::<C>(&mut default(), &ordered, entity, *id, error)
            }
            Err(_) => {}
        }
        if detail.is_some()
            && component.last_changed().is_newer_than(checked.before, now.this_run())
            && let Ok(mut motion) = agents.get_mut(entity)
        {
            motion.bypass_change_detection().wake();
        }
    });
    if let Some(entities) = invalid.0.get_mut(name) {
        entities.retain(|&entity| {
            agents
                .get_mut(entity)
                .map(|mut motion| motion.bypass_change_detection().is_active = false)
                .is_ok()
        });
        invalid.0.retain(|_, entities| !entities.is_empty());
    }
}

fn begin_checks(mut checked: ResMut<CheckedComponents>, now: SystemChangeTick, _: OnMainThread) {
    checked.before = std::mem::replace(&mut checked.up_to, now.this_run());
}

/// No check sees what happens to a disabled entity, so it is checked again when it comes back.
fn check_again(enabled: On<Remove, Disabled>, mut commands: Commands) {
    commands.entity(enabled.entity).queue_silenced(|mut entity: EntityWorldMut| {
        for id in entity.resource::<CheckedComponents>().ids.clone() {
            entity.get_mut_by_id(id).into_iter().for_each(|mut component| component.set_changed());
        }
    });
}

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<InvalidComponents>()
        .init_resource::<CheckedComponents>()
        .init_resource::<EditedAgents>()
        .add_observer(check_again)
        .add_to_tick(begin_checks.before(ComponentChecks).in_set(SteeringSystems::Prepare));
}
