//! One person, and the glide from cell to cell.

use super::{Couplings, cells::Cell, dirty_region::DirtyRegion, nav_grid::NavGrid};
use crate::walls::Bounds;
use glam::Vec2;
use serde::{Deserialize, Serialize};

/// An agent has arrived when it is this many spacings away, so that rounding cannot make it miss a time step.
const ARRIVAL_TOLERANCE: f32 = 2e-3;

/// An agent gives up its cell once something has held it back by this many of the longest steps.
const MAX_SLIP: f32 = 3.0;

/// One person in one tick.
#[derive(Clone, Copy, Debug)]
pub struct CellAgent {
    /// Orders agents and picks their random numbers. It should be unique.
    pub id: u64,
    pub position: Vec2,
    pub radius: f32,
    pub speed: f32,
    /// Only its direction counts. With zero it finishes its step and stands. Default: zero.
    pub preferred_velocity: Vec2,
    /// Where its static field is highest. Without one, the field rises along the preferred velocity. Default: none.
    pub goal: Option<Vec2>,
    /// What it steers to while its goal has no field. Default: the goal.
    pub waypoint: Option<Vec2>,
    pub couplings: Couplings,
    /// What it had at the end of the last tick. Default: no cell yet.
    pub state: CellState,
    /// How far this tick has taken it.
    pub(super) travel: Vec2,
}

/// What an agent keeps from tick to tick.
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
#[serde(default)]
pub struct CellState {
    pub(super) reserved: Option<Reservation>,
    pub(super) trace: Option<Cell>,
    /// Its goal when it last chose a cell.
    pub(super) goal: Option<Vec2>,
    pub(super) found_no_cell: bool,
    /// Where the last tick should have left its body.
    pub(super) expected: Vec2,
}

/// The cell that an agent stands on or is gliding to.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(super) struct Reservation {
    pub cell: Cell,
    /// The cell that it is leaving and any that it crosses, which stay taken until it arrives.
    pub held: [Option<Cell>; 2],
    pub target: Vec2,
    /// Whether it has arrived and chosen to stay.
    pub is_waiting: bool,
    /// How far it has been held back on the way.
    lost: f32,
}

impl CellAgent {
    pub fn new(id: u64, position: Vec2, radius: f32, speed: f32) -> Self {
        Self {
            id,
            position,
            radius,
            speed,
            preferred_velocity: Vec2::ZERO,
            goal: None,
            waypoint: None,
            couplings: Couplings::default(),
            state: CellState::default(),
            travel: Vec2::ZERO,
        }
    }

    /// How far [`Floor::advance`](super::Floor::advance) wants its body moved.
    pub fn travel(&self) -> Vec2 {
        self.travel
    }

    /// Sets out for `spot` on `cell`.
    pub(super) fn move_to(&mut self, nav: &NavGrid, cell: Cell, spot: Vec2, held: [Option<Cell>; 2]) {
        let target = if self.radius > nav.radius() { nav.walls.free(spot, self.radius) } else { spot };
        self.state.reserved = Some(Reservation { cell, held, target, is_waiting: false, lost: 0.0 });
    }

    /// Gives up a cell that the body can no longer get to, because it was moved or held or the walls have changed.
    #[inline]
    pub(super) fn check_reservation(&mut self, nav: &mut NavGrid, dirty: &[DirtyRegion]) {
        self.travel = Vec2::ZERO;
        let Some(reserved) = &mut self.state.reserved else { return };
        let slip = nav.lattice.space.offset(self.state.expected, self.position).length();
        let has_new_walls = dirty.iter().any(|dirty| {
            let target = self.position + nav.lattice.space.offset(self.position, reserved.target);
            dirty.overlaps(Bounds::around([self.position, target]).inflate(self.radius))
        });
        if has_new_walls || slip > ARRIVAL_TOLERANCE * nav.lattice.spacing {
            reserved.lost += slip;
            let holds = slip < nav.lattice.layout.width
                && reserved.lost < MAX_SLIP * nav.lattice.max_step
                && nav.spot(reserved.cell).is_some()
                && nav.is_in_sight(self.position, reserved.target);
            if !holds {
                self.state = CellState::default();
            } else if has_new_walls {
                reserved.target = nav.walls.free(reserved.target, self.radius);
            }
        }
    }

    /// Moves towards its cell for `time`. Returns the time left over, if it is there.
    #[inline]
    pub(super) fn glide(&mut self, nav: &NavGrid, time: f32) -> Option<f32> {
        let reserved = self.state.reserved.as_mut()?;
        let offset = nav.lattice.space.offset(self.position + self.travel, reserved.target);
        let (distance, reach, near) =
            (offset.length(), self.speed * time, ARRIVAL_TOLERANCE * nav.lattice.spacing);
        if distance <= near && reserved.is_waiting {
            return Some(time);
        }
        // The body moves in one straight line a tick, which must not cut a corner that several steps went round.
        let is_far = self.travel.length_squared() > nav.radius() * nav.radius();
        if is_far
            && !nav.walls.is_clear(self.position, self.position + self.travel + offset, 0.5 * self.radius)
        {
            return None;
        }
        if distance > reach + near {
            self.travel += offset * (reach / distance);
            return None;
        }
        self.travel += offset;
        Some(if distance < reach { time - distance / self.speed } else { 0.0 })
    }
}
