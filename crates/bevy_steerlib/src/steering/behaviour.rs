use crate::runtime::validate::Validate;
use bevy::{ecs::component::Mutable, prelude::*};

/// A component that proposes accelerations for its agent.
///
/// A behaviour is a component, and a system that is registered with [`add_behaviour`](crate::AddBehaviour::add_behaviour).
///
/// ```
/// # use bevy::prelude::*;
/// # use bevy_steerlib::prelude::*;
/// /// Circles the origin.
/// #[derive(Component)]
/// #[require(Agent)]
/// struct Orbit;
///
/// impl Validate for Orbit {}
/// impl Behaviour for Orbit {}
///
/// fn orbit(mut steer: Steer<Orbit>) {
///     steer.each(|_, agent| Some(agent.ease_to(agent.position.perp().normalize_or_zero() * agent.max_speed)));
/// }
///
/// App::new().add_plugins(SteeringPlugin::default()).add_behaviour::<Orbit, _>(orbit);
/// ```
#[doc(alias = "Behavior")]
pub trait Behaviour: Component<Mutability = Mutable> + Validate {
    /// What its proposal is multiplied by. Default: 1.
    fn weight(&self) -> f32 {
        1.0
    }

    /// Its rank, for the blends that go by rank. Higher comes first. Default: 0.
    fn priority(&self) -> i8 {
        0
    }

    /// Whether it is switched on. Default: true.
    fn enabled(&self) -> bool {
        true
    }

    /// Whether it steers away from something. [`BlendMode::Context`](crate::BlendMode::Context) then treats the
    /// opposite direction as a danger. Default: false.
    fn avoids(&self) -> bool {
        false
    }

    /// Whether it is switched on and has any weight.
    #[inline]
    fn is_active(&self) -> bool {
        self.enabled() && self.weight() != 0.0
    }
}
