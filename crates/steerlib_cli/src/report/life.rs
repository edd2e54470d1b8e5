//! Counts births, kills and deaths. The fields are those of the JSON.

use bevy::{ecs::system::SystemParam, platform::collections::HashMap, prelude::*};
use bevy_steerlib::prelude::*;
use serde::Serialize;

#[derive(Clone, Copy, Default, Serialize)]
pub struct LifeCounts {
    births: u64,
    kills: u64,
    deaths: Deaths,
}

#[derive(Clone, Copy, Default, Serialize)]
struct Deaths {
    age: u64,
    starvation: u64,
    predator: u64,
}

#[derive(Resource, Default)]
pub struct LifeStats {
    pub all: LifeCounts,
    pub groups: HashMap<Group, LifeCounts>,
}

#[derive(SystemParam)]
struct LifeCounter<'w, 's> {
    stats: ResMut<'w, LifeStats>,
    groups: Query<'w, 's, &'static Group>,
}

impl LifeCounter<'_, '_> {
    fn add(&mut self, agent: Entity, count: fn(&mut LifeCounts) -> &mut u64) {
        let group = self.groups.get(agent).cloned().unwrap_or_default();
        *count(&mut self.stats.all) += 1;
        *count(self.stats.groups.entry(group).or_default()) += 1;
    }
}

/// Keeps a [`LifeStats`] in `world` from now on.
pub fn observe(world: &mut World) {
    world.init_resource::<LifeStats>();
    world.add_observer(|born: On<Born>, mut life: LifeCounter| life.add(born.entity, |it| &mut it.births));
    world.add_observer(|kill: On<Killed>, mut life: LifeCounter| life.add(kill.hunter, |it| &mut it.kills));
    world.add_observer(|died: On<Died>, mut life: LifeCounter| match died.cause {
        CauseOfDeath::Age => life.add(died.entity, |it| &mut it.deaths.age),
        CauseOfDeath::Starvation => life.add(died.entity, |it| &mut it.deaths.starvation),
        CauseOfDeath::Predator => life.add(died.entity, |it| &mut it.deaths.predator),
        _ => {}
    });
}
