//! The style of the button that is chosen among several.

use bevy::{prelude::*, ui::UiSystems};

use super::button::button;
use crate::theme;

/// Whether a button is the chosen one.
#[derive(Component, PartialEq)]
pub struct Chosen(pub bool);

pub fn plugin(app: &mut App) {
    app.add_systems(PostUpdate, show.before(UiSystems::Prepare));
}

/// A button that lights up while it is [`Chosen`].
pub fn choice(name: &str) -> impl Bundle + use<> {
    (button(name, theme::MUTED), Chosen(false), Outline::new(px(1.5), px(-1.5), Color::NONE))
}

fn show(
    mut buttons: Query<(&Chosen, &mut Outline, &Children), Changed<Chosen>>,
    mut texts: Query<&mut TextColor>,
) {
    for (&Chosen(chosen), mut ring, parts) in &mut buttons {
        ring.color = if chosen { theme::ACCENT } else { Color::NONE };
        if let Ok(mut text) = texts.get_mut(parts[0]) {
            text.0 = if chosen { theme::ACCENT } else { theme::MUTED };
        }
    }
}
