//! Keeps the panels clear of notches, rounded corners and system bars.

use bevy::prelude::*;

use crate::theme::GAP;

/// How much of each edge of the window the system covers, in logical pixels. The phone shell keeps it up to date.
#[derive(Resource, Clone, Copy, Debug, Default, PartialEq)]
pub struct SafeArea {
    /// At the left edge.
    pub left: f32,
    /// At the top edge.
    pub top: f32,
    /// At the right edge.
    pub right: f32,
    /// At the bottom edge.
    pub bottom: f32,
}

impl SafeArea {
    /// How far from each edge content begins. A covered edge already has a margin of its own.
    fn margins(self) -> Self {
        let Self { left, top, right, bottom } = self;
        Self { left: left.max(GAP), top: top.max(GAP), right: right.max(GAP), bottom: bottom.max(GAP) }
    }

    /// The part of a window of `size` that content may use.
    pub(crate) fn inside(self, size: Vec2) -> Rect {
        let Self { left, top, right, bottom } = self.margins();
        Rect { min: Vec2::new(left, top), max: size - Vec2::new(right, bottom) }
    }
}

/// Marks a node that fills the window, and is padded to keep its children in the safe area.
#[derive(Component)]
pub(crate) struct InSafeArea;

pub(crate) fn plugin(app: &mut App) {
    app.init_resource::<SafeArea>().add_systems(PostUpdate, pad.before(bevy::ui::UiSystems::Prepare));
}

fn pad(area: Res<SafeArea>, mut nodes: Query<&mut Node, With<InSafeArea>>) {
    let SafeArea { left, top, right, bottom } = area.margins();
    for node in &mut nodes {
        node.map_unchanged(|node| &mut node.padding).set_if_neq(UiRect::px(left, right, top, bottom));
    }
}
