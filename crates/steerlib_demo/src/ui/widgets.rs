//! The plain pieces that panels are made of.

use bevy::prelude::*;

use crate::theme::{self, TOUCH};

/// A rounded panel. `layout` arranges its contents.
pub fn card(layout: Node) -> impl Bundle {
    (
        Node { border: px(1).all(), border_radius: BorderRadius::all(px(14)), ..layout },
        BackgroundColor(theme::CARD),
        BorderColor::all(theme::EDGE),
    )
}

/// A line of controls, as tall as a fingertip.
pub fn row() -> Node {
    Node {
        height: px(TOUCH),
        flex_shrink: 0.0,
        align_items: AlignItems::Center,
        column_gap: px(8),
        ..default()
    }
}

/// Text that lets presses through to what lies behind it.
pub fn label(text: impl Into<String>, size: f32, colour: Color) -> impl Bundle {
    (Text::new(text), TextFont::from_font_size(size), TextColor(colour), Pickable::IGNORE)
}

/// A shape with round ends that lets presses through.
pub fn pill(node: Node, colour: Color) -> impl Bundle {
    (Node { border_radius: BorderRadius::MAX, ..node }, BackgroundColor(colour), Pickable::IGNORE)
}

/// Shows `node`, or takes it out of the layout.
pub fn set_visible(node: Mut<Node>, shown: bool) {
    node.map_unchanged(|node| &mut node.display).set_if_neq(if shown {
        Display::Flex
    } else {
        Display::None
    });
}

/// Writes 12345 as "12,345".
pub fn thousands(number: usize) -> String {
    match number {
        ..1000 => number.to_string(),
        _ => format!("{},{:03}", thousands(number / 1000), number % 1000),
    }
}
