//! How a forager moves in each phase.

use super::{Forage, ForagePhase::*, outlook::Outlook, route};
use crate::{
    agent::AgentStatus,
    navigation::{Journey, NavigateTo},
    steering::{Sighting, Subject},
    world::Walls,
};
use bevy::prelude::*;
use rand::RngExt;
use std::{f32::consts::TAU, ops::Range};
use steerlib::{math, steer};

/// At home and on a food site it goes at this share of its top speed.
const AMBLE: f32 = 0.3;

/// The seconds from one stroll to the next.
const PAUSE: Range<f32> = 2.0..7.0;

/// How fast a roamer falls in with the herd, in radians a second, and how far it strays in one.
const CONFORMITY: f32 = 6.0;
const WHIM: f32 = 0.5;

/// A roamer turns away from a wall this many radii ahead.
const FEELER: f32 = 3.0;

/// It walks with its partner at this many times the sum of their radii.
const ABREAST: f32 = 1.6;

/// The velocity that it wants.
pub(super) fn velocity(
    forage: &mut Forage,
    agent: &mut Subject,
    outlook: &Outlook,
    walls: &Walls,
    navigation: Option<(Mut<NavigateTo>, &Journey)>,
) -> Vec2 {
    let sight = forage.sight_of(agent.radius);
    let pull = outlook.peers.company.pull(sight) * forage.sociability;
    let goal = far_goal(forage, agent, outlook);
    let route =
        navigation.and_then(|navigation| route::way_to(goal.map(|goal| goal.position), agent, navigation));
    if let Some(goal) = goal {
        let way = route.unwrap_or_else(|| make_for(forage, agent, walls, goal.offset).normalize_or_zero());
        return (way + pull).normalize_or(way) * agent.max_speed;
    }
    let amble = AMBLE * agent.max_speed;
    match (forage.state.phase, outlook.partner) {
        (Searching, _) => roam(forage, agent, walls, pull) * agent.max_speed,
        (Approaching | Feeding, _) => outlook
            .site
            .map_or(Vec2::ZERO, |site| math::limit(steer::arrive(agent, site.offset, Vec2::ZERO), amble)),
        (Gathering, _) => {
            agent.report(AgentStatus::Waiting);
            math::limit(steer::arrive(agent, outlook.peers.company.middle(), Vec2::ZERO), amble)
        }
        (Rejoining, partner) => {
            make_for(forage, agent, walls, partner.map_or(outlook.home, |(_, partner)| partner).offset)
        }
        (Reunited, Some((_, partner))) => {
            let gap = math::limit(partner.offset, ABREAST * (agent.radius + partner.radius));
            steer::arrive(agent, partner.offset - gap, partner.velocity)
        }
        _ => stroll(forage, agent, walls, outlook.home.offset),
    }
}

/// Where it is bound, if that is far enough to need a route.
fn far_goal(forage: &Forage, agent: &Subject, outlook: &Outlook) -> Option<Sighting> {
    let is_far = |place: &Sighting| !place.is_within(Some(forage.outskirts_of(agent.radius)));
    match forage.state.phase {
        Searching => outlook.grounds.filter(|grounds| forage.state.bearing.is_none() && is_far(grounds)),
        Approaching => outlook.site,
        Returning => Some(outlook.home),
        Guarding => Some(outlook.home).filter(is_far),
        Feeding | Gathering | Rejoining | Reunited => None,
    }
}

/// A goal inside a wall stands for the nearest place outside it.
fn make_for(forage: &mut Forage, agent: &Subject, walls: &Walls, offset: Vec2) -> Vec2 {
    go_round(forage, agent, walls, walls.free(agent.position + offset, agent.radius) - agent.position)
}

fn go_round(forage: &mut Forage, agent: &Subject, walls: &Walls, offset: Vec2) -> Vec2 {
    forage
        .state
        .bypass
        .steer(agent, walls, offset)
        .unwrap_or_else(|| steer::arrive(agent, offset, Vec2::ZERO))
}

/// The way that one goes who has no better idea than the herd's.
fn roam(forage: &mut Forage, agent: &mut Subject, walls: &Walls, pull: Vec2) -> Vec2 {
    let old = forage.state.bearing.unwrap_or(agent.heading);
    let whim = WHIM * agent.dt.sqrt() * math::normal(agent.rng());
    let mut new = (old + old.perp() * whim + pull * (CONFORMITY * agent.dt)).normalize_or(old);
    if !walls.is_clear(agent.position, agent.position + new * (FEELER * agent.radius), 0.0) {
        new = math::direction(TAU * agent.rng().random::<f32>());
    }
    *forage.state.bearing.insert(new)
}

fn stroll(forage: &mut Forage, agent: &mut Subject, walls: &Walls, home: Vec2) -> Vec2 {
    forage.state.pause -= agent.dt;
    if forage.state.pause <= 0.0 {
        let (territory, rng) = (forage.territory_of(agent.radius), agent.rng());
        let spot = math::direction(TAU * rng.random::<f32>()) * (territory * rng.random::<f32>().sqrt());
        forage.state.pause = rng.random_range(PAUSE);
        let nest = agent.position + home;
        let end = if walls.is_clear(nest, nest + spot, 0.0) { nest + spot } else { nest };
        forage.state.spot = walls.free(end, agent.radius) - nest;
    }
    let offset = home + forage.state.spot;
    // Stopping short lets it stand still where a neighbour has the very spot.
    if offset.length() <= 1.5 * agent.radius {
        return Vec2::ZERO;
    }
    math::limit(go_round(forage, agent, walls, offset), AMBLE * agent.max_speed)
}
