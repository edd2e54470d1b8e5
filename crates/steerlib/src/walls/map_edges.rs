//! Finds the straight runs of tile sides that make a map's edges.

use super::{Edge, Tiles, bvh::Bvh};
use crate::Frame;
use glam::UVec2;
use std::{collections::BTreeMap, ops::Range};

/// Whether there is an edge between two tiles of these costs.
pub(super) trait Divides: Fn(u8, u8) -> bool + Copy {}

impl<F: Fn(u8, u8) -> bool + Copy> Divides for F {}

/// A line between two rows or two columns of tiles.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Line {
    /// The axis that it runs along.
    axis: usize,
    offset: u32,
}

impl Line {
    fn corner(self, step: u32) -> UVec2 {
        if self.axis == 0 { UVec2::new(step, self.offset) } else { UVec2::new(self.offset, step) }
    }

    fn has_edge(self, tiles: &Tiles, step: u32, divides: impl Divides) -> bool {
        let before = Self { offset: self.offset - 1, ..self };
        divides(tiles.cost(before.corner(step)), tiles.cost(self.corner(step)))
    }

    /// Adds an edge for each run within `span`.
    fn add_runs(
        self,
        tiles: &Tiles,
        frame: &Frame,
        span: Range<u32>,
        divides: impl Divides,
        edges: &mut Vec<Edge>,
    ) {
        let (place, mut start) = (|step: u32| frame.point(self.corner(step).as_vec2()), None);
        for step in span.start..=span.end {
            if step < span.end && self.has_edge(tiles, step, divides) {
                start = start.or(Some(step));
            } else if let Some(start) = start.take() {
                edges.push(Edge::new(place(start), place(step), 0.0));
            }
        }
    }
}

/// All edges inside the map.
pub(super) fn find(tiles: &Tiles, frame: &Frame, divides: impl Divides) -> Vec<Edge> {
    let (size, mut edges) = (tiles.size(), Vec::new());
    for line in (0..2).flat_map(|axis| (1..size[1 - axis]).map(move |offset| Line { axis, offset })) {
        line.add_runs(tiles, frame, 0..size[line.axis], divides, &mut edges);
    }
    edges
}

/// Brings the `edges` of the `old` tiles up to date with the `new`, reading only the runs beside those that differ.
pub(super) fn update(
    edges: &Bvh<Edge>,
    [old, new]: [&Tiles; 2],
    frame: &Frame,
    divides: impl Divides,
) -> Bvh<Edge> {
    let mut spans = BTreeMap::<Line, Range<u32>>::new();
    for (tile, axis) in old.differences(new).flat_map(|tile| [(tile, 0), (tile, 1)]) {
        let (step, side) = (tile[axis], tile[1 - axis]);
        for offset in side.max(1)..(side + 2).min(new.size()[1 - axis]) {
            let span = spans.entry(Line { axis, offset }).or_insert(step..step + 1);
            *span = span.start.min(step)..span.end.max(step + 1);
        }
    }
    let (mut removed, mut added) = (Vec::new(), Vec::new());
    for (line, span) in spans {
        // Beyond the span the two are alike, so a run that reaches it ends in the same place in both.
        let is_gap = |&step: &u32| !line.has_edge(new, step, divides);
        let start = (0..span.start).rfind(is_gap).map_or(0, |gap| gap + 1);
        let end = (span.end..new.size()[line.axis]).find(is_gap).unwrap_or(new.size()[line.axis]);
        line.add_runs(old, frame, start..end, divides, &mut removed);
        line.add_runs(new, frame, start..end, divides, &mut added);
    }
    edges.edited(removed, added)
}
