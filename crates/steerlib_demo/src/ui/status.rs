//! The panel with the scene's name and its live figures.

use bevy::prelude::*;
use bevy_steerlib::prelude::*;

use super::widgets::{PADDING, card, label, row, set_visible, thousands};
use crate::scenes::CurrentScene;
use crate::stats::outflow::Outflow;
use crate::stats::timing::Timing;
use crate::theme::{self, PANEL_WIDTH};
use crate::view::camera::OccludesScene;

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

/// The panel, with `control` in its corner.
pub fn panel(control: impl Bundle) -> impl Bundle {
    (
        OccludesScene,
        card(Node {
            width: px(PANEL_WIDTH),
            max_width: percent(100),
            padding: PADDING,
            flex_direction: FlexDirection::Column,
            ..default()
        }),
        children![
            (
                row(),
                children![
                    (
                        Node {
                            flex_grow: 1.0,
                            flex_basis: px(0),
                            min_width: px(0),
                            overflow: Overflow::clip_x(),
                            ..default()
                        },
                        children![(
                            Title,
                            label("", theme::TITLE_SIZE, theme::ACCENT),
                            TextLayout::no_wrap()
                        )]
                    ),
                    control,
                ],
            ),
            (
                Figures,
                label("", theme::SMALL_SIZE, theme::MUTED),
                Node { margin: UiRect { top: px(-4), bottom: px(6), ..default() }, ..default() },
            ),
            (
                Exits,
                label("", theme::SMALL_SIZE, theme::TEXT),
                Node { display: Display::None, margin: px(6).bottom(), ..default() },
            ),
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
