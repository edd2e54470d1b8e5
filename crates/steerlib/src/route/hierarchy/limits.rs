//! How large a chunk may be, and how far its graph keeps from walls.

use crate::route::FIT;
use glam::Vec2;

/// A square with more edges than this is divided. More makes searches quicker, and building slower.
pub(super) const MAX_EDGES: usize = 160;

/// An edge with round ends needs more nodes than one of a polygon, and counts as this many.
pub(super) const ROUND_EDGE: usize = 4;

/// A node beside a costly region has links in all directions, and counts as this many edges.
pub(super) const TURN_EDGES: usize = 3;

/// About how many times as wide as its neighbours a chunk may be.
pub(super) const MAX_SIZE_RATIO: f32 = 8.0;

/// The most tiles along a chunk in which the cost of the ground varies.
pub(super) const TILES_PER_CHUNK: f32 = 16.0;

/// How far a node may stand off the way that a body could take round its corner, and outside its chunk, in radii.
pub(super) const STAND_OFF: f32 = 0.5;

/// A chunk depends on the walls within this many radii of it.
pub(super) const MARGIN: f32 = 1.0 + 2.0 * STAND_OFF;

/// How far the graph keeps from walls, where the coordinates are as large as `extent`.
pub(super) fn clearance(radius: f32, extent: Vec2) -> f32 {
    (FIT * radius).min(radius - 2.5e-7 * extent.max_element()).max(0.5 * radius)
}
