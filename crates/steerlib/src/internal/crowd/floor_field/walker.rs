//! One person, and the glide from cell to cell.

use super::{Leanings, cells::Cell, ground::Ground};
use glam::Vec2;

/// A walker has arrived when it is this many spacings away, so that rounding cannot make it miss a beat.
const ARRIVED: f32 = 2e-3;

/// A walker gives up its cell once something has held it back by this many of the longest steps.
const PATIENCE: f32 = 3.0;

/// One person in one tick.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Walker {
    /// Orders walkers and picks their random numbers. It should be unique.
    pub id: u64,
    /// Where its body is.
    pub position: Vec2,
    /// The size of its body.
    pub radius: f32,
    /// How fast it glides.
    pub speed: f32,
    /// The way that it wants to go, of any length. With zero it finishes its step and stands. Default: zero.
    pub wish: Vec2,
    /// Where its static field is highest. Without one, the field rises along the wish. Default: none.
    pub goal: Option<Vec2>,
    /// What it makes for while its goal has no field. Default: the goal.
    pub waypoint: Option<Vec2>,
    /// How it weighs the cells.
    pub leanings: Leanings,
    /// What it had at the end of the last tick. Default: no cell yet.
    pub place: Place,
    /// How far this tick has taken it.
    pub(super) travel: Vec2,
}

/// What a walker keeps from tick to tick.
#[derive(Clone, Copy, Debug, Default)]
pub struct Place {
    pub(super) seat: Option<Seat>,
    /// The cell that it last left a trace on.
    pub(super) trail: Option<Cell>,
    /// Its goal when it last chose a cell.
    pub(super) goal: Option<Vec2>,
    /// Whether it has looked for a cell and found none.
    pub(super) is_shut_out: bool,
    /// Where the last tick should have left its body.
    pub(super) expected: Vec2,
}

/// The cell that a walker stands on or is gliding to.
#[derive(Clone, Copy, Debug)]
pub(super) struct Seat {
    pub cell: Cell,
    /// The cell that it is leaving and any that it crosses, which stay taken until it arrives.
    pub held: [Option<Cell>; 2],
    pub target: Vec2,
    /// Whether it has arrived and chosen to stay.
    pub is_waiting: bool,
    /// How far it has been held back on the way.
    lost: f32,
}

impl Walker {
    /// Someone who stands at `position`.
    pub fn new(id: u64, position: Vec2, radius: f32, speed: f32) -> Self {
        let (wish, travel, leanings, place) = (Vec2::ZERO, Vec2::ZERO, Leanings::default(), Place::default());
        Self { id, position, radius, speed, wish, goal: None, waypoint: None, leanings, place, travel }
    }

    /// How far [`Floor::advance`](super::Floor::advance) wants its body moved.
    pub fn travel(&self) -> Vec2 {
        self.travel
    }

    /// Sets out for `spot` on `cell`.
    pub(super) fn take(&mut self, ground: &Ground, cell: Cell, spot: Vec2, held: [Option<Cell>; 2]) {
        let target = if self.radius > ground.radius() { ground.walls.free(spot, self.radius) } else { spot };
        self.place.seat = Some(Seat { cell, held, target, is_waiting: false, lost: 0.0 });
    }

    /// Gives up a cell that the body can no longer get to, because it was moved or held or the walls have changed.
    #[inline]
    pub(super) fn check_seat(&mut self, ground: &mut Ground, has_new_walls: bool) {
        self.travel = Vec2::ZERO;
        let Some(seat) = &mut self.place.seat else { return };
        let slip = ground.lattice.space.offset(self.place.expected, self.position).length();
        if has_new_walls || slip > ARRIVED * ground.lattice.spacing {
            seat.lost += slip;
            let holds = slip < ground.lattice.layout.width
                && seat.lost < PATIENCE * ground.lattice.stride
                && ground.spot(seat.cell).is_some()
                && ground.is_in_sight(self.position, seat.target);
            if !holds {
                self.place = Place::default();
            } else if has_new_walls {
                seat.target = ground.walls.free(seat.target, self.radius);
            }
        }
    }

    /// Moves towards its cell for `time`. Returns the time left over, if it is there.
    #[inline]
    pub(super) fn glide(&mut self, ground: &Ground, time: f32) -> Option<f32> {
        let seat = self.place.seat.as_mut()?;
        let way = ground.lattice.space.offset(self.position + self.travel, seat.target);
        let (distance, reach, near) = (way.length(), self.speed * time, ARRIVED * ground.lattice.spacing);
        if distance <= near && seat.is_waiting {
            return Some(time);
        }
        // The body moves in one straight line a tick, which must not cut a corner that several steps went round.
        let is_far = self.travel.length_squared() > ground.radius() * ground.radius();
        if is_far
            && !ground.walls.is_clear(self.position, self.position + self.travel + way, 0.5 * self.radius)
        {
            return None;
        }
        if distance > reach + near {
            self.travel += way * (reach / distance);
            return None;
        }
        self.travel += way;
        Some(if distance < reach { time - distance / self.speed } else { 0.0 })
    }
}
