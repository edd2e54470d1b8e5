//! Counts births, kills and deaths. The fields are those of the JSON.

use bevy::{ecs::system::SystemParam, platform::collections::HashMap, prelude::*};
use bevy_steerlib::prelude::*;
use serde::Serialize;

#[derive(Clone, Copy, Default, Serialize)]
pub struct Fates {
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
pub struct Register {
    pub all: Fates,
    pub groups: HashMap<Group, Fates>,
}

#[derive(SystemParam)]
struct Clerk<'w, 's> {
    register: ResMut<'w, Register>,
    groups: Query<'w, 's, &'static Group>,
}

impl Clerk<'_, '_> {
    fn note(&mut self, agent: Entity, count: fn(&mut Fates) -> &mut u64) {
        let group = self.groups.get(agent).cloned().unwrap_or_default();
        *count(&mut self.register.all) += 1;
        *count(self.register.groups.entry(group).or_default()) += 1;
    }
}

/// Keeps a [`Register`] in `world` from now on.
pub fn watch(world: &mut World) {
    world.init_resource::<Register>();
    world.add_observer(|born: On<Born>, mut clerk: Clerk| clerk.note(born.entity, |fates| &mut fates.births));
    world
        .add_observer(|kill: On<Killed>, mut clerk: Clerk| clerk.note(kill.hunter, |fates| &mut fates.kills));
    world.add_observer(|died: On<Died>, mut clerk: Clerk| match died.cause {
        CauseOfDeath::Age => clerk.note(died.entity, |fates| &mut fates.deaths.age),
        CauseOfDeath::Starvation => clerk.note(died.entity, |fates| &mut fates.deaths.starvation),
        CauseOfDeath::Predator => clerk.note(died.entity, |fates| &mut fates.deaths.predator),
        _ => {}
    });
}
