use crate::{
    agent::{Agent, Layers, Steering},
    runtime::validate::{self, InvalidField, Validate},
    steering::Behaviour,
};
use bevy::prelude::*;
use steerlib::{
    internal::flock::{Sight, Urges},
    math::Cone,
};

/// One of the three rules that the fused pass serves.
pub(super) trait Rule: Behaviour {
    /// Whether the rule abstains when it has nothing to ask, and so lets the agent brake.
    const ABSTAINS: bool;

    /// Whom the rule sees on behalf of `agent`.
    fn outlook(&self, agent: &Agent) -> Outlook;

    /// The rule's part of the pass's result.
    fn urge(urges: &Urges) -> Vec2;
}

/// A [`Sight`] before its cosine has been worked out, which makes it cheap to compare.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Outlook {
    radius: f32,
    view_degrees: f32,
    layers: Layers,
}

impl Outlook {
    pub const BLIND: Self = Self::new(0.0, 360.0, Layers::ALL);

    pub const fn new(radius: f32, view_degrees: f32, layers: Layers) -> Self {
        Self { radius, view_degrees, layers }
    }

    #[inline]
    pub fn of(rule: Option<&impl Rule>, agent: &Agent) -> Self {
        rule.filter(|rule| rule.is_active()).map_or(Self::BLIND, |rule| rule.outlook(agent))
    }

    pub fn sight(self) -> Sight {
        Sight::new(self.radius, Cone::from_degrees(self.view_degrees), self.layers.0)
    }
}

impl Validate for Outlook {
    fn validate(&self) -> Result<(), InvalidField> {
        validate::non_negative("radius", self.radius)?;
        validate::within("view_degrees", self.view_degrees, 0.0..=360.0)
    }
}

#[inline]
pub(super) fn weight(rule: Option<&impl Rule>) -> f32 {
    rule.filter(|rule| rule.enabled()).map_or(0.0, Behaviour::weight)
}

/// Adds the rule's own proposal to the record. The sum of all three has been tallied already.
pub(super) fn note<R: Rule>(rule: Option<&R>, urges: &Urges, agent: &Agent, steering: &mut Steering) {
    let urge = R::urge(urges);
    if let Some(rule) = rule.filter(|rule| rule.is_active() && !(R::ABSTAINS && urge == Vec2::ZERO)) {
        steering.note(rule, urge * agent.max_acceleration, None);
    }
}
