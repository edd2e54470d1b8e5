//! The panel with the scene's name and its live figures.

use bevy::prelude::*;
use bevy_steerlib::prelude::*;

use super::parts::{PADDING, card, grouped, label, reveal, row};
use crate::{
    camera::HidesScene,
    flow::Flow,
    scenes::Playing,
    theme::{self, PANEL_WIDTH},
    timing::Timing,
};

#[derive(Component)]
struct Title;

#[derive(Component)]
struct Figures;

#[derive(Component)]
struct Exits;

pub fn plugin(app: &mut App) {
    let restarted = resource_exists_and_changed::<Playing>;
    app.add_systems(
        Update,
        (
            show_title.run_if(restarted),
            show_figures.run_if(resource_changed::<Timing>.or_eager(restarted)),
            show_flow.run_if(resource_changed::<Flow>),
        ),
    );
}

/// The panel, with `control` in its corner.
pub fn panel(control: impl Bundle) -> impl Bundle {
    (
        HidesScene,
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

fn show_title(playing: Res<Playing>, mut title: Single<&mut Text, With<Title>>) {
    title.0 = playing.scenario.title().map_or_else(|| playing.source.name(), String::from);
}

fn show_figures(
    timing: Res<Timing>,
    agents: Query<(), With<Agent>>,
    mut text: Single<&mut Text, With<Figures>>,
) {
    let figures = [
        Some(format!("{} agents", grouped(agents.count()))),
        timing.frames_per_second.map(|rate| format!("{rate:.0} fps")),
        timing.milliseconds_per_tick.map(|time| format!("{time:.2} ms/tick")),
    ];
    text.0 = figures.into_iter().flatten().collect::<Vec<_>>().join("   ");
}

fn show_flow(flow: Res<Flow>, line: Single<(&mut Text, &mut Node), With<Exits>>) {
    let (mut text, node) = line.into_inner();
    reveal(node, flow.total > 0);
    let remaining = match flow.remaining {
        0 => "all out".into(),
        count => format!("{} left", grouped(count)),
    };
    text.set_if_neq(Text(format!(
        "{:.1} people/s   {remaining}   {} s",
        flow.rate(),
        flow.elapsed.as_secs()
    )));
}
