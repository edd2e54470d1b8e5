//! The neighbour grid: a snapshot of all agents, counting-sorted by cell.
//!
//! A member has an *index*, the order in which it was pushed, and a *slot*, its place in the sorted arrays.
//! Slots are ordered by cell and then by id, so nothing computed from them depends on the order of pushing.

mod axis;
mod query;
mod reach;
mod window;

pub use query::Hit;
pub use reach::Reach;
pub(crate) use window::{Sample, Window};

use crate::Space;
use axis::Axis;
use glam::Vec2;

/// How many agents a kernel works on at once, whatever the width of the processor's vectors.
pub(crate) const LANES: usize = 8;

/// Cells are this many times as tall as wide. A row is read as one run however many cells it has, so thin
/// cells trim a search for free.
const ASPECT: f32 = 4.0;

/// The table has at most this many cells for each member.
const CELLS_PER_MEMBER: usize = 4;

/// One agent, as its neighbours see it.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Member {
    /// Orders the members of a cell. It should be unique.
    pub id: u64,
    /// Where it is. It must be finite, and inside a wrapping world.
    pub position: Vec2,
    /// How it moves.
    pub velocity: Vec2,
    /// The unit vector that it faces.
    pub heading: Vec2,
    /// Its size.
    pub radius: f32,
    /// One bit for each layer that it is on.
    pub layers: u32,
}

impl Member {
    /// A member from all its parts.
    #[inline]
    pub fn new(id: u64, position: Vec2, velocity: Vec2, heading: Vec2, radius: f32, layers: u32) -> Self {
        Self { id, position, velocity, heading, radius, layers }
    }
}

/// The fields that the kernels stream through, one array each, by slot. Each runs on for [`LANES`] past the last
/// slot, so that a vector can be loaded from anywhere.
#[derive(Debug, Default)]
pub(crate) struct Columns {
    pub x: Vec<f32>,
    pub y: Vec<f32>,
    pub vx: Vec<f32>,
    pub vy: Vec<f32>,
    pub heading_x: Vec<f32>,
    pub heading_y: Vec<f32>,
    pub layers: Vec<u32>,
}

/// Finds agents near a point. Fill it with [`clear`](Self::clear) and [`push`](Self::push), then
/// [`sort`](Self::sort) it. It keeps its memory, so refilling it allocates nothing.
#[derive(Debug, Default)]
pub struct Grid {
    members: Vec<Member>,
    space: Space,
    columns: Axis,
    rows: Axis,
    cell_height: f32,
    /// The first slot of each cell, and the number of slots at the end.
    starts: Vec<u32>,
    /// The index of the member in each slot.
    pub(crate) indices: Vec<u32>,
    /// The slot of each member. While sorting, its cell.
    slots: Vec<u32>,
    pub(crate) sorted: Columns,
    /// The layers that every member is on.
    pub(crate) shared_layers: u32,
}

impl Grid {
    /// Removes all members.
    pub fn clear(&mut self) {
        self.members.clear();
        self.indices.clear();
    }

    /// Adds a member and returns its index. Searches find it after the next [`sort`](Self::sort).
    #[inline]
    pub fn push(&mut self, member: Member) -> usize {
        self.members.push(member);
        self.members.len() - 1
    }

    /// The members, by index.
    #[inline]
    pub fn members(&self) -> &[Member] {
        &self.members
    }

    /// The slot of the member at `index`.
    #[inline]
    pub fn slot(&self, index: usize) -> usize {
        self.slots[index] as usize
    }

    /// The world that the members were sorted in.
    #[inline]
    pub fn space(&self) -> Space {
        self.space
    }

    /// Sorts the members into cells that suit searches of about the radius `reach`. Any radius finds the
    /// right members.
    pub fn sort(&mut self, space: Space, reach: f32) {
        self.lay_out(space, reach);
        self.count_into_cells();
        self.order_cells_by_id();
        self.fill_columns();
    }

    fn lay_out(&mut self, space: Space, reach: f32) {
        let (min, max) = space.corners().unwrap_or_else(|| {
            let first = self.members.first().map_or(Vec2::ZERO, |member| member.position);
            let positions = self.members.iter().map(|member| member.position);
            positions.fold((first, first), |(min, max), at| (min.min(at), max.max(at)))
        });
        // Slightly over the reach, so that a search of exactly that radius needs three rows and not five.
        let height = if reach > 0.0 { (reach * 1.001).clamp(1e-12, 1e30) } else { 1.0 };
        let width = height / ASPECT;

        // A long thin world keeps its short side whole. Otherwise both sides are folded alike.
        let room = CELLS_PER_MEMBER * self.members.len() + 256;
        let wanted_columns = Axis::cells(min.x, max.x, width);
        let row_room = (room / wanted_columns).max((room / ASPECT as usize).isqrt());
        let axis = if space.corners().is_some() { Axis::wrapping } else { Axis::open };
        self.rows = axis(min.y, max.y, height, row_room);
        self.columns = axis(min.x, max.x, width, room / self.rows.count);
        (self.space, self.cell_height) = (space, height);

        // Room for the largest table, so that a crowd that spreads out allocates nothing.
        self.starts.clear();
        self.starts.reserve(room + 1);
        self.starts.resize(self.columns.count * self.rows.count + 1, 0);
    }

    fn count_into_cells(&mut self) {
        let (columns, rows) = (self.columns, self.rows);
        let cell = |at: Vec2| (rows.cell(at.y) * columns.count + columns.cell(at.x)) as u32;
        self.slots.clear();
        self.slots.extend(self.members.iter().map(|member| cell(member.position)));
        for &cell in &self.slots {
            self.starts[cell as usize] += 1;
        }
        let mut end = 0;
        for start in &mut self.starts {
            end += *start;
            *start = end;
        }
        // Filling each cell from its end turns the ends into starts, and keeps the order of pushing.
        self.indices.resize(self.members.len(), 0);
        for (index, &cell) in self.slots.iter().enumerate().rev() {
            let start = &mut self.starts[cell as usize];
            *start -= 1;
            self.indices[*start as usize] = index as u32;
        }
    }

    fn order_cells_by_id(&mut self) {
        if self.members.is_sorted_by_key(|member| member.id) {
            return;
        }
        for cell in self.starts.windows(2).filter(|cell| cell[1] - cell[0] > 1) {
            let indices = &mut self.indices[cell[0] as usize..cell[1] as usize];
            indices.sort_unstable_by_key(|&index| self.members[index as usize].id);
        }
    }

    fn fill_columns(&mut self) {
        let count = self.members.len() + LANES;
        let Columns { x, y, vx, vy, heading_x, heading_y, layers } = &mut self.sorted;
        for column in [&mut *x, y, vx, vy, heading_x, heading_y] {
            column.resize(count, 0.0);
        }
        layers.resize(count, 0);
        self.shared_layers = u32::MAX;
        for (slot, &index) in self.indices.iter().enumerate() {
            let member = &self.members[index as usize];
            (x[slot], y[slot]) = member.position.into();
            (vx[slot], vy[slot]) = member.velocity.into();
            (heading_x[slot], heading_y[slot]) = member.heading.into();
            layers[slot] = member.layers;
            self.shared_layers &= member.layers;
            self.slots[index as usize] = slot as u32;
        }
    }

    #[inline(always)]
    pub(crate) fn position(&self, slot: usize) -> Vec2 {
        Vec2::new(self.sorted.x[slot], self.sorted.y[slot])
    }

    /// The slot after the last one in the row of `slot`.
    #[inline(always)]
    pub(crate) fn row_end(&self, slot: usize) -> usize {
        self.starts[(self.rows.cell(self.sorted.y[slot]) + 1) * self.columns.count] as usize
    }

    /// The cells within `reach` of the slots `first..=last`, which share a row.
    #[inline(always)]
    pub(crate) fn around_slots(&self, first: usize, last: usize, reach: f32) -> Window<'_> {
        let row = self.rows.cell(self.sorted.y[first]);
        let (left, right) = (self.columns.cell(self.sorted.x[first]), self.columns.cell(self.sorted.x[last]));
        Window::new(
            self,
            self.columns.around_cells(left, right, reach),
            self.rows.around_cells(row, row, reach),
        )
    }
}
