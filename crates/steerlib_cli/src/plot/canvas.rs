//! Fits the world to the page.

use bevy::{math::DVec2, prelude::*};

/// The page's width, in pixels.
pub const WIDTH: f64 = 1200.0;
pub const MARGIN: f64 = 32.0;
/// The room above the map, for the title.
const HEADER: f64 = 88.0;
/// The largest that the map may be.
const MAX_SIZE: DVec2 = DVec2::new(WIDTH - 2.0 * MARGIN, 860.0);
/// The least height of an open world's map.
const MIN_HEIGHT: f64 = 320.0;

/// The map's place on the page, and its scale.
pub struct Canvas {
    /// Its top-left corner.
    pub corner: DVec2,
    pub size: DVec2,
    /// Pixels for each world unit.
    pub scale: f64,
    /// Whether its edges are the wrap edges of the world.
    pub wraps: bool,
    /// The point of the world that is in its middle.
    centre: DVec2,
}

impl Canvas {
    /// Shows exactly `bounds`.
    pub fn wrapping(bounds: Rect) -> Self {
        let size = bounds.size().as_dvec2();
        let scale = (MAX_SIZE / size).min_element();
        Self::new(bounds, size * scale, scale, true)
    }

    /// Shows `extent` with some room round it. It may be flat, a point or empty.
    pub fn open(extent: Rect) -> Self {
        let extent = if extent.min.cmple(extent.max).all() { extent } else { Rect::default() };
        let size = extent.max.as_dvec2() - extent.min.as_dvec2();
        let size = if size == DVec2::ZERO { DVec2::ONE } else { size };
        let scale = ((MAX_SIZE - 2.0 * MARGIN) / size).min_element();
        let height = (size.y * scale + 2.0 * MARGIN).max(MIN_HEIGHT);
        Self::new(extent, MAX_SIZE.with_y(height), scale, false)
    }

    fn new(shown: Rect, size: DVec2, scale: f64, wraps: bool) -> Self {
        let centre = shown.min.as_dvec2().midpoint(shown.max.as_dvec2());
        Self { corner: DVec2::new(0.5 * (WIDTH - size.x), HEADER), size, scale, wraps, centre }
    }

    /// Where a point of the world is on the page, whose y axis points down.
    pub fn place(&self, point: Vec2) -> DVec2 {
        self.corner + 0.5 * self.size + (point.as_dvec2() - self.centre) * DVec2::new(self.scale, -self.scale)
    }
}
