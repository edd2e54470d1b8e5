//! The counting sort.

use super::{Columns, Grid, MAX_LANES, Member, axis::Axis};
use crate::{Serial, Space, Spread, buffer::make_room};
use glam::Vec2;
use std::sync::{Mutex, PoisonError};

/// Cells are this many times as tall as wide. A row is read as one run however many cells it has, so thin
/// cells trim a search for free.
const ASPECT: f32 = 4.0;

/// The table has at most this many cells for each member.
const CELLS_PER_MEMBER: usize = 4;

/// How many members a thread takes at a time.
const CHUNK: usize = 4096;

/// How many ids are fetched at a time, and the most in a cell that are put in order by counting.
const ID_CHUNK: usize = 512;
const SMALL_CELL: usize = 16;

/// What holds for all members. The order in which parts are joined does not matter.
#[derive(Clone, Copy)]
struct MemberSummary {
    min: Vec2,
    max: Vec2,
    shared_layers: u32,
    is_in_order: bool,
}

impl MemberSummary {
    const EMPTY: Self = Self { min: Vec2::MAX, max: Vec2::MIN, shared_layers: u32::MAX, is_in_order: true };

    fn of(members: &[Member]) -> Self {
        let mut last = 0;
        members.iter().fold(Self::EMPTY, |summary, &Member { id, position, layers, .. }| {
            let is_in_order = std::mem::replace(&mut last, id) <= id;
            summary.join(Self { min: position, max: position, shared_layers: layers, is_in_order })
        })
    }

    #[inline]
    fn join(self, other: Self) -> Self {
        Self {
            min: self.min.min(other.min),
            max: self.max.max(other.max),
            shared_layers: self.shared_layers & other.shared_layers,
            is_in_order: self.is_in_order & other.is_in_order,
        }
    }
}

impl Grid {
    /// Sorts the members into cells that suit searches of about the radius `reach`. Any radius finds the
    /// right members.
    pub fn sort(&mut self, space: Space, reach: f32) {
        self.sort_on(&Serial, space, reach);
    }

    /// Like [`sort`](Self::sort), on the given `threads`.
    pub fn sort_on(&mut self, threads: &impl Spread, space: Space, reach: f32) {
        let summary = self.summarise(threads);
        self.shared_layers = summary.shared_layers;
        self.lay_out(space, reach, summary);
        let (columns, rows) = (self.columns, self.rows);
        threads.each(self.slots.chunks_mut(CHUNK).zip(self.members.chunks(CHUNK)), |(cells, members)| {
            for (cell, Member { position, .. }) in cells.iter_mut().zip(members) {
                *cell = (rows.cell(position.y) * columns.count + columns.cell(position.x)) as u32;
            }
        });
        self.count_into_cells();
        if !summary.is_in_order {
            self.order_cells_by_id(threads);
        }
        self.fill_columns(threads);
    }

    fn summarise(&self, threads: &impl Spread) -> MemberSummary {
        let (all, count) = (Mutex::new(MemberSummary::EMPTY), self.members.len());
        threads.each((0..count).step_by(CHUNK), |first| {
            // Parts overlap by one, so that the order is checked across their ends.
            let part = MemberSummary::of(&self.members[first..count.min(first + CHUNK + 1)]);
            let mut all = all.lock().unwrap_or_else(PoisonError::into_inner);
            *all = all.join(part);
        });
        all.into_inner().unwrap_or_else(PoisonError::into_inner)
    }

    fn lay_out(&mut self, space: Space, reach: f32, MemberSummary { min, max, .. }: MemberSummary) {
        let count = self.members.len();
        let (min, max) =
            space.corners().unwrap_or(if count == 0 { (Vec2::ZERO, Vec2::ZERO) } else { (min, max) });
        // Slightly over the reach, so that a search of exactly that radius needs three rows and not five.
        let height = if reach > 0.0 { (reach * 1.001).clamp(1e-12, 1e30) } else { 1.0 };
        let width = height / ASPECT;

        // A long thin world keeps its short side whole. Otherwise both sides are folded alike.
        let capacity = CELLS_PER_MEMBER * count + 256;
        let wanted_columns = Axis::cells(min.x, max.x, width);
        let row_capacity = (capacity / wanted_columns).max((capacity / ASPECT as usize).isqrt());
        let axis = if space.corners().is_some() { Axis::wrapping } else { Axis::open };
        self.rows = axis(min.y, max.y, height, row_capacity);
        self.columns = axis(min.x, max.x, width, capacity / self.rows.count);
        (self.space, self.cell_height, self.reach) = (space, height, reach);

        // Room for the largest table, so that a crowd that spreads out allocates nothing.
        make_room(&mut self.starts, capacity + 1);
        self.starts.clear();
        self.starts.resize(self.columns.count * self.rows.count + 1, 0);
        fit(&mut self.slots, count);
        fit(&mut self.indices, count);
    }

    /// Turns each member's cell into its slot.
    fn count_into_cells(&mut self) {
        let (starts, indices) = (&mut self.starts[..], &mut self.indices[..]);
        for &cell in &self.slots {
            starts[cell as usize] += 1;
        }
        let mut end = 0;
        for start in &mut *starts {
            end += *start;
            *start = end;
        }
        // Filling each cell from its end turns the ends into starts, and keeps the order of pushing.
        for (index, place) in self.slots.iter_mut().enumerate().rev() {
            let start = &mut starts[*place as usize];
            *start -= 1;
            (indices[*start as usize], *place) = (index as u32, *start);
        }
    }

    fn order_cells_by_id(&mut self, threads: &impl Spread) {
        let (members, mut starts, mut indices) = (&self.members[..], &self.starts[..], &mut self.indices[..]);
        let parts = std::iter::from_fn(|| {
            let cells = starts.partition_point(|&start| start - starts[0] <= ID_CHUNK as u32).max(2);
            let part = starts.get(..cells)?;
            starts = &starts[cells - 1..];
            Some((part, indices.split_off_mut(..(part[cells - 1] - part[0]) as usize)?))
        });
        threads.each(parts, |(starts, indices)| order_by_id(members, starts, indices));
        (0..).zip(&self.indices).for_each(|(slot, &index)| self.slots[index as usize] = slot);
    }

    fn fill_columns(&mut self, threads: &impl Spread) {
        let (members, count) = (&self.members[..], self.members.len() + MAX_LANES);
        let Columns { x, y, vx, vy, heading_x, heading_y, layers } = &mut self.sorted;
        fit(layers, count);
        let mut columns = [x, y, vx, vy, heading_x, heading_y].map(|column| {
            fit(column, count);
            column.chunks_mut(CHUNK)
        });
        let parts = self.indices.chunks(CHUNK).zip(layers.chunks_mut(CHUNK));
        let parts =
            parts.map(|part| (part, columns.each_mut().map(|chunks| chunks.next().unwrap_or_default())));
        threads.each(parts, |((indices, layers), columns)| {
            let [x, y, vx, vy, heading_x, heading_y] = columns.map(|column| &mut column[..indices.len()]);
            for (slot, (&index, layers)) in indices.iter().zip(layers).enumerate() {
                let member = &members[index as usize];
                (x[slot], y[slot]) = member.position.into();
                (vx[slot], vy[slot]) = member.velocity.into();
                (heading_x[slot], heading_y[slot]) = member.heading.into();
                *layers = member.layers;
            }
        });
    }
}

/// Sorts the `indices` in each of the cells that begin at `starts`. They are at most [`ID_CHUNK`], or else in one cell.
fn order_by_id(members: &[Member], starts: &[u32], indices: &mut [u32]) {
    // Fetching them in a loop of their own lets the cache misses overlap.
    let (mut ids, mut old) = ([0; ID_CHUNK], [0; ID_CHUNK]);
    for ((id, old), &index) in ids.iter_mut().zip(&mut old).zip(&*indices) {
        (*id, *old) = (members[index as usize].id, index);
    }
    for ends in starts.windows(2) {
        let cell = (ends[0] - starts[0]) as usize..(ends[1] - starts[0]) as usize;
        if cell.len() > SMALL_CELL {
            indices[cell].sort_unstable_by_key(|&index| members[index as usize].id);
        } else if cell.len() > 1 {
            // Counting those who come before each takes no branch that depends on the ids.
            let (ids, indices) = (&ids[cell.clone()], &mut indices[cell.clone()]);
            for (own, (id, &index)) in ids.iter().zip(&old[cell]).enumerate() {
                let before =
                    ids.iter().enumerate().filter(|&(at, other)| (other < id) | (other == id) & (at < own));
                indices[before.count()] = index;
            }
        }
    }
}

fn fit<T: Copy + Default>(buffer: &mut Vec<T>, count: usize) {
    make_room(buffer, count);
    buffer.resize(count, T::default());
}
