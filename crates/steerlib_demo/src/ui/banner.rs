//! Shows what is wrong with a scenario file, over the scene that carries on.

use bevy::prelude::*;

use super::parts::label;
use crate::{
    scenes::Fault,
    theme::{self, GAP},
};

#[derive(Component)]
struct Banner;

pub(crate) fn plugin(app: &mut App) {
    app.add_systems(Update, show.run_if(resource_changed::<Fault>));
}

fn show(mut commands: Commands, fault: Res<Fault>, shown: Query<Entity, With<Banner>>) {
    for banner in &shown {
        commands.entity(banner).despawn();
    }
    let Some(error) = &fault.0 else { return };
    commands.spawn((
        Banner,
        Node {
            position_type: PositionType::Absolute,
            right: px(GAP),
            bottom: px(GAP),
            width: vw(90),
            max_width: px(440),
            padding: px(GAP).all(),
            border: px(1).all(),
            border_radius: BorderRadius::all(px(14)),
            ..default()
        },
        BackgroundColor(theme::CARD),
        BorderColor::all(theme::ALARM),
        GlobalZIndex(1),
        children![(
            label(error.to_string(), theme::BODY_SIZE, theme::ALARM),
            // A path has no spaces to break at.
            TextLayout::linebreak(LineBreak::WordOrCharacter),
            Node { width: percent(100), ..default() },
        )],
    ));
}
