//! Shows what is wrong with a scenario file, over the scene that carries on.

use bevy::prelude::*;

use super::widgets::label;
use crate::scenes::LoadError;
use crate::theme::{self, GAP};

#[derive(Component)]
struct Banner;

pub(crate) fn plugin(app: &mut App) {
    app.add_systems(Update, show.run_if(resource_changed::<LoadError>));
}

fn show(mut commands: Commands, load_error: Res<LoadError>, shown: Query<Entity, With<Banner>>) {
    for banner in &shown {
        commands.entity(banner).despawn();
    }
    let Some(error) = &load_error.0 else { return };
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
