//! Live settings of a scene's pedestrians, which outlast a reset but not a reload or a change of scene.

use bevy::prelude::*;
use bevy_steerlib::prelude::*;

use crate::scenes::{Opened, Playing};

/// What moves a pedestrian.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Mover {
    Model(CrowdModel),
    /// Its behaviours alone, with [`AvoidAgents`].
    Steering,
}

impl Mover {
    pub fn of(pedestrian: &Pedestrian) -> Self {
        if pedestrian.enabled { Self::Model(pedestrian.model) } else { Self::Steering }
    }
}

/// What every pedestrian is set to. `None` leaves the scene's own value.
#[derive(Resource, Default)]
pub(crate) struct Walking {
    pub mover: Option<Mover>,
    /// The mean desired speed, in metres a second. The brisk stay brisker than the slow.
    pub speed: Option<f32>,
}

/// A pedestrian's speeds as the scene has them, in world units.
#[derive(Component)]
struct Written {
    desired_speed: f32,
    max_speed: f32,
}

pub(crate) fn plugin(app: &mut App) {
    let stale = resource_changed::<Walking>.or_eager(resource_exists_and_changed::<Playing>);
    let set = (remember, set_mover, set_speed).chain().run_if(stale).run_if(is_set);
    app.init_resource::<Walking>()
        .add_observer(|_: On<Opened>, mut walking: ResMut<Walking>| *walking = default())
        .add_systems(RunFixedMainLoop, set.in_set(RunFixedMainLoopSystems::BeforeFixedMainLoop));
}

/// How fast `pedestrian` walks when nobody is in the way, in world units.
pub(crate) fn desired_speed(pedestrian: &Pedestrian, settings: &SteeringSettings) -> f32 {
    pedestrian.desired_speed.unwrap_or(Pedestrian::USUAL_SPEED * settings.units_per_metre)
}

fn is_set(walking: Res<Walking>) -> bool {
    walking.mover.is_some() || walking.speed.is_some()
}

fn remember(
    mut commands: Commands,
    newcomers: Query<(Entity, &Pedestrian, &Agent), Without<Written>>,
    settings: Res<SteeringSettings>,
) {
    for (person, pedestrian, &Agent { max_speed, .. }) in &newcomers {
        commands
            .entity(person)
            .insert(Written { desired_speed: desired_speed(pedestrian, &settings), max_speed });
    }
}

fn set_mover(mut commands: Commands, mut people: Query<(Entity, &mut Pedestrian)>, walking: Res<Walking>) {
    let Some(mover) = walking.mover else { return };
    for (person, mut pedestrian) in &mut people {
        match mover {
            Mover::Model(model) => (pedestrian.enabled, pedestrian.model) = (true, model),
            Mover::Steering => {
                pedestrian.enabled = false;
                // It can stay, because a model takes its place.
                commands.entity(person).insert_if_new(AvoidAgents::default());
            }
        }
    }
}

fn set_speed(
    mut people: Query<(&mut Pedestrian, &mut Agent, &Written)>,
    walking: Res<Walking>,
    settings: Res<SteeringSettings>,
) {
    let total: f64 = people.iter().map(|(.., written)| f64::from(written.desired_speed)).sum();
    let mean = (total / people.count().max(1) as f64) as f32;
    for (mut pedestrian, mut agent, written) in &mut people {
        let share = if mean > 0.0 { written.desired_speed / mean } else { 1.0 };
        let chosen = walking.speed.map(|speed| share * speed * settings.units_per_metre);
        let speed = chosen.unwrap_or(written.desired_speed.min(written.max_speed));
        pedestrian.desired_speed = Some(speed);
        // Plain steering knows only the top speed, and a model never exceeds it.
        agent.max_speed = if pedestrian.enabled { written.max_speed.max(speed) } else { speed };
    }
}
