//! Forms packs, and takes each through its hunt.

use super::{
    Hunt, HuntPhase, HuntState,
    hunter::Hunter,
    prey::{PreyQuery, PreyView},
};
use crate::{
    life::{ChaseEnded, Hunger, Life},
    runtime::OrderedCommands,
    steering::prelude::*,
};
use steerlib::internal::hunt;

/// A roamer looks for prey this many seconds apart.
const SEARCH_INTERVAL: f32 = 0.25;

/// It hunts while its fullness is below this.
const FULL: f32 = 0.85;

/// It is at its post within this fraction of the ring's radius.
const AT_POST: f32 = 0.25;

/// Those who cut an animal out stand this many times their summed radii from it, and from each other.
const CUT_SPACING: f32 = 1.8;

struct PackPlanner<'a, 'w, 's> {
    prey: &'a PreyQuery<'w, 's>,
    /// Whether an entity is a hunter.
    is_hunter: &'a dyn Fn(Entity) -> bool,
    ordered: &'a OrderedCommands,
    dt: f32,
}

pub(in crate::life) fn update_packs(
    mut agents: Query<(Entity, &AgentId, &Agent, &Motion, &mut Hunt, Option<&Life>, Option<&Hunger>)>,
    prey: PreyQuery,
    ordered: Res<OrderedCommands>,
    time: Res<Time>,
    mut hunters: Local<Vec<Hunter>>,
) {
    let dt = time.delta_secs();
    for (entity, &id, &agent, motion, mut hunt, life, hunger) in &mut agents {
        let hunt = hunt.bypass_change_detection();
        if !motion.is_steered() || !hunt.is_active() {
            hunt.reset();
            continue;
        }
        hunt.state.timer -= dt;
        if hunt.state.phase == HuntPhase::Resting && hunt.state.timer <= 0.0 {
            hunt.reset();
        }
        let can_hunt = life.is_none_or(Life::is_adult) && hunger.is_none_or(|hunger| hunger.fullness < FULL);
        let (position, velocity) = (motion.position, motion.velocity);
        hunters.push(Hunter { hunt: *hunt, agent, position, velocity, entity, id, can_hunt });
    }
    hunters.sort_unstable_by_key(|hunter| (hunter.hunt.state.pack_id, hunter.id));

    let plan =
        PackPlanner { prey: &prey, is_hunter: &|entity| agents.contains(entity), ordered: &ordered, dt };
    let solo = hunters.partition_point(|hunter| hunter.hunt.state.pack_id.is_none());
    let (solo, packs) = hunters.split_at_mut(solo);
    packs
        .chunk_by_mut(|a, b| a.hunt.state.pack_id == b.hunt.state.pack_id)
        .for_each(|pack| plan.update_pack(pack));
    (0..solo.len()).for_each(|caller| plan.form_pack(solo, caller, packs));

    for hunter in hunters.drain(..) {
        if let Ok((.., mut hunt, _, _)) = agents.get_mut(hunter.entity) {
            hunt.bypass_change_detection().state = hunter.hunt.state;
        }
    }
}

impl PackPlanner<'_, '_, '_> {
    /// Lets one roamer look for prey, and call the nearest of its peers to a hunt.
    fn form_pack(&self, hunters: &mut [Hunter], caller: usize, packs: &[Hunter]) {
        let me = hunters[caller];
        if !me.is_free() || me.hunt.state.timer > 0.0 {
            return;
        }
        hunters[caller].hunt.state.timer = SEARCH_INTERVAL;
        let Some(first_choice) = self.prey.cheapest(&me, self.is_hunter) else { return };
        // If it was fought off, its last pack may still be hunting under its id.
        if packs.iter().any(|other| other.hunt.state.pack_id == Some(me.id)) {
            return;
        }

        let earshot = me.hunt.earshot.unwrap_or(me.hunt.sight_for(me.agent.radius));
        let distance = |at: usize| self.prey.offset(me.position, hunters[at].position).length();
        let hears = |&at: &usize| {
            hunters[at].is_free() && hunters[at].agent.layers == me.agent.layers && distance(at) <= earshot
        };
        let mut pack: Vec<usize> = (0..hunters.len()).filter(hears).collect();
        pack.sort_by(|&a, &b| (a != caller).cmp(&(b != caller)).then(distance(a).total_cmp(&distance(b))));
        pack.truncate(me.hunt.pack_size as usize);

        // Each proposes its own choice, and the pack takes the one with the lowest summed cost.
        let cost =
            |quarry: &PreyView| pack.iter().map(|&at| self.prey.cost(&hunters[at], quarry)).sum::<f32>();
        let choices = pack[1..].iter().filter_map(|&at| self.prey.cheapest(&hunters[at], self.is_hunter));
        let quarry =
            choices.fold(first_choice, |best, next| if cost(&next) < cost(&best) { next } else { best });

        let mut posts: Vec<_> =
            pack.iter().map(|&at| (at, self.prey.offset(quarry.position, hunters[at].position))).collect();
        hunt::assign_posts(&mut posts, |(_, offset)| offset);
        for (at, post) in posts {
            let (pack_id, timer, post) = (Some(me.id), me.hunt.patience, post * quarry.ring);
            hunters[at].hunt.state = HuntState {
                phase: HuntPhase::Stalking,
                timer,
                pack_id,
                quarry: Some(quarry.entity),
                post,
                ..default()
            };
        }
    }

    fn update_pack(&self, pack: &mut [Hunter]) {
        let Hunter { entity, id, hunt: Hunt { state, stamina, .. }, .. } = pack[0];
        if state.phase == HuntPhase::CuttingOut {
            self.cut_out(pack, stamina);
        } else if state.phase != HuntPhase::Chasing {
            self.surround(pack, stamina);
        } else if state.timer <= 0.0 || !self.chase(pack) {
            self.ordered.trigger(id.get(), ChaseEnded { entity, hunters: pack.len(), caught: false });
            pack.iter_mut().for_each(|hunter| hunter.hunt.start_resting());
        }
    }

    fn surround(&self, pack: &mut [Hunter], stamina: f32) {
        let Some(quarry) = pack[0].hunt.state.quarry.and_then(|quarry| self.prey.get(quarry)) else {
            return pack.iter_mut().for_each(|hunter| hunter.hunt.reset());
        };
        for Hunter { hunt: Hunt { state, .. }, position, agent, .. } in &mut *pack {
            let post =
                self.prey.walls.for_layers(agent.layers).free(quarry.position + state.post, agent.radius);
            let is_placed = self.prey.offset(*position, post).length() <= AT_POST * quarry.ring;
            state.phase = if is_placed { HuntPhase::Waiting } else { HuntPhase::Stalking };
        }
        // Prey that is fleeing from someone else may yet run into the ring.
        let is_seen =
            |hunter: &Hunter| self.prey.offset(hunter.position, quarry.position).length() < quarry.ring;
        if pack.iter().all(|hunter| hunter.hunt.state.phase == HuntPhase::Waiting)
            || pack[0].hunt.state.timer <= 0.0
            || quarry.is_alarmed && pack.iter().any(is_seen)
        {
            let phase = if pack[0].hunt.cuts_out { HuntPhase::CuttingOut } else { HuntPhase::Chasing };
            enter(pack, phase, stamina);
        }
    }

    /// Lines the pack up between its target and the herd, until the target is alone or the pack is out of breath.
    fn cut_out(&self, pack: &mut [Hunter], stamina: f32) {
        let quarry = pack[0].hunt.state.quarry.and_then(|quarry| self.prey.get(quarry));
        let herd = quarry.and_then(|quarry| self.prey.towards_herd(&quarry));
        let Some((quarry, herd)) = quarry.zip(herd).filter(|_| pack[0].hunt.state.timer > 0.0) else {
            return enter(pack, HuntPhase::Chasing, stamina);
        };
        let middle = 0.5 * (pack.len() - 1) as f32;
        for (rank, hunter) in pack.iter_mut().enumerate() {
            let apart = CUT_SPACING * (hunter.agent.radius + quarry.radius);
            hunter.hunt.state.post = (herd + herd.perp() * (rank as f32 - middle)) * apart;
        }
    }

    /// Lets each hunter switch to prey that passes closer. Returns whether any still has a target.
    fn chase(&self, pack: &mut [Hunter]) -> bool {
        for hunter in &mut *pack {
            let quarry = match hunter.hunt.state.quarry.and_then(|quarry| self.prey.get(quarry)) {
                Some(current) => {
                    self.prey.closer(hunter, &current, self.dt, self.is_hunter).or(Some(current))
                }
                None => self.prey.cheapest(hunter, self.is_hunter),
            };
            hunter.hunt.state.quarry = quarry.map(|quarry| quarry.entity);
        }
        pack.iter().any(|hunter| hunter.hunt.state.quarry.is_some())
    }
}

fn enter(pack: &mut [Hunter], phase: HuntPhase, seconds: f32) {
    for Hunter { hunt: Hunt { state, .. }, .. } in pack {
        (state.phase, state.timer) = (phase, seconds);
    }
}
