//! Keeps one entity for each figure, so that only new figures are tessellated.

use super::Outlines;
use crate::runtime::{SteeringSettings, validate};
use bevy::{ecs::system::SystemParam, prelude::*};
use bevy_prototype_lyon::prelude::*;

/// Each figure is a mesh of its own, so past this many of a kind the rest are left out.
const MOST: usize = 64;

/// Something to stroke or fill, in world space. Equal figures are drawn once.
pub(super) trait Figure: PartialEq + Send + Sync + 'static {
    /// Its shape, if it has one. `pen` draws a thin line in the colour of its kind.
    fn shape(&self, pen: Stroke) -> Option<Shape>;
}

/// The figures that one system shows.
#[derive(SystemParam)]
pub(super) struct Canvas<'w, 's, F: Figure> {
    pub style: Res<'w, Outlines>,
    pub settings: Res<'w, SteeringSettings>,
    shown: Local<'s, Vec<(F, Entity)>>,
    commands: Commands<'w, 's>,
}

impl<F: Figure> Canvas<'_, '_, F> {
    /// Shows `figures` and nothing else. They have to be valid, as lyon panics on a path that is not finite.
    pub fn show(&mut self, color: Option<Color>, figures: impl Iterator<Item = F>) {
        let mut wanted = if color.is_some() { distinct(figures) } else { Vec::new() };
        let restyled = self.style.is_changed() || self.settings.is_changed();
        self.shown.retain(|(figure, entity)| {
            let kept =
                wanted.iter().position(|other| !restyled && other == figure).map(|at| wanted.swap_remove(at));
            if kept.is_none() {
                self.commands.entity(*entity).try_despawn();
            }
            kept.is_some()
        });

        let Some(color) = color else { return };
        let width = self.style.width.filter(|&width| validate::positive("width", width).is_ok());
        let width = width.unwrap_or(self.settings.metre() / 16.0);
        let pen = Stroke { color, options: StrokeOptions::tolerance(0.05 * width).with_line_width(width) };
        for figure in wanted {
            if let Some(shape) = figure.shape(pen) {
                let entity = self.commands.spawn((shape, Transform::from_xyz(0.0, 0.0, self.style.z))).id();
                self.shown.push((figure, entity));
            }
        }
    }
}

fn distinct<F: Figure>(figures: impl Iterator<Item = F>) -> Vec<F> {
    let mut kept = Vec::new();
    for figure in figures {
        // Agents that were spawned together tend to share a figure, so the last is the likeliest match.
        if !kept.iter().rev().any(|other| *other == figure) {
            kept.push(figure);
        }
        if kept.len() == MOST {
            break;
        }
    }
    kept
}
