//! The controls of a scene with pedestrians: what moves them, and how fast they want to go.

use std::ops::RangeInclusive;

use bevy::{
    prelude::*,
    ui_widgets::{Activate, ValueChange, observe},
};
use bevy_steerlib::prelude::*;

use super::choice::{Chosen, choice};
use super::panel::{Panel, name, widened};
use super::slider::slider;
use super::widgets::{label, row};
use crate::overrides::pedestrians::{PedestrianOverrides, Solver, desired_speed};
use crate::theme;

/// What the speed slider spans at least, in metres a second: from a shuffle to a stampede.
const SPEEDS: RangeInclusive<f32> = 0.2..=5.0;

/// Each solver, the word on its button, and its name in full.
const SOLVERS: [(Solver, &str, &str); 5] = [
    (Solver::Model(CrowdModel::SocialForce), "Force", "social forces"),
    (Solver::Model(CrowdModel::FloorField), "Cells", "floor-field automaton"),
    (Solver::Model(CrowdModel::PersonalSpace), "Space", "personal space"),
    (Solver::Model(CrowdModel::Swarm), "Swarm", "particle swarm"),
    (Solver::Steering, "Steer", "steering with avoidance"),
];

#[derive(Component)]
struct Chooses(Solver);

#[derive(Component)]
struct Caption;

pub fn plugin(app: &mut App) {
    app.add_systems(Update, show_solvers.after(add_chooser));
}

pub fn add_chooser(mut commands: Commands, panel: Single<Entity, With<Panel>>) {
    let spaced = Node { margin: px(6).vertical(), flex_shrink: 0.0, ..default() };
    commands.spawn((Caption, label("", theme::BODY_SIZE, theme::TEXT), spaced, ChildOf(*panel)));
    commands.spawn((Node { column_gap: px(4), ..row() }, ChildOf(*panel))).with_children(|row| {
        for (solver, word, _) in SOLVERS {
            let choose = move |_: On<Activate>, mut overrides: ResMut<PedestrianOverrides>| {
                overrides.solver = Some(solver)
            };
            row.spawn((choice(word), Chooses(solver), observe(choose)));
        }
    });
}

/// Where people differ, the slider starts at their mean.
pub fn add_speed(
    mut commands: Commands,
    panel: Single<Entity, With<Panel>>,
    people: Query<&Pedestrian>,
    overrides: Res<PedestrianOverrides>,
    settings: Res<SteeringSettings>,
) {
    let total: f32 = people.iter().map(|pedestrian| desired_speed(pedestrian, &settings)).sum();
    let speed = overrides.speed.unwrap_or(total / people.count() as f32 / settings.units_per_metre);
    let set = |to: On<ValueChange<f32>>, mut overrides: ResMut<PedestrianOverrides>| {
        overrides.speed = Some(to.value)
    };
    let extras = (Name::new("Speed slider"), observe(set));
    let slider = slider(speed, widened(SPEEDS, speed), |speed| format!("{speed:.1} m/s"), extras);
    commands.entity(*panel).with_child((row(), children![name("Desired speed"), slider]));
}

/// A scene may mix models, and then several are lit. An emptied scene keeps the last that it showed.
fn show_solvers(
    mut caption: Single<&mut Text, With<Caption>>,
    mut buttons: Query<(&Chooses, &mut Chosen)>,
    people: Query<&Pedestrian>,
    overrides: Res<PedestrianOverrides>,
) {
    if people.is_empty() && overrides.solver.is_none() {
        return;
    }
    let anyone_by = |solver: Solver| people.iter().any(|pedestrian| Solver::of(pedestrian) == solver);
    let in_use =
        |solver: Solver| overrides.solver.map_or_else(|| anyone_by(solver), |chosen| chosen == solver);
    for (&Chooses(solver), mut chosen) in &mut buttons {
        chosen.set_if_neq(Chosen(in_use(solver)));
    }
    let names: Vec<_> =
        SOLVERS.iter().filter(|(solver, ..)| in_use(*solver)).map(|&(.., name)| name).collect();
    caption.set_if_neq(Text(format!("Model: {}", names.join(", "))));
}
