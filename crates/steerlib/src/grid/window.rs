//! A rectangle of cells, read as runs of neighbouring slots.

use super::axis::Span;
use crate::random::mix;
use glam::Vec2;
use std::ops::Range;

/// A rectangle of cells. It iterates over the slots in it, one unbroken run at a time, in cell order.
#[derive(Clone)]
pub(crate) struct Window<'a> {
    starts: &'a [u32],
    width: usize,
    height: usize,
    columns: Span,
    rows: Span,
    /// Whether the part of the current row past the table's edge is still to come.
    in_wrap: bool,
}

/// Which of a window's slots are looked at: every `stride`th, from the `phase`th on.
#[derive(Clone, Copy)]
pub(crate) struct Sample {
    pub stride: usize,
    pub phase: usize,
}

impl Sample {
    pub const ALL: Self = Self { stride: 1, phase: 0 };

    /// Picks at most `cap` of `count` slots. Slots are in cell order, so an even stride covers the window
    /// evenly and favours no direction. The phase comes from the viewer's position, so that a moving viewer
    /// sees another sample each step and overlooks nobody for long.
    #[inline(always)]
    pub fn of(count: usize, cap: usize, viewer: Vec2) -> Self {
        if count <= cap {
            return Self::ALL;
        }
        let stride = count.div_ceil(cap.max(1));
        let noise = mix(u64::from(viewer.x.to_bits()) << 32 | u64::from(viewer.y.to_bits()));
        Self { stride, phase: (noise % stride as u64) as usize }
    }

    /// The picked slots of `run`, as a range to step through. Runs must come in order.
    #[inline(always)]
    pub fn take(&mut self, run: Range<usize>) -> Range<usize> {
        if self.stride == 1 {
            return run;
        }
        let first = run.start + self.phase;
        self.phase = (self.phase + self.stride - run.len() % self.stride) % self.stride;
        first.min(run.end)..run.end
    }
}

impl<'a> Window<'a> {
    #[inline(always)]
    pub(super) fn new(starts: &'a [u32], [width, height]: [usize; 2], columns: Span, rows: Span) -> Self {
        Self { starts, width, height, columns, rows, in_wrap: false }
    }

    /// How many slots it holds.
    #[inline(always)]
    pub fn population(&self) -> usize {
        self.clone().map(|run| run.len()).sum()
    }

    /// Whether it reaches over an edge of the table, and so perhaps over an edge of a wrapping world.
    #[inline(always)]
    pub fn crosses_edge(&self) -> bool {
        self.columns.crosses || self.rows.crosses
    }

    /// Whether it holds every cell.
    pub fn is_everything(&self) -> bool {
        self.columns.len == self.width && self.rows.len == self.height
    }
}

impl Iterator for Window<'_> {
    type Item = Range<usize>;

    #[inline(always)]
    fn next(&mut self) -> Option<Range<usize>> {
        if self.rows.len == 0 {
            return None;
        }
        let row = self.rows.first * self.width;
        let end = self.columns.first + self.columns.len;
        let (from, to) =
            if self.in_wrap { (0, end - self.width) } else { (self.columns.first, end.min(self.width)) };
        self.in_wrap = !self.in_wrap && end > self.width;
        if !self.in_wrap {
            self.rows.len -= 1;
            self.rows.first = if self.rows.first + 1 == self.height { 0 } else { self.rows.first + 1 };
        }
        Some(self.starts[row + from] as usize..self.starts[row + to] as usize)
    }
}
