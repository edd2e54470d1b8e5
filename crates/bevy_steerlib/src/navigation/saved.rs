//! The planner as it is stored.

use super::{
    detour_queue::{DetourQueue, Ticket},
    plan::Planner,
    traffic::entity_of,
};
use bevy::{ecs::entity::MapEntities, prelude::*};
use serde::{Deserialize, Serialize};
use std::sync::Arc;
use steerlib::internal::{
    saved::{LoadError, Loader, SavedRouter, WallTable, keys_mut},
    traffic::SavedDetourSearch,
};

/// The bits of an entity, and the number of its request.
type SavedTicket = (u64, u64);

#[derive(Serialize, Deserialize)]
pub(crate) struct SavedPlanner {
    router: SavedRouter,
    #[serde(default)]
    views: Vec<(u32, SavedRouter)>,
    waiting_detours: [Vec<SavedTicket>; 2],
    running_detours: Vec<(SavedTicket, SavedDetourSearch)>,
    detour_requests: u64,
    walls_version: u64,
    has_walls: bool,
    in_use: bool,
}

impl Planner {
    pub(crate) fn save(&self, table: &mut WallTable) -> SavedPlanner {
        let Self { ref router, ref views, ref detours, version, has_walls, in_use, pending: _ } = *self;
        let DetourQueue { waiting, running, requests } = detours;
        let ticket = |&(entity, number): &Ticket| (entity.to_bits(), number);
        SavedPlanner {
            router: SavedRouter::new(router, table, Entity::to_bits),
            views: views
                .iter()
                .map(|(&view, it)| (view, SavedRouter::new(it, table, Entity::to_bits)))
                .collect(),
            waiting_detours: waiting.each_ref().map(|tickets| tickets.iter().map(ticket).collect()),
            running_detours: running
                .iter()
                .map(|(it, search)| (ticket(it), SavedDetourSearch::new(search, table)))
                .collect(),
            detour_requests: *requests,
            walls_version: version,
            has_walls,
            in_use,
        }
    }
}

impl SavedPlanner {
    pub fn load(self, loader: &mut Loader) -> Result<Planner, LoadError> {
        let ticket = |(bits, number): SavedTicket| (entity_of(bits), number);
        let router = self.router.load(loader, entity_of)?;
        let views = self.views.into_iter().map(|(view, router)| Ok((view, router.load(loader, entity_of)?)));
        let views = views.collect::<Result<_, LoadError>>()?;
        let running = self
            .running_detours
            .into_iter()
            .map(|(it, search)| Ok((ticket(it), Arc::new(search.load(loader)?))));
        let detours = DetourQueue {
            waiting: self.waiting_detours.map(|tickets| tickets.into_iter().map(ticket).collect()),
            running: running.collect::<Result<_, LoadError>>()?,
            requests: self.detour_requests,
        };
        let Self { walls_version: version, has_walls, in_use, .. } = self;
        Ok(Planner { router, views, detours, version, has_walls, in_use, pending: Vec::new() })
    }
}

impl MapEntities for Planner {
    fn map_entities<M: EntityMapper>(&mut self, mapper: &mut M) {
        let DetourQueue { waiting, running, .. } = &mut self.detours;
        let tickets = waiting.iter_mut().flatten().chain(running.iter_mut().map(|(ticket, _)| ticket));
        let keys = self.views.values_mut().chain([&mut self.router]).flat_map(keys_mut);
        for entity in keys.chain(tickets.map(|(entity, _)| entity)) {
            entity.map_entities(mapper);
        }
    }
}
