//! Finds free cells for those who have none.

use super::{
    Floor, Walker,
    cells::Cell,
    seat_search::{LOOKS, LOOKS_EACH},
};
use glam::Vec2;

impl Floor {
    /// Gives each walker without a cell the nearest that is free. Those who found none try again if `retry`.
    pub(super) fn seat(&mut self, walkers: &mut [Walker], retry: bool) {
        let wants = |walker: &Walker| walker.place.seat.is_none() && (retry || !walker.place.is_shut_out);
        let mut unseated = std::mem::take(&mut self.seating.unseated);
        unseated.extend((0..walkers.len()).filter(|&index| wants(&walkers[index])));
        if !unseated.is_empty() {
            self.mark_taken(walkers);
            // Whoever stands on a cell has the first claim to it, and a pile comes together to share one search.
            unseated.sort_unstable_by_key(|&index| {
                (walkers[index].position.to_array().map(f32::to_bits), walkers[index].id)
            });
            unseated.retain(|&index| !self.seat_in_place(&mut walkers[index]));
            self.seat_nearby(walkers, &mut unseated);
        }
        unseated.clear();
        self.seating.unseated = unseated;
    }

    fn seat_in_place(&mut self, walker: &mut Walker) -> bool {
        let cell = self.ground.lattice.cell_at(walker.position);
        let spot = self.ground.spot(cell).filter(|&spot| self.ground.is_walkable(walker.position, spot));
        self.try_seat(walker, cell, spot)
    }

    fn seat_nearby(&mut self, walkers: &mut [Walker], unseated: &mut [usize]) {
        let fineness = usize::from(self.ground.lattice.layout.subdivisions);
        let (mut looks, mut origin) = (LOOKS + LOOKS_EACH * fineness * fineness * unseated.len(), None);
        // Each try starts with someone else, so that hopeless searches cannot use up every tick's looks.
        unseated.rotate_left(self.beats as usize % unseated.len().max(1));
        for &index in &*unseated {
            let walker = &mut walkers[index];
            walker.place.is_shut_out = true;
            if looks > 0
                && origin.is_none_or(|origin: Vec2| origin.distance(walker.position) > self.ground.radius())
            {
                origin = Some(walker.position);
                self.seating.restart(&self.ground, walker.position);
            }
            while looks > 0
                && let Some((cell, spot)) = self.seating.next(&mut self.ground, walker.position)
            {
                looks -= 1;
                if self.try_seat(walker, cell, spot) {
                    break;
                }
            }
        }
    }

    fn try_seat(&mut self, walker: &mut Walker, cell: Cell, spot: Option<Vec2>) -> bool {
        let Some(spot) = spot.filter(|_| self.taken.count(cell) == 0) else { return false };
        self.taken.add(&self.ground.lattice, cell);
        walker.take(&self.ground, cell, spot, [None; 2]);
        true
    }
}
