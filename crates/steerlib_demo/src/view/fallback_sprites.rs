//! Adds a sprite to each agent that the file gives none. Those on no layer, such as unseen guides, stay hidden.

use bevy::{platform::collections::HashMap, prelude::*};
use bevy_steerlib::prelude::*;

use crate::scenes::CurrentScene;

const FIRST_HUE: f32 = 190.0;
/// The golden angle, which keeps each hue far from those before it, however many follow.
const HUE_STEP: f32 = 137.508;

pub(crate) fn plugin(app: &mut App) {
    app.add_systems(Update, add_sprites.run_if(resource_exists::<CurrentScene>));
}

fn add_sprites(
    mut commands: Commands,
    mut hues: Local<HashMap<Group, f32>>,
    scene: Res<CurrentScene>,
    added: Query<(Entity, &AgentId, &Group, &Agent, Has<Pedestrian>), Added<Agent>>,
    drawn: Query<(), Or<(With<Sprite>, With<BatchedSprite>)>>,
) {
    if scene.is_changed() {
        hues.clear();
    }
    // In the order of the file, so that a group has the same colour in every run.
    let mut added: Vec<_> = added.iter().filter(|(.., agent, _)| agent.layers != Layers::NONE).collect();
    added.sort_unstable_by_key(|(_, id, ..)| id.get());
    for &(_, _, group, ..) in &added {
        let next = (FIRST_HUE - HUE_STEP * hues.len() as f32).rem_euclid(360.0);
        hues.entry(group.clone()).or_insert(next);
    }
    for (agent, _, group, _, walks) in added.into_iter().filter(|&(agent, ..)| !drawn.contains(agent)) {
        let sprite =
            BatchedSprite::default().with_shape(if walks { BoidShape::Person } else { BoidShape::Boid });
        commands.entity(agent).try_insert(match hues.len() {
            1 => sprite,
            _ => sprite.with_color(Color::oklch(0.8, 0.13, hues[group])),
        });
    }
}
