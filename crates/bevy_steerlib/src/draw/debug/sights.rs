//! How far and how wide each rule looks.

use super::{DebugDraw, selection::Selected};
use crate::{
    agent::{Agent, LayerFilter},
    behaviours::{Alignment, Cohesion, School, Separation},
    steering::Behaviour,
};
use bevy::prelude::*;

/// The behaviours that look at neighbours.
pub(super) type NeighbourRules =
    AnyOf<(&'static Separation, &'static Alignment, &'static Cohesion, &'static School)>;

/// The search area of one rule or zone.
pub(super) struct Cone {
    pub radius: f32,
    pub degrees: f32,
    pub layers: LayerFilter,
    color: Color,
}

impl Cone {
    fn of<B: Behaviour>(rule: &B, radius: f32, degrees: f32, layers: LayerFilter) -> Option<Self> {
        rule.is_active().then(|| Self { radius, degrees, layers, color: DebugDraw::color_of::<B>() })
    }
}

/// The view cones of an agent's active [`NeighbourRules`].
pub(super) fn of(
    agent: &Agent,
    (separation, alignment, cohesion, school): (
        Option<&Separation>,
        Option<&Alignment>,
        Option<&Cohesion>,
        Option<&School>,
    ),
) -> impl Iterator<Item = Cone> {
    let rules = [
        separation.and_then(|rule| Cone::of(rule, rule.radius_for(agent), rule.view_degrees, rule.layers)),
        alignment.and_then(|rule| Cone::of(rule, rule.radius_for(agent), rule.view_degrees, rule.layers)),
        cohesion.and_then(|rule| Cone::of(rule, rule.radius_for(agent), rule.view_degrees, rule.layers)),
    ];
    let zones = school.map(|school| {
        school.zones(agent.radius).map(|radius| Cone::of(school, radius, school.view_degrees, school.layers))
    });
    rules.into_iter().chain(zones.unwrap_or_default()).flatten()
}

pub(super) fn draw(selected: Selected<NeighbourRules>, mut gizmos: Gizmos) {
    for (drawn, rules) in selected.iter() {
        for Cone { radius, degrees, color, .. } in of(&drawn.agent, rules) {
            let color = color.with_alpha(if drawn.marked { 0.5 } else { 0.12 });
            let (angle, heading) = (degrees.to_radians(), drawn.motion.heading());
            let [right, left] = [-0.5, 0.5].map(|side| heading.rotate(Vec2::from_angle(side * angle)));
            // An arc starts from its own +y.
            let start = Rot2::radians(Vec2::Y.angle_to(right));
            gizmos.arc_2d(Isometry2d::new(drawn.position, start), angle, radius, color).resolution(48);
            if degrees < 360.0 {
                gizmos.linestrip_2d(
                    [right, Vec2::ZERO, left].map(|edge| drawn.position + edge * radius),
                    color,
                );
            }
        }
    }
}
