use super::{Forage, PartnerOf, SetOff};
use crate::{
    life::{FollowParent, RaisedBy},
    runtime::OrderedCommands,
    steering::prelude::*,
};
use steerlib::internal::forage;

/// Sorts agents into families, so that a colony needs no link written out. It is removed after one tick.
///
/// Each guard is matched with one forager and an equal number of the young, from among those that get this component
/// in the same tick. Young that are scattered over the same ground as the guards get one nearby. Adults get a
/// [`Forage`], and the young a [`FollowParent`], unless they have one. Any left over live alone.
///
/// ```
/// # use bevy::prelude::*;
/// # use bevy_steerlib::prelude::*;
/// # let mut world = World::new();
/// for nest in 0..100 {
///     for role in [FamilyRole::Guard, FamilyRole::Forager, FamilyRole::Young] {
///         world.spawn((role, Transform::from_xyz(60.0 * nest as f32, 0.0, 0.0)));
///     }
/// }
/// ```
#[derive(Component, Reflect, Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[reflect(Component, Default)]
#[require(Agent)]
#[non_exhaustive]
pub enum FamilyRole {
    /// The parent who stays first. Where it stands is the family's [home](Forage::home), unless it names one.
    #[default]
    Guard,
    /// The parent who makes the first trip, from wherever it stands.
    Forager,
    /// One of the young.
    Young,
}

type Candidate = (Vec2, (AgentId, Entity));

/// Reads their positions before they take a step, so that those who were laid out alike are matched alike.
pub(super) fn collect(
    candidates: Query<(Entity, &FamilyRole, &AgentId, &Motion)>,
    ordered: Res<OrderedCommands>,
) {
    let roles = [FamilyRole::Guard, FamilyRole::Forager, FamilyRole::Young].map(|role| {
        let ready = candidates.iter().filter(|&(_, &own, _, motion)| own == role && motion.is_active);
        let mut ready: Vec<Candidate> =
            ready.map(|(entity, _, &id, motion)| (motion.position, (id, entity))).collect();
        ready.sort_unstable_by_key(|candidate| candidate.1);
        ready
    });
    if roles.iter().any(|candidates| !candidates.is_empty()) {
        ordered.queue(0, move |world| create_families(world, roles));
    }
}

fn create_families(world: &mut World, roles: [Vec<Candidate>; 3]) {
    for &(_, (_, entity)) in roles.iter().flatten() {
        if let Ok(mut candidate) = world.get_entity_mut(entity) {
            candidate.remove::<FamilyRole>();
        }
    }
    let [guards, foragers, young] = roles;
    for &(place, (_, guard)) in &guards {
        edit(world, guard, |forage| {
            if forage.home == Target::None {
                forage.home = place.into();
            }
        });
    }
    for (guard, forager) in pair_up(&guards, &foragers) {
        if let Some(home) = world.get::<Forage>(guard).map(|forage| forage.home)
            && let Ok(mut partner) = world.get_entity_mut(forager)
        {
            partner.insert(PartnerOf(guard));
            edit(world, forager, |forage| forage.home = home);
        }
    }
    for (guard, young) in young.chunks(guards.len().max(1)).flat_map(|brood| pair_up(&guards, brood)) {
        if let Ok(mut young) = world.get_entity_mut(young) {
            young.insert(RaisedBy(guard)).insert_if_new(FollowParent::default().with_faces(true));
        }
    }
    for (_, (_, entity)) in foragers {
        if edit(world, entity, |forage| forage.state.set_off()) {
            world.trigger(SetOff { entity });
        }
    }
}

/// Pairs off as many as the shorter list has.
fn pair_up(guards: &[Candidate], others: &[Candidate]) -> impl Iterator<Item = (Entity, Entity)> + use<> {
    let [guards, others] = [guards, others].map(|all| {
        let mut some = all[..guards.len().min(others.len())].to_vec();
        forage::kd_sort(&mut some);
        some.into_iter().map(|(_, (_, entity))| entity)
    });
    guards.zip(others)
}

/// Changes the [`Forage`] of `adult`, after giving it one if need be. Returns whether it still exists.
fn edit(world: &mut World, adult: Entity, change: impl FnOnce(&mut Forage)) -> bool {
    let Ok(mut adult) = world.get_entity_mut(adult) else { return false };
    adult.insert_if_new(Forage::default()).get_mut::<Forage>().map(|mut forage| change(&mut forage)).is_some()
}
