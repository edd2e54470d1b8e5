//! Fills obstacles and tile maps. It goes by their components, so they show while the game is paused.

use super::Outlines;
use crate::{
    runtime::{
        SteeringSettings,
        validate::{self, Validate},
    },
    world::{GridMap, Obstacle, Tiles},
};
use bevy::{
    asset::RenderAssetUsages,
    ecs::{entity::EntityHashMap, system::SystemParam},
    mesh::{Indices, PrimitiveTopology},
    prelude::*,
};
use bevy_prototype_lyon::prelude::*;
use steerlib::{Frame, walls::Solid};

/// The least width that a wall is drawn with, in metres.
const MIN_WIDTH: f32 = 0.1;
/// The width of a map's border, in tiles.
const BORDER: f32 = 0.25;
/// How far walls lie under the other outlines.
const DEPTH: f32 = 0.1;
/// Rough ground is shaded in full from this cost up.
const MAX_COST: u8 = 9;

/// Keeps one entity that shows each `C`, apart from the game's own hierarchy.
#[derive(SystemParam)]
pub(super) struct WallVisuals<'w, 's, C: Component + Validate> {
    style: Res<'w, Outlines>,
    settings: Res<'w, SteeringSettings>,
    originals: Query<'w, 's, (Entity, Ref<'static, C>, Ref<'static, GlobalTransform>)>,
    shown: Local<'s, EntityHashMap<Entity>>,
    commands: Commands<'w, 's>,
}

impl<C: Component + Validate> WallVisuals<'_, '_, C> {
    /// Calls `draw` for each valid `C` that has changed or moved. It draws in world space.
    fn update<B: Bundle>(&mut self, mut draw: impl FnMut(&C, Frame) -> Option<B>) {
        let Self { style, settings, originals, shown, commands } = self;
        for (_, visual) in shown.extract_if(|&original, _| !originals.contains(original)) {
            commands.entity(visual).try_despawn();
        }
        let restyled = style.is_changed() || settings.is_changed();
        let depth = Transform::from_xyz(0.0, 0.0, style.z - DEPTH);
        for (original, wall, transform) in originals.iter() {
            if !(restyled || wall.is_changed() || transform.is_changed()) {
                continue;
            }
            let at = transform.affine();
            let frame = Frame { x_axis: at.x_axis.xy(), y_axis: at.y_axis.xy(), origin: at.translation.xy() };
            let is_valid =
                frame.inverse().is_some() && is_finite(&[frame.x_axis, frame.y_axis, frame.origin]);
            if let Some(look) = (is_valid && wall.validate().is_ok()).then(|| draw(&wall, frame)).flatten() {
                let visual = *shown.entry(original).or_insert_with(|| commands.spawn_empty().id());
                // Transforms have been propagated already in this frame.
                commands.entity(visual).try_insert((look, depth, GlobalTransform::from(depth)));
            } else if let Some(visual) = shown.remove(&original) {
                commands.entity(visual).try_despawn();
            }
        }
    }
}

pub(super) fn obstacles(mut visuals: WallVisuals<Obstacle>) {
    let (color, min_width) = (visuals.style.walls, MIN_WIDTH * visuals.settings.metre());
    visuals.update(|obstacle, frame| shape(obstacle.solid(&frame), color?, min_width));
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

/// Lyon panics on a path that is not finite.
fn is_finite(points: &[Vec2]) -> bool {
    points.iter().all(|&point| validate::point("point", point).is_ok())
}

pub(super) fn maps(
    mut visuals: WallVisuals<GridMap>,
    mut meshes: ResMut<Assets<Mesh>>,
    mut materials: ResMut<Assets<ColorMaterial>>,
    mut plain: Local<Option<Handle<ColorMaterial>>>,
) {
    let style = *visuals.style;
    visuals.update(|map, frame| {
        let mesh = meshes.add(mesh(patches(map.tiles(), map.tile_frame(&frame), &style)?));
        let material = plain.get_or_insert_with(|| materials.add(ColorMaterial::default())).clone();
        Some((Mesh2d(mesh), MeshMaterial2d(material)))
    });
}

/// The colour and corners of each piece of a map, if there is anything to see.
fn patches(tiles: &Tiles, frame: Frame, style: &Outlines) -> Option<Vec<(Color, [Vec2; 4])>> {
    let color = |cost: u8| match cost {
        Tiles::BLOCKED => style.walls,
        _ => style
            .rough_ground
            .map(|full| full.with_alpha(full.alpha() * f32::from(cost.min(MAX_COST)) / f32::from(MAX_COST))),
    };
    let corners = |rect: Rect| {
        [rect.min, rect.min.with_x(rect.max.x), rect.max, rect.min.with_y(rect.max.y)]
            .map(|at| frame.point(at))
    };
    let area = Rect::from_corners(Vec2::ZERO, tiles.size().as_vec2());
    let (inner, outer) = (corners(area), corners(area.inflate(BORDER)));
    let border = [(0, 1), (1, 2), (2, 3), (3, 0)]
        .map(|(a, b)| (Tiles::BLOCKED, [outer[a], outer[b], inner[b], inner[a]]));
    let patches: Vec<_> =
        tiles.runs(frame).chain(border).filter_map(|(cost, corners)| Some((color(cost)?, corners))).collect();
    (!area.is_empty() && !patches.is_empty()).then_some(patches)
}

/// Rectangles need no tessellation, which would take long on a large map.
fn mesh(patches: Vec<(Color, [Vec2; 4])>) -> Mesh {
    let positions: Vec<_> =
        patches.iter().flat_map(|(_, corners)| corners.map(|at| at.extend(0.0))).collect();
    let colors: Vec<_> =
        patches.iter().flat_map(|(color, _)| [color.to_linear().to_f32_array(); 4]).collect();
    let indices =
        (0..patches.len() as u32).flat_map(|patch| [0, 1, 2, 0, 2, 3].map(|corner| 4 * patch + corner));
    Mesh::new(PrimitiveTopology::TriangleList, RenderAssetUsages::default())
        .with_inserted_attribute(Mesh::ATTRIBUTE_POSITION, positions)
        .with_inserted_attribute(Mesh::ATTRIBUTE_COLOR, colors)
        .with_inserted_indices(Indices::U32(indices.collect()))
}
