//! Fills obstacles.

use super::{
    Outlines,
    wall_frame::{DEPTH, is_finite, valid_frame},
};
use crate::{runtime::SteeringSettings, world::Obstacle};
use bevy::{ecs::entity::EntityHashMap, prelude::*};
use bevy_prototype_lyon::prelude::*;
use steerlib::walls::Solid;

/// The least width that a wall is drawn with, in metres.
const MIN_WIDTH: f32 = 0.1;

/// Keeps one entity for each obstacle, apart from the game's own hierarchy, and redraws those that change or move.
pub(super) fn shapes(
    obstacles: Query<(Entity, Ref<Obstacle>, Ref<GlobalTransform>)>,
    style: Res<Outlines>,
    settings: Res<SteeringSettings>,
    mut shown: Local<EntityHashMap<Entity>>,
    mut commands: Commands,
) {
    for (_, visual) in shown.extract_if(|&entity, _| !obstacles.contains(entity)) {
        commands.entity(visual).try_despawn();
    }
    let restyled = style.is_changed() || settings.is_changed();
    let depth = Transform::from_xyz(0.0, 0.0, style.z - DEPTH);
    for (entity, obstacle, transform) in &obstacles {
        if !(restyled || obstacle.is_changed() || transform.is_changed()) {
            continue;
        }
        let look = valid_frame(&*obstacle, &transform).and_then(|frame| {
            shape(obstacle.shape.solid(&frame), style.walls?, MIN_WIDTH * settings.metre())
        });
        if let Some(look) = look {
            let visual = *shown.entry(entity).or_insert_with(|| commands.spawn_empty().id());
            // Transforms have been propagated already in this frame.
            commands.entity(visual).try_insert((look, depth, GlobalTransform::from(depth)));
        } else if let Some(visual) = shown.remove(&entity) {
            commands.entity(visual).try_despawn();
        }
    }
}

fn shape(solid: Solid, color: Color, min_width: f32) -> Option<Shape> {
    match solid {
        Solid::Polygon(points) => is_finite(&points)
            .then(|| ShapeBuilder::with(&shapes::Polygon { points, closed: true }).fill(color).build()),
        Solid::Capsule(edge) => is_finite(&[edge.a, edge.b, Vec2::splat(edge.radius)]).then(|| {
            let width = min_width.max(2.0 * edge.radius);
            if edge.a == edge.b {
                let fill = Fill { color, options: FillOptions::tolerance(0.001 * width) };
                ShapeBuilder::with(&shapes::Circle { radius: 0.5 * width, center: edge.a }).fill(fill).build()
            } else {
                let options = StrokeOptions::tolerance(0.005 * width).with_line_width(width);
                let stroke = Stroke { color, options: options.with_line_cap(LineCap::Round) };
                ShapeBuilder::with(&shapes::Line(edge.a, edge.b)).stroke(stroke).build()
            }
        }),
    }
}
