use bevy::prelude::*;
use std::{collections::VecDeque, sync::Arc};
use steerlib::internal::traffic::{Detour, DetourSearch};

/// How many long searches take turns. Any more fail, and their agents ask again later.
const MAX_RUNNING: usize = 8;

/// The work of setting a search up.
const SET_UP: usize = 32;

/// An agent, and the number of its request.
pub(super) type Ticket = (Entity, u64);

/// Those who ask for detours.
pub(super) trait DetourClients {
    /// Whether the request still stands.
    fn is_waiting(&self, ticket: Ticket) -> bool;

    fn start(&mut self, entity: Entity) -> Option<DetourSearch>;

    fn answer(&mut self, entity: Entity, detour: Option<Detour>);
}

/// The agents that wait for a detour. Those who are blocked go before those who are only slowed.
#[derive(Clone, Default)]
pub(super) struct DetourQueue {
    pub waiting: [VecDeque<Ticket>; 2],
    /// Clones share a search until one carries on with it.
    pub running: VecDeque<(Ticket, Arc<DetourSearch>)>,
    pub requests: u64,
}

impl DetourQueue {
    /// Returns the number of the request.
    pub fn push(&mut self, entity: Entity, is_blocked: bool) -> u64 {
        self.requests += 1;
        self.waiting[usize::from(!is_blocked)].push_back((entity, self.requests));
        self.requests
    }

    /// Does about `budget` work: half on the first turns of new searches, and the rest on long ones.
    pub fn work(&mut self, budget: usize, clients: &mut impl DetourClients) {
        let (mut work, turn) = (0, budget.div_ceil(2));
        while work < turn
            && let Some(ticket) = self.waiting.iter_mut().find_map(VecDeque::pop_front)
        {
            match clients.is_waiting(ticket).then(|| clients.start(ticket.0)) {
                Some(Some(search)) => {
                    work += SET_UP + self.advance((ticket, Arc::new(search)), turn, clients)
                }
                Some(None) => clients.answer(ticket.0, None),
                None => {}
            }
        }
        self.running.retain(|&(ticket, _)| clients.is_waiting(ticket));
        if let Some(job) = self.running.pop_front() {
            self.advance(job, budget.saturating_sub(work).max(turn), clients);
        }
    }

    /// Gives a search one turn, and returns the work done.
    fn advance(
        &mut self,
        (ticket, mut search): (Ticket, Arc<DetourSearch>),
        turn: usize,
        clients: &mut impl DetourClients,
    ) -> usize {
        let mut work = 0;
        if Arc::make_mut(&mut search).advance(&mut work, turn) || self.running.len() == MAX_RUNNING {
            clients.answer(ticket.0, search.detour());
        } else {
            self.running.push_back((ticket, search));
        }
        work
    }
}
