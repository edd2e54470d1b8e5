//! Overrides of the three flocking rules, which outlast a change of count but not a reset or a reload.

use std::marker::PhantomData;

use bevy::prelude::*;
use bevy_steerlib::prelude::*;

use crate::scenes::{CurrentScene, Opened, Reset};

/// A behaviour that the controls can weigh and switch off.
pub(crate) trait Rule: Behaviour {
    const NAME: &str;
    /// The key that switches it.
    const KEY: KeyCode;

    /// Its `weight` and `enabled` fields.
    fn fields_mut(&mut self) -> (&mut f32, &mut bool);
}

macro_rules! rules {
    ($($rule:ident: $key:ident),*) => {$(
        impl Rule for $rule {
            const NAME: &str = stringify!($rule);
            const KEY: KeyCode = KeyCode::$key;

            fn fields_mut(&mut self) -> (&mut f32, &mut bool) {
                (&mut self.weight, &mut self.enabled)
            }
        }
    )*};
}

rules!(Separation: Digit1, Alignment: Digit2, Cohesion: Digit3);

/// What every agent's `R` is set to. `None` leaves the scene's own value.
#[derive(Resource)]
pub(crate) struct RuleOverrides<R: Rule> {
    pub weight: Option<f32>,
    pub enabled: Option<bool>,
    rule: PhantomData<R>,
}

impl<R: Rule> Default for RuleOverrides<R> {
    fn default() -> Self {
        Self { weight: None, enabled: None, rule: PhantomData }
    }
}

pub(crate) fn plugin(app: &mut App) {
    app.add_plugins((rule_plugin::<Separation>, rule_plugin::<Alignment>, rule_plugin::<Cohesion>));
}

fn rule_plugin<R: Rule>(app: &mut App) {
    let stale = resource_changed::<RuleOverrides<R>>.or_eager(resource_exists_and_changed::<CurrentScene>);
    app.init_resource::<RuleOverrides<R>>()
        .add_observer(clear::<R, Opened>)
        .add_observer(clear::<R, Reset>)
        .add_systems(
            RunFixedMainLoop,
            apply::<R>.run_if(stale).in_set(RunFixedMainLoopSystems::BeforeFixedMainLoop),
        );
}

fn clear<R: Rule, E: Event>(_: On<E>, mut overrides: ResMut<RuleOverrides<R>>) {
    *overrides = default();
}

fn apply<R: Rule>(overrides: Res<RuleOverrides<R>>, mut rules: Query<&mut R>) {
    for mut rule in &mut rules {
        let (weight, enabled) = rule.fields_mut();
        (*weight, *enabled) = (overrides.weight.unwrap_or(*weight), overrides.enabled.unwrap_or(*enabled));
    }
}
