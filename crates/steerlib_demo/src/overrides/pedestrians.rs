//! Overrides of a scene's pedestrians, which outlast a reset but not a reload or a change of scene.

use bevy::prelude::*;
use bevy_steerlib::prelude::*;

use crate::scenes::{CurrentScene, Opened};

/// What moves a pedestrian.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Solver {
    Model(CrowdModel),
    /// Its behaviours alone, with [`AvoidAgents`].
    Steering,
}

impl Solver {
    pub fn of(pedestrian: &Pedestrian) -> Self {
        if pedestrian.enabled { Self::Model(pedestrian.model) } else { Self::Steering }
    }
}

/// What every pedestrian is set to. `None` leaves the scene's own value.
#[derive(Resource, Default)]
pub(crate) struct PedestrianOverrides {
    pub solver: Option<Solver>,
    /// The mean desired speed, in metres a second. The brisk stay brisker than the slow.
    pub speed: Option<f32>,
}

/// A pedestrian's speeds as the scene has them, in world units.
#[derive(Component)]
struct OriginalSpeeds {
    desired_speed: f32,
    max_speed: f32,
}

pub(crate) fn plugin(app: &mut App) {
    let stale = resource_changed::<PedestrianOverrides>.or_eager(resource_exists_and_changed::<CurrentScene>);
    let set = (save_original, set_solver, set_speed).chain().run_if(stale).run_if(is_set);
    app.init_resource::<PedestrianOverrides>()
        .add_observer(|_: On<Opened>, mut overrides: ResMut<PedestrianOverrides>| *overrides = default())
        .add_systems(RunFixedMainLoop, set.in_set(RunFixedMainLoopSystems::BeforeFixedMainLoop));
}

/// How fast `pedestrian` walks when nobody is in the way, in world units.
pub(crate) fn desired_speed(pedestrian: &Pedestrian, settings: &SteeringSettings) -> f32 {
    pedestrian.desired_speed.unwrap_or(Pedestrian::USUAL_SPEED * settings.units_per_metre)
}

fn is_set(overrides: Res<PedestrianOverrides>) -> bool {
    overrides.solver.is_some() || overrides.speed.is_some()
}

fn save_original(
    mut commands: Commands,
    added: Query<(Entity, &Pedestrian, &Agent), Without<OriginalSpeeds>>,
    settings: Res<SteeringSettings>,
) {
    for (person, pedestrian, &Agent { max_speed, .. }) in &added {
        commands
            .entity(person)
            .insert(OriginalSpeeds { desired_speed: desired_speed(pedestrian, &settings), max_speed });
    }
}

fn set_solver(
    mut commands: Commands,
    mut people: Query<(Entity, &mut Pedestrian)>,
    overrides: Res<PedestrianOverrides>,
) {
    let Some(solver) = overrides.solver else { return };
    for (person, mut pedestrian) in &mut people {
        match solver {
            Solver::Model(model) => (pedestrian.enabled, pedestrian.model) = (true, model),
            Solver::Steering => {
                pedestrian.enabled = false;
                // It can stay, because a model takes its place.
                commands.entity(person).insert_if_new(AvoidAgents::default());
            }
        }
    }
}

fn set_speed(
    mut people: Query<(&mut Pedestrian, &mut Agent, &OriginalSpeeds)>,
    overrides: Res<PedestrianOverrides>,
    settings: Res<SteeringSettings>,
) {
    let total: f64 = people.iter().map(|(.., original)| f64::from(original.desired_speed)).sum();
    let mean = (total / people.count().max(1) as f64) as f32;
    for (mut pedestrian, mut agent, original) in &mut people {
        let ratio = if mean > 0.0 { original.desired_speed / mean } else { 1.0 };
        let chosen = overrides.speed.map(|speed| ratio * speed * settings.units_per_metre);
        let speed = chosen.unwrap_or(original.desired_speed.min(original.max_speed));
        pedestrian.desired_speed = Some(speed);
        // Plain steering knows only the top speed, and a model never exceeds it.
        agent.max_speed = if pedestrian.enabled { original.max_speed.max(speed) } else { speed };
    }
}
