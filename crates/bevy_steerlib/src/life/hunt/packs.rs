//! Forms packs, and takes each through its hunt.

use super::{
    Hunt, HuntPhase, State,
    hunter::Hunter,
    quarry::{Field, Quarry},
};
use crate::{
    agent::{Agent, AgentId, Motion},
    life::{ChaseEnded, Hunger, Life},
    runtime::OrderedCommands,
    steering::Behaviour,
};
use bevy::prelude::*;
use steerlib::internal::hunt;

/// A roamer looks for prey this many seconds apart.
const GLANCE: f32 = 0.25;

/// It hunts while its fullness is below this.
const SATED: f32 = 0.85;

/// It is at its post within this share of the ring's radius.
const PLACED: f32 = 0.25;

struct Round<'a, 'w, 's> {
    field: &'a Field<'w, 's>,
    /// Whether an entity is a hunter.
    hunts: &'a dyn Fn(Entity) -> bool,
    ordered: &'a OrderedCommands,
    dt: f32,
}

pub(in crate::life) fn organise(
    mut agents: Query<(Entity, &AgentId, &Agent, &Motion, &mut Hunt, Option<&Life>, Option<&Hunger>)>,
    field: Field,
    ordered: Res<OrderedCommands>,
    time: Res<Time>,
    mut hunters: Local<Vec<Hunter>>,
) {
    let dt = time.delta_secs();
    for (entity, &id, &agent, motion, mut hunt, life, hunger) in &mut agents {
        let hunt = hunt.bypass_change_detection();
        if !motion.is_steered() || !hunt.is_active() {
            hunt.forget();
            continue;
        }
        hunt.state.clock -= dt;
        if hunt.state.phase == HuntPhase::Resting && hunt.state.clock <= 0.0 {
            hunt.forget();
        }
        let is_keen = life.is_none_or(Life::is_adult) && hunger.is_none_or(|hunger| hunger.fullness < SATED);
        let (position, velocity) = (motion.position, motion.velocity);
        hunters.push(Hunter { hunt: *hunt, agent, position, velocity, entity, id, is_keen });
    }
    hunters.sort_unstable_by_key(|hunter| (hunter.hunt.state.founder, hunter.id));

    let round = Round { field: &field, hunts: &|entity| agents.contains(entity), ordered: &ordered, dt };
    let loose = hunters.partition_point(|hunter| hunter.hunt.state.founder.is_none());
    let (loose, packs) = hunters.split_at_mut(loose);
    packs.chunk_by_mut(|a, b| a.hunt.state.founder == b.hunt.state.founder).for_each(|pack| round.lead(pack));
    (0..loose.len()).for_each(|caller| round.call(loose, caller));

    for hunter in hunters.drain(..) {
        if let Ok((.., mut hunt, _, _)) = agents.get_mut(hunter.entity) {
            hunt.bypass_change_detection().state = hunter.hunt.state;
        }
    }
}

impl Round<'_, '_, '_> {
    /// Lets one roamer look for prey, and call the nearest of its peers to a hunt.
    fn call(&self, hunters: &mut [Hunter], caller: usize) {
        let me = hunters[caller];
        if !me.is_free() || me.hunt.state.clock > 0.0 {
            return;
        }
        hunters[caller].hunt.state.clock = GLANCE;
        let Some(first_choice) = self.field.easiest(&me, self.hunts) else { return };

        let earshot = me.hunt.earshot.unwrap_or(me.hunt.sight_of(me.agent.radius));
        let distance = |at: usize| self.field.way(me.position, hunters[at].position).length();
        let hears = |&at: &usize| {
            hunters[at].is_free() && hunters[at].agent.layers == me.agent.layers && distance(at) <= earshot
        };
        let mut pack: Vec<usize> = (0..hunters.len()).filter(hears).collect();
        pack.sort_by(|&a, &b| (a != caller).cmp(&(b != caller)).then(distance(a).total_cmp(&distance(b))));
        pack.truncate(me.hunt.pack_size as usize);

        // Each names its own choice, and they take the one that is the least trouble to them all.
        let trouble =
            |quarry: &Quarry| pack.iter().map(|&at| self.field.trouble(&hunters[at], quarry)).sum::<f32>();
        let choices = pack[1..].iter().filter_map(|&at| self.field.easiest(&hunters[at], self.hunts));
        let quarry = choices
            .fold(first_choice, |best, next| if trouble(&next) < trouble(&best) { next } else { best });

        let mut posts: Vec<_> =
            pack.iter().map(|&at| (at, self.field.way(quarry.position, hunters[at].position))).collect();
        hunt::assign_posts(&mut posts, |(_, way)| way);
        for (at, post) in posts {
            let (founder, clock, post) = (Some(me.id), me.hunt.patience, post * quarry.ring);
            hunters[at].hunt.state = State {
                phase: HuntPhase::Stalking,
                clock,
                founder,
                quarry: Some(quarry.entity),
                post,
                ..default()
            };
        }
    }

    fn lead(&self, pack: &mut [Hunter]) {
        let Hunter { entity, id, hunt: Hunt { state, stamina, .. }, .. } = pack[0];
        if state.phase != HuntPhase::Chasing {
            self.surround(pack, stamina);
        } else if state.clock <= 0.0 || !self.chase(pack) {
            self.ordered.trigger(id.get(), ChaseEnded { entity, hunters: pack.len(), caught: false });
            pack.iter_mut().for_each(|hunter| hunter.hunt.take_a_rest());
        }
    }

    fn surround(&self, pack: &mut [Hunter], stamina: f32) {
        let Some(quarry) = pack[0].hunt.state.quarry.and_then(|quarry| self.field.quarry(quarry)) else {
            return pack.iter_mut().for_each(|hunter| hunter.hunt.forget());
        };
        for Hunter { hunt: Hunt { state, .. }, position, agent, .. } in &mut *pack {
            let post = self.field.walls.free(quarry.position + state.post, agent.radius);
            let is_placed = self.field.way(*position, post).length() <= PLACED * quarry.ring;
            state.phase = if is_placed { HuntPhase::Waiting } else { HuntPhase::Stalking };
        }
        // Prey that is fleeing from someone else may yet run into the ring.
        let is_seen =
            |hunter: &Hunter| self.field.way(hunter.position, quarry.position).length() < quarry.ring;
        if pack.iter().all(|hunter| hunter.hunt.state.phase == HuntPhase::Waiting)
            || pack[0].hunt.state.clock <= 0.0
            || quarry.is_alarmed && pack.iter().any(is_seen)
        {
            for Hunter { hunt: Hunt { state, .. }, .. } in pack {
                (state.phase, state.clock) = (HuntPhase::Chasing, stamina);
            }
        }
    }

    /// Lets each hunter turn on prey that passes closer. Returns whether any of them still has a quarry.
    fn chase(&self, pack: &mut [Hunter]) -> bool {
        for hunter in &mut *pack {
            let quarry = match hunter.hunt.state.quarry.and_then(|quarry| self.field.quarry(quarry)) {
                Some(current) => self.field.passing(hunter, &current, self.dt, self.hunts).or(Some(current)),
                None => self.field.easiest(hunter, self.hunts),
            };
            hunter.hunt.state.quarry = quarry.map(|quarry| quarry.entity);
        }
        pack.iter().any(|hunter| hunter.hunt.state.quarry.is_some())
    }
}
