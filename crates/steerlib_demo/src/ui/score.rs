//! The count that a stress test has reached, and what it means.

use bevy::{
    prelude::*,
    ui_widgets::{Activate, observe},
};

use super::widgets::{label, row, thousands};
use super::{button::button, panel::Panel, sheet::Sheet};
use crate::stress::{Search, Stress, Verdict};
use crate::{scenes::Reset, theme};

/// Seven digits just fit the smallest phone.
const SCORE_SIZE: f32 = 48.0;

#[derive(Component)]
struct Score;

#[derive(Component)]
struct Meaning;

pub fn plugin(app: &mut App) {
    app.add_systems(Update, (show.after(add), present).run_if(resource_exists::<Stress>));
}

/// Opens the sheet when the result comes.
fn present(stress: Res<Stress>, mut sheet: ResMut<Sheet>, mut was_over: Local<bool>) {
    let is_over = stress.search.verdict != Verdict::Pending;
    if !std::mem::replace(&mut *was_over, is_over) && is_over {
        sheet.is_open = Some(true);
    }
}

pub fn add(mut commands: Commands, panel: Single<Entity, With<Panel>>) {
    let centred = |below: f32| {
        let node = Node { margin: px(below).bottom(), flex_shrink: 0.0, ..default() };
        (node, TextLayout::justify(Justify::Center))
    };
    let again = |_: On<Activate>, mut commands: Commands| commands.trigger(Reset);
    commands
        .entity(*panel)
        .with_child((Score, label("", SCORE_SIZE, theme::TEXT), centred(0.0)))
        .with_child((Meaning, label("", theme::BODY_SIZE, theme::TEXT), centred(theme::GAP)))
        .with_child((row(), children![(button("Run again", theme::TEXT), observe(again))]));
}

fn show(
    stress: Res<Stress>,
    score: Single<(&mut Text, &mut TextColor), With<Score>>,
    mut meaning: Single<&mut Text, (With<Meaning>, Without<Score>)>,
) {
    let Search { count, verdict, config, .. } = stress.search;
    let goal = config.frame_rate;
    let (colour, words) = match verdict {
        Verdict::Pending if stress.waiting => {
            (theme::MUTED, "agents; measured only while playing at x1".into())
        }
        Verdict::Pending => (theme::TEXT, format!("agents on trial for {goal} fps...")),
        Verdict::Found => (theme::ACCENT, format!("agents at {goal} fps on this device")),
        Verdict::AtLeast => (theme::ACCENT, format!("agents or more at {goal} fps on this device")),
        Verdict::TooSlow(rate) => (
            theme::ALARM,
            format!("agents run at {rate:.0} fps: this device never reaches {goal}. Is it saving power?"),
        ),
    };
    let (mut number, mut tint) = score.into_inner();
    number.set_if_neq(Text(thousands(count)));
    tint.set_if_neq(TextColor(colour));
    meaning.set_if_neq(Text(words));
}
