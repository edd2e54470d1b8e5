//! Live settings of the three flocking rules, which outlast a restart of the scene.

use std::marker::PhantomData;

use bevy::{ecs::component::Mutable, prelude::*};
use bevy_steerlib::prelude::*;

use crate::scenes::Stage;

/// A behaviour that the controls can weigh and switch off.
pub(crate) trait Rule: Component<Mutability = Mutable> + Default {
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

/// What every agent's `R` is set to.
#[derive(Resource)]
pub(crate) struct Tuning<R: Rule> {
    pub weight: f32,
    pub enabled: bool,
    rule: PhantomData<R>,
}

impl<R: Rule> Default for Tuning<R> {
    fn default() -> Self {
        let mut rule = R::default();
        let (&mut weight, &mut enabled) = rule.knobs();
        Self { weight, enabled, rule: PhantomData }
    }
}

pub(crate) fn plugin(app: &mut App) {
    app.add_plugins((tune::<Separation>, tune::<Alignment>, tune::<Cohesion>));
}

fn tune<R: Rule>(app: &mut App) {
    let stale = resource_changed::<Tuning<R>>.or_eager(resource_changed::<Stage>);
    app.init_resource::<Tuning<R>>().add_systems(
        RunFixedMainLoop,
        apply::<R>.run_if(stale).in_set(RunFixedMainLoopSystems::BeforeFixedMainLoop),
    );
}

fn apply<R: Rule>(tuning: Res<Tuning<R>>, mut rules: Query<&mut R>) {
    for mut rule in &mut rules {
        let (weight, enabled) = rule.knobs();
        (*weight, *enabled) = (tuning.weight, tuning.enabled);
    }
}
