use crate::steering::prelude::*;
use steerlib::{
    internal::flock::{FlockForces, Perception},
    math::Cone,
};

/// A rule that the fused pass serves.
pub(super) trait Rule: Behaviour {
    /// Whether a zero force counts as no proposal, which lets the agent brake.
    const SKIPS_ZERO: bool;

    fn view(&self, agent: &Agent) -> RuleView;

    fn force(forces: &FlockForces) -> Vec2;
}

/// Makes a struct with the fields `radius`, `view_degrees` and `layers` a [`Rule`]. `default_radius` is in multiples of
/// the agent's radius, and `force` names a field of [`FlockForces`].
macro_rules! rule {
    ($type:ident, default_radius: $radii:literal, skips_zero: $skips_zero:literal, force: $force:ident) => {
        impl $type {
            #[inline]
            pub(crate) fn radius_for(&self, agent: &Agent) -> f32 {
                self.radius.unwrap_or($radii * agent.radius)
            }
        }

        impl Validate for $type {
            fn validate(&self) -> Result<(), InvalidField> {
                self.view(&Agent::default()).validate()
            }
        }

        impl Rule for $type {
            const SKIPS_ZERO: bool = $skips_zero;

            #[inline]
            fn view(&self, agent: &Agent) -> RuleView {
                RuleView::new(self.radius_for(agent), self.view_degrees, self.layers.resolve(agent.layers))
            }

            #[inline]
            fn force(forces: &FlockForces) -> Vec2 {
                forces.$force
            }
        }
    };
}
pub(super) use rule;

/// A [`Perception`] before its cosine has been worked out, which makes it cheap to compare.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct RuleView {
    radius: f32,
    view_degrees: f32,
    layers: Layers,
}

impl RuleView {
    pub const NONE: Self = Self::new(0.0, 360.0, Layers::ALL);

    pub const fn new(radius: f32, view_degrees: f32, layers: Layers) -> Self {
        Self { radius, view_degrees, layers }
    }

    #[inline]
    pub fn of(rule: Option<&impl Rule>, agent: &Agent) -> Self {
        rule.filter(|rule| rule.is_active()).map_or(Self::NONE, |rule| rule.view(agent))
    }

    pub fn perception(self) -> Perception {
        Perception::new(self.radius, Cone::from_degrees(self.view_degrees), self.layers.0)
    }
}

impl Validate for RuleView {
    fn validate(&self) -> Result<(), InvalidField> {
        validate::non_negative("radius", self.radius)?;
        validate::within("view_degrees", self.view_degrees, 0.0..=360.0)
    }
}

#[inline]
pub(super) fn weight(rule: Option<&impl Rule>) -> f32 {
    rule.filter(|rule| rule.enabled()).map_or(0.0, Behaviour::weight)
}

/// Adds the rule's own proposal to the record. The sum of all three has been accumulated already.
pub(super) fn record<R: Rule>(rule: Option<&R>, all: &FlockForces, agent: &Agent, steering: &mut Steering) {
    let force = R::force(all);
    if let Some(rule) = rule.filter(|rule| rule.is_active() && !(R::SKIPS_ZERO && force == Vec2::ZERO)) {
        steering.record_proposal(rule, force * agent.max_acceleration, None);
    }
}
