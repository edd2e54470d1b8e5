//! The sheet at the bottom of the window, where thumbs are. Its header pulls the controls up and puts them away.

use bevy::{
    picking::events::PointerState,
    prelude::*,
    ui::UiSystems,
    ui_widgets::{Activate, Button, observe},
    window::PrimaryWindow,
};

use super::widgets::{card, pill, set_visible};
use super::{keys::Shortcut, panel, panel::Panel, scrolling::SLOP, status, toolbar};
use crate::platform::safe_area::InSafeArea;
use crate::theme::{self, GAP, PANEL_WIDTH, TOUCH};
use crate::view::camera::OccludesScene;

/// A pull of this many logical pixels opens or closes the sheet. A shorter one leaves it as it was.
const DECISIVE_PULL: f32 = 24.0;

/// How much of the controls is shown.
#[derive(Resource, Default)]
pub struct Sheet {
    /// Until it is set, they are shown wherever there is room beside the scene.
    pub is_open: Option<bool>,
    /// Their height when a finger took hold of the header, and how far up it has pulled.
    pull: Option<(f32, f32)>,
}

impl Sheet {
    fn is_open_in(&self, window: &Window) -> bool {
        self.is_open.unwrap_or(!theme::is_phone_sized(window))
    }
}

pub fn plugin(app: &mut App) {
    app.init_resource::<Sheet>()
        .add_systems(Startup, spawn)
        .add_systems(PostUpdate, resize.before(UiSystems::Prepare));
}

fn spawn(mut commands: Commands) {
    let window =
        Node { width: percent(100), height: percent(100), align_items: AlignItems::End, ..default() };
    let sheet = Node {
        width: px(PANEL_WIDTH),
        max_width: percent(100),
        max_height: percent(100),
        min_width: px(0),
        flex_direction: FlexDirection::Column,
        ..default()
    };
    commands.spawn((
        window,
        InSafeArea,
        Pickable::IGNORE,
        children![(OccludesScene, card(sheet), children![header(), panel::panel(), toolbar::row()])],
    ));
}

fn header() -> impl Bundle {
    let layout = Node {
        min_height: px(TOUCH),
        flex_shrink: 0.0,
        flex_direction: FlexDirection::Column,
        padding: UiRect { top: px(GAP / 2.0), ..panel::PADDING },
        ..default()
    };
    let grip = Node { width: px(40), height: px(4), align_self: AlignSelf::Center, ..default() };
    (
        layout,
        Button,
        Name::new("Controls button"),
        Shortcut(KeyCode::KeyC),
        (observe(toggle), observe(pull), observe(let_go)),
        children![pill(grip, theme::MUTED), status::lines()],
    )
}

fn toggle(_: On<Activate>, mut sheet: ResMut<Sheet>, window: Single<&Window, With<PrimaryWindow>>) {
    sheet.is_open = Some(!sheet.is_open_in(&window));
}

fn pull(
    drag: On<Pointer<Drag>>,
    mut sheet: ResMut<Sheet>,
    mut pointers: ResMut<PointerState>,
    panel: Single<&ComputedNode, With<Panel>>,
) {
    if sheet.pull.is_some() || drag.distance.y.abs() > SLOP {
        let height = panel.size().y * panel.inverse_scale_factor();
        sheet.pull = Some((sheet.pull.map_or(height, |(start, _)| start), -drag.distance.y));
        // The header follows the finger, so lifting it would otherwise be a click.
        pointers.get_mut(drag.pointer_id, drag.button).pressing.clear();
    }
}

fn let_go(_: On<Pointer<DragEnd>>, mut sheet: ResMut<Sheet>) {
    if let Some((_, up)) = sheet.pull.take()
        && up.abs() >= DECISIVE_PULL
    {
        sheet.is_open = Some(up > 0.0);
    }
}

fn resize(
    sheet: Res<Sheet>,
    window: Single<&Window, With<PrimaryWindow>>,
    mut panel: Single<&mut Node, With<Panel>>,
) {
    set_visible(panel.reborrow(), sheet.pull.is_some() || sheet.is_open_in(&window));
    let tallest = sheet.pull.map_or(Val::Auto, |(start, up)| px((start + up).max(0.0)));
    panel.reborrow().map_unchanged(|node| &mut node.max_height).set_if_neq(tallest);
}
