//! When a forager moves on from one phase to the next.

use super::{
    CameHome, Forage,
    ForagePhase::*,
    FoundFood, Sated, SetOff,
    family::{self, Families},
    outlook::Outlook,
    roll::{Member, Roll},
    walk,
};
use crate::{
    agent::Motion,
    life::{Hunger, food::FoodSites},
    navigation::{Journey, NavigateTo},
    runtime::OrderedCommands,
    steering::{Neighbours, Steer, Subject, Target, Targets},
    world::Walls,
};
use bevy::{ecs::system::SystemParam, prelude::*};
use std::cmp::Reverse;

/// Two have met within this many times the sum of their radii.
const GREETING: f32 = 2.0;

/// The seconds that it stays at home at the least, when nobody relieves it.
const REST: f32 = 2.0;

/// The fullness at which it stops eating.
const FULL: f32 = 0.99;

#[derive(SystemParam)]
pub(super) struct Surroundings<'w, 's> {
    roll: Res<'w, Roll>,
    motions: Query<'w, 's, &'static Motion>,
    families: Families<'w, 's>,
    targets: Targets<'w, 's>,
    neighbours: Neighbours<'w>,
    sites: Res<'w, FoodSites>,
    walls: Res<'w, Walls>,
    ordered: Res<'w, OrderedCommands>,
}

pub(super) fn steer(
    mut steer: Steer<Forage, (Option<&Hunger>, Option<(&mut NavigateTo, &Journey)>)>,
    around: Surroundings,
) {
    steer.each_with(|forage, agent, (hunger, navigation)| {
        let outlook = around.outlook(forage, agent, hunger.map_or(1.0, |hunger| hunger.fullness))?;
        forage.state.nest = Some(outlook.home.position);
        around.advance(forage, agent, &outlook);
        around.mind_young(forage, agent, &outlook);
        let wanted = walk::velocity(forage, agent, &outlook, &around.walls, navigation);
        Some(agent.ease_to(wanted))
    });
}

impl Surroundings<'_, '_> {
    /// It is `None` for one that is too young to forage.
    fn outlook(&self, forage: &Forage, agent: &Subject, fullness: f32) -> Option<Outlook> {
        let member = |entity| self.roll.get(self.motions.get(entity).ok()?);
        let see = |target: Target| self.targets.sight(agent.entity, agent.position, target);
        let (own, partner) = (member(agent.entity)?, self.families.partner(agent.entity).and_then(member));
        let claim = |member: &Member| (member.has_home, Reverse(member.id));
        let home = see(partner.filter(|partner| claim(partner) > claim(&own)).unwrap_or(own).nest.into())?;
        let partner = partner
            .filter(|partner| partner.phase.is_at_home())
            .and_then(|partner| Some((partner, see(partner.entity.into())?)))
            .filter(|(_, seen)| seen.offset.distance(home.offset) <= forage.outskirts_of(agent.radius));
        // It keeps to its site even if the way there leads out of range.
        let site = forage.state.site.and_then(|entity| {
            see(entity.into()).filter(|seen| {
                self.sites.noticed(seen.position, agent.layers).any(|site| site.entity == entity)
            })
        });
        let peers = self.roll.peers(agent, own.phase, forage.sight_of(agent.radius), &self.neighbours);
        Some(Outlook { home, partner, grounds: see(forage.grounds), site, peers, fullness })
    }

    fn advance(&self, forage: &mut Forage, agent: &Subject, outlook: &Outlook) {
        let (entity, state) = (agent.entity, forage.state);
        let next = match state.phase {
            Guarding if self.is_free_to_go(forage, agent, outlook) => {
                agent.trigger(SetOff { entity });
                return forage.state.set_off();
            }
            Searching | Approaching | Feeding if state.away > forage.patience => Returning,
            Searching => {
                let noticed = self.sites.noticed(agent.position, agent.layers);
                let nearest =
                    noticed.min_by(|a, b| a.offset.length_squared().total_cmp(&b.offset.length_squared()));
                let Some(site) = nearest else { return };
                agent.trigger(FoundFood { entity, site: site.entity });
                forage.state.site = Some(site.entity);
                Approaching
            }
            Approaching | Feeding => match self.sites.under(agent.position, agent.layers) {
                Some(site) if outlook.fullness >= FULL => {
                    agent.trigger(Sated { entity, site: site.entity });
                    forage.state.fed = true;
                    Gathering
                }
                Some(_) => Feeding,
                None if outlook.site.is_some() => Approaching,
                None => Searching,
            },
            Gathering
                if outlook.peers.are_leaving
                    || outlook.peers.company.count() + 1 >= forage.herd_size
                    || state.clock >= forage.wait =>
            {
                Returning
            }
            Returning if self.is_near_home(forage, agent, outlook) => Rejoining,
            Rejoining if !outlook.home.is_within(Some(2.0 * forage.outskirts_of(agent.radius))) => Returning,
            Rejoining => {
                let goal = outlook.partner.map_or(outlook.home, |(_, partner)| partner);
                let offset = self.walls.free(goal.position, agent.radius) - goal.position + goal.offset;
                if offset.length() > GREETING * (agent.radius + goal.radius) + agent.max_speed * agent.dt {
                    return;
                }
                self.take_over(agent);
                let partner = outlook.partner.map(|(partner, _)| partner.entity);
                agent.trigger(CameHome { entity, partner, fed: state.fed });
                if partner.is_some() { Reunited } else { Guarding }
            }
            Reunited if state.clock >= forage.reunion || outlook.partner.is_none() => Guarding,
            phase => phase,
        };
        if next != state.phase {
            forage.state.enter(next);
        }
    }

    fn is_free_to_go(&self, forage: &Forage, agent: &Subject, outlook: &Outlook) -> bool {
        let clock = forage.state.clock;
        match outlook.partner {
            Some((partner, _)) if partner.is_active => {
                partner.phase == Guarding && (clock, agent.id) > (partner.clock, partner.id)
            }
            _ => {
                let has_nobody = || {
                    self.families.partner(agent.entity).is_none() && !self.families.has_young(agent.entity)
                };
                clock > REST && (outlook.fullness < forage.hungry || has_nobody())
            }
        }
    }

    /// A home just behind a wall is not near yet.
    fn is_near_home(&self, forage: &Forage, agent: &Subject, outlook: &Outlook) -> bool {
        let home = outlook.home;
        home.is_within(Some(forage.outskirts_of(agent.radius))) && {
            let door = self.walls.free(home.position, agent.radius) - home.position + home.offset;
            self.walls.is_clear(agent.position, agent.position + door, 0.0)
        }
    }

    fn take_over(&self, agent: &Subject) {
        let (entity, partner) = (agent.entity, self.families.partner(agent.entity));
        self.ordered.queue(agent.id.get(), move |world| {
            partner.into_iter().chain([entity]).for_each(|parent| family::hand_over(world, parent, entity));
        });
    }

    /// Keeps the young with a parent who is at home, whoever they were born or left to.
    fn mind_young(&self, forage: &Forage, agent: &Subject, outlook: &Outlook) {
        let (entity, id) = (agent.entity, agent.id.get());
        if forage.state.phase.is_at_home() {
            if self.families.is_awaited(entity) {
                self.ordered.queue(id, move |world| family::hand_over(world, entity, entity));
            }
        } else if self.families.has_young(entity) {
            let partner = outlook.partner.map(|(partner, _)| partner.entity);
            self.ordered.queue(id, move |world| match partner {
                Some(partner) => family::hand_over(world, entity, partner),
                None => family::leave_behind(world, entity),
            });
        }
    }
}
