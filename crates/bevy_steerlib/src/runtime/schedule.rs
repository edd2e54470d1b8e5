use bevy::{
    ecs::{
        schedule::{InternedScheduleLabel, InternedSystemSet, ScheduleLabel},
        system::ScheduleSystem,
    },
    prelude::*,
};

/// The stages of one tick, which run in this order.
///
/// Order your systems `before(SteeringSystems::Prepare)` to change what a tick starts from, and
/// `after(SteeringSystems::Sync)` to read its result. A tick of no length is skipped.
#[derive(SystemSet, Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum SteeringSystems {
    /// 1. Takes in what the game changed: new agents, teleports and parameters.
    Prepare,
    /// 2. Sorts the agents into the snapshot that [`Neighbours`](crate::Neighbours) reads for the rest of the
    ///    tick.
    #[doc(alias = "Neighbors")]
    Neighbours,
    /// 3. Each [`Behaviour`](crate::Behaviour) proposes an acceleration, in the order of registration.
    Forces,
    /// 4. Combines the proposals, applies the agent's limits, and writes the desired velocity to
    ///    [`Motion`](crate::Motion).
    Blend,
    /// 5. Corrects the desired velocity.
    Avoid,
    /// 6. Moves the agents.
    Integrate,
    /// 7. Writes `Transform`, then triggers the tick's events in the order of the agents' ids.
    Sync,
}

/// The schedule that ticks run in.
#[derive(Resource, Clone, Copy)]
pub(crate) struct TickSchedule(pub InternedScheduleLabel);

impl TickSchedule {
    /// Whether ticks and frames are out of step, so that frames have to be interpolated.
    pub fn is_fixed(self) -> bool {
        [FixedPreUpdate.intern(), FixedUpdate.intern(), FixedPostUpdate.intern(), FixedLast.intern()]
            .contains(&self.0)
    }
}

pub(crate) trait AddToTick {
    /// Adds systems to the schedule that ticks run in.
    fn add_to_tick<M>(&mut self, systems: impl IntoScheduleConfigs<ScheduleSystem, M>) -> &mut Self;

    /// Orders sets in that schedule.
    fn configure_tick<M>(&mut self, sets: impl IntoScheduleConfigs<InternedSystemSet, M>) -> &mut Self;
}

impl AddToTick for App {
    fn add_to_tick<M>(&mut self, systems: impl IntoScheduleConfigs<ScheduleSystem, M>) -> &mut Self {
        let TickSchedule(schedule) = *self.world().resource();
        self.add_systems(schedule, systems)
    }

    fn configure_tick<M>(&mut self, sets: impl IntoScheduleConfigs<InternedSystemSet, M>) -> &mut Self {
        let TickSchedule(schedule) = *self.world().resource();
        self.configure_sets(schedule, sets)
    }
}

pub(crate) fn configure(app: &mut App, schedule: InternedScheduleLabel) {
    use SteeringSystems::*;
    let sets = (Prepare, Neighbours, Forces, Blend, Avoid, Integrate, Sync);
    app.insert_resource(TickSchedule(schedule)).configure_sets(schedule, sets.chain().run_if(time_passes));
}

fn time_passes(time: Res<Time>) -> bool {
    time.delta_secs() > 0.0
}

/// Runs once agents have their indices, and before the grid is sorted. Behaviours declare their search radii here.
#[derive(SystemSet, Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct DeclareSearchRadius;
