use crate::{
    agent::component_checks,
    runtime::{
        AddToTick, SteeringSystems, TickSchedule,
        validate::{self, InvalidField},
    },
    steering::Behaviour,
};
use bevy::{
    ecs::{schedule::ScheduleConfigs, system::ScheduleSystem},
    prelude::*,
    reflect::GetTypeRegistration,
};

/// Adds [`add_behaviour`](Self::add_behaviour) to `App`.
pub trait AddBehaviour {
    /// Runs `system` in [`SteeringSystems::Forces`] while any agent has a `B`, and checks each `B` that changes.
    ///
    /// Behaviours run in the order of registration, after the built-in ones, so their proposals always add up
    /// alike. It does not matter whether the plugin has been added yet.
    #[doc(alias = "add_behavior")]
    fn add_behaviour<B: Behaviour, M>(
        &mut self,
        system: impl IntoScheduleConfigs<ScheduleSystem, M>,
    ) -> &mut Self;
}

impl AddBehaviour for App {
    fn add_behaviour<B: Behaviour, M>(
        &mut self,
        system: impl IntoScheduleConfigs<ScheduleSystem, M>,
    ) -> &mut Self {
        let system = system.run_if(any_with_component::<B>);
        if self.world().contains_resource::<TickSchedule>() {
            check::<B>(self);
            add_in_order(self, system);
        } else {
            self.world_mut().init_non_send::<PendingBehaviours>();
            self.world_mut().non_send_mut::<PendingBehaviours>().0.push((check::<B>, system));
        }
        self
    }
}

/// Behaviours that were registered before the plugin said which schedule to run in.
#[derive(Default)]
struct PendingBehaviours(Vec<(fn(&mut App), ScheduleConfigs<ScheduleSystem>)>);

/// A place in the order of behaviours.
#[derive(SystemSet, Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct BehaviourSlot(usize);

#[derive(Resource, Default)]
struct SlotCount(usize);

pub(crate) fn add_pending(app: &mut App) {
    for (check, system) in app.world_mut().remove_non_send::<PendingBehaviours>().unwrap_or_default().0 {
        check(app);
        add_in_order(app, system);
    }
}

/// Registers a behaviour as a game would, and lets scenarios name it.
pub(crate) fn add_built_in<B: Behaviour + GetTypeRegistration, M>(
    app: &mut App,
    system: impl IntoScheduleConfigs<ScheduleSystem, M>,
) {
    app.register_type::<B>().add_behaviour::<B, M>(system);
}

/// Runs `system` after all behaviours so far.
pub(crate) fn add_in_order(app: &mut App, system: ScheduleConfigs<ScheduleSystem>) {
    let mut slots = app.world_mut().get_resource_or_init::<SlotCount>();
    let last = slots.0;
    slots.0 += 1;
    app.add_to_tick(
        system.in_set(BehaviourSlot(last + 1)).after(BehaviourSlot(last)).in_set(SteeringSystems::Forces),
    );
}

/// Checks every `B` when it changes, its weight included.
pub(crate) fn check<B: Behaviour>(app: &mut App) {
    component_checks::on_change_with(app, |behaviour: &B| -> Result<(), InvalidField> {
        validate::non_negative("weight", behaviour.weight())?;
        behaviour.validate()
    });
}
