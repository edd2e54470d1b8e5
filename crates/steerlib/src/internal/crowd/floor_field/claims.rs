//! The parallel update: everyone picks, and then conflicts are settled.

use super::{Floor, Scene, Walker, choice::Choice, round::Round};

impl Floor {
    /// Lets everyone who has a turn choose, and sets the winners off.
    pub(super) fn play(&mut self, round: &mut Round, walkers: &mut [Walker], scene: &Scene) {
        let Round { turns, claims, claimed, jammed } = round;
        claimed.clear();
        jammed.clear();
        turns.sort_unstable_by_key(|turn| (walkers[turn.walker].id, turn.cell.to_array()));
        for turn in turns.drain(..) {
            let walker = &mut walkers[turn.walker];
            let mut rng = self.stream(scene, walker.id);
            match self.choose(walker, turn.cell, scene, &mut rng) {
                Choice::Stay => {}
                Choice::Finish(goal) => {
                    walker.take(
                        &self.ground,
                        turn.cell,
                        self.ground.walls.free(goal, walker.radius),
                        [None; 2],
                    );
                    walker.glide(&self.ground, turn.time);
                    walker.place.seat.iter_mut().for_each(|seat| seat.is_waiting = true);
                }
                Choice::Step(claim) => {
                    claimed.add(&self.ground.lattice, claim.cell);
                    claims.push((turn, claim));
                }
            }
        }

        let lattice = &self.ground.lattice;
        claims.sort_unstable_by_key(|(turn, claim)| (claim.rank.to_bits(), turn.cell.to_array()));
        for (turn, claim) in claims.drain(..) {
            let step = &lattice.steps(turn.cell)[claim.step];
            if jammed.count(claim.cell) > 0 || !self.taken.allows(lattice, turn.cell, step) {
                continue;
            }
            if claimed.count(claim.cell) > 1 && claim.grip < self.rules.friction {
                jammed.add(lattice, claim.cell);
                continue;
            }
            let crossed = step.crossed().map(|by| lattice.shift(turn.cell, by));
            crossed.into_iter().chain([claim.cell]).for_each(|cell| self.taken.add(lattice, cell));
            self.traces.leave(turn.cell);
            let walker = &mut walkers[turn.walker];
            walker.place.trail = Some(turn.cell);
            walker.take(&self.ground, claim.cell, claim.spot, [Some(turn.cell), crossed]);
            walker.glide(&self.ground, turn.time);
        }
    }
}
