//! Live settings of the three flocking rules, which outlast a change of count but not a reset or a reload.

use std::marker::PhantomData;

use bevy::prelude::*;
use bevy_steerlib::prelude::*;

use crate::scenes::{Opened, Playing, Reset};

/// A behaviour that the controls can weigh and switch off.
pub(crate) trait Rule: Behaviour {
    const NAME: &str;

    /// Its `weight` and `enabled` fields.
    fn knobs(&mut self) -> (&mut f32, &mut bool);
}

macro_rules! rules {
    ($($rule:ident),*) => {$(
        impl Rule for $rule {
            const NAME: &str = stringify!($rule);

            fn knobs(&mut self) -> (&mut f32, &mut bool) {
                (&mut self.weight, &mut self.enabled)
            }
        }
    )*};
}

rules!(Separation, Alignment, Cohesion);

/// What every agent's `R` is set to. `None` leaves the scene's own value.
#[derive(Resource)]
pub(crate) struct Tuning<R: Rule> {
    pub weight: Option<f32>,
    pub enabled: Option<bool>,
    rule: PhantomData<R>,
}

impl<R: Rule> Default for Tuning<R> {
    fn default() -> Self {
        Self { weight: None, enabled: None, rule: PhantomData }
    }
}

pub(crate) fn plugin(app: &mut App) {
    app.add_plugins((tune::<Separation>, tune::<Alignment>, tune::<Cohesion>));
}

fn tune<R: Rule>(app: &mut App) {
    let stale = resource_changed::<Tuning<R>>.or_eager(resource_exists_and_changed::<Playing>);
    app.init_resource::<Tuning<R>>()
        .add_observer(forget::<R, Opened>)
        .add_observer(forget::<R, Reset>)
        .add_systems(
            RunFixedMainLoop,
            apply::<R>.run_if(stale).in_set(RunFixedMainLoopSystems::BeforeFixedMainLoop),
        );
}

fn forget<R: Rule, E: Event>(_: On<E>, mut tuning: ResMut<Tuning<R>>) {
    *tuning = default();
}

fn apply<R: Rule>(tuning: Res<Tuning<R>>, mut rules: Query<&mut R>) {
    for mut rule in &mut rules {
        let (weight, enabled) = rule.knobs();
        (*weight, *enabled) = (tuning.weight.unwrap_or(*weight), tuning.enabled.unwrap_or(*enabled));
    }
}
