//! The scene's name and its live figures.

use bevy::prelude::*;
use bevy_steerlib::prelude::*;

use super::widgets::{label, set_visible, thousands};
use crate::scenes::CurrentScene;
use crate::stats::outflow::Outflow;
use crate::stats::timing::Timing;
use crate::theme;

#[derive(Component)]
struct Title;

#[derive(Component)]
struct Figures;

#[derive(Component)]
struct Exits;

pub fn plugin(app: &mut App) {
    let restarted = resource_exists_and_changed::<CurrentScene>;
    app.add_systems(
        Update,
        (
            show_title.run_if(restarted),
            show_figures.run_if(resource_changed::<Timing>.or_eager(restarted)),
            show_outflow.run_if(resource_changed::<Outflow>),
        ),
    );
}

/// The name, with the figures under it.
pub fn lines() -> impl Bundle {
    let line = |size: f32, colour: Color| (label("", size, colour), TextLayout::no_wrap());
    (
        Node { flex_direction: FlexDirection::Column, overflow: Overflow::clip_x(), ..default() },
        Pickable::IGNORE,
        children![
            (Title, line(theme::TITLE_SIZE, theme::ACCENT)),
            (Figures, line(theme::SMALL_SIZE, theme::MUTED)),
            (Exits, line(theme::SMALL_SIZE, theme::TEXT), Node { display: Display::None, ..default() }),
        ],
    )
}

fn show_title(scene: Res<CurrentScene>, mut title: Single<&mut Text, With<Title>>) {
    title.0 = scene.scenario.title().map_or_else(|| scene.source.name(), String::from);
}

fn show_figures(
    timing: Res<Timing>,
    agents: Query<(), With<Agent>>,
    mut text: Single<&mut Text, With<Figures>>,
) {
    let figures = [
        Some(format!("{} agents", thousands(agents.count()))),
        timing.frames_per_second.map(|rate| format!("{rate:.0} fps")),
        timing.milliseconds_per_tick.map(|time| format!("{time:.2} ms/tick")),
    ];
    text.0 = figures.into_iter().flatten().collect::<Vec<_>>().join("   ");
}

fn show_outflow(outflow: Res<Outflow>, line: Single<(&mut Text, &mut Node), With<Exits>>) {
    let (mut text, node) = line.into_inner();
    set_visible(node, outflow.total > 0);
    let remaining = match outflow.remaining {
        0 => "all out".into(),
        count => format!("{} left", thousands(count)),
    };
    text.set_if_neq(Text(format!(
        "{:.1} people/s   {remaining}   {} s",
        outflow.rate(),
        outflow.elapsed.as_secs()
    )));
}
