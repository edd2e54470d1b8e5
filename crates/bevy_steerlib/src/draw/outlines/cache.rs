//! Keeps one entity for each shape, so that only new shapes are tessellated.

use super::Outlines;
use crate::runtime::{SteeringSettings, validate};
use bevy::{ecs::system::SystemParam, prelude::*};
use bevy_prototype_lyon::prelude::*;

/// Each shape is a mesh of its own, so past this many of a kind the rest are left out.
const MAX_SHAPES: usize = 64;

/// Something to stroke or fill, in world space. Equal ones are drawn once.
pub(super) trait Drawable: PartialEq + Send + Sync + 'static {
    /// Its shape, if it has one. `stroke` draws a thin line in the colour of its kind.
    fn shape(&self, stroke: Stroke) -> Option<Shape>;
}

/// The shapes that one system shows.
#[derive(SystemParam)]
pub(super) struct ShapeCache<'w, 's, F: Drawable> {
    pub style: Res<'w, Outlines>,
    pub settings: Res<'w, SteeringSettings>,
    shown: Local<'s, Vec<(F, Entity)>>,
    commands: Commands<'w, 's>,
}

impl<F: Drawable> ShapeCache<'_, '_, F> {
    /// Shows `items` and nothing else. They have to be valid, as lyon panics on a path that is not finite.
    pub fn show(&mut self, color: Option<Color>, items: impl Iterator<Item = F>) {
        let mut wanted = if color.is_some() { distinct(items) } else { Vec::new() };
        let restyled = self.style.is_changed() || self.settings.is_changed();
        self.shown.retain(|(item, entity)| {
            let kept =
                wanted.iter().position(|other| !restyled && other == item).map(|at| wanted.swap_remove(at));
            if kept.is_none() {
                self.commands.entity(*entity).try_despawn();
            }
            kept.is_some()
        });

        let Some(color) = color else { return };
        let width = self.style.width.filter(|&width| validate::positive("width", width).is_ok());
        let width = width.unwrap_or(self.settings.metre() / 16.0);
        let stroke = Stroke { color, options: StrokeOptions::tolerance(0.05 * width).with_line_width(width) };
        for item in wanted {
            if let Some(shape) = item.shape(stroke) {
                let entity = self.commands.spawn((shape, Transform::from_xyz(0.0, 0.0, self.style.z))).id();
                self.shown.push((item, entity));
            }
        }
    }
}

fn distinct<F: Drawable>(items: impl Iterator<Item = F>) -> Vec<F> {
    let mut kept = Vec::new();
    for item in items {
        // Agents that were spawned together tend to share a shape, so the last is the likeliest match.
        if !kept.iter().rev().any(|other| *other == item) {
            kept.push(item);
        }
        if kept.len() == MAX_SHAPES {
            break;
        }
    }
    kept
}
