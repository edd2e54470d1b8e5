//! What takes a neighbour search to measure: overlaps and local order.
//!
//! The plugin's own snapshot is from before the tick's move, so this sorts a grid of its own.

use crate::simulation::{AgentState, Frame};
use bevy_steerlib::steerlib::grid::{Grid, Member, Reach};

/// The most agents examined round each one, which keeps the cost of a pile linear.
const CANDIDATES: usize = 256;
/// Agents are neighbours within this many radii, which is how far `Alignment` sees by default.
const NEIGHBOURHOOD: f32 = 6.0;

#[derive(Default)]
pub struct Proximity {
    grid: Grid,
    /// The group of each member of the grid.
    groups: Vec<usize>,
    /// The radius that the cells suit.
    typical_radius: f32,
}

impl Proximity {
    pub fn sort(&mut self, frame: &Frame) {
        self.grid.clear();
        self.groups.clear();
        let mut radii = Reach::default();
        for &AgentState { id, group, position, velocity, radius, .. } in frame.agents {
            if position.is_finite() {
                self.grid.push(Member::new(id, position, velocity, velocity.normalize_or_zero(), radius, 0));
                self.groups.push(group);
                radii.add(radius);
            }
        }
        self.typical_radius = radii.typical().unwrap_or(1.0);
        self.grid.sort(frame.space, 2.0 * self.typical_radius);
    }

    /// Calls `found` once for each pair nearer than their summed radii, with their groups and the depth of the
    /// overlap as a fraction of that sum.
    pub fn overlaps(&self, mut found: impl FnMut([usize; 2], f32)) {
        let members = self.grid.members();
        // A large agent can touch more than the cap, so the large ones split a second budget between them.
        let is_large = |member: &Member| member.radius > 2.0 * self.typical_radius;
        let large_count = members.iter().filter(|member| is_large(member)).count();
        for (index, member) in members.iter().enumerate() {
            let cap = CANDIDATES * if is_large(member) { members.len() / large_count } else { 1 };
            // Only the larger of a pair is sure to find the other within twice its own radius.
            self.grid.sample(member.position, 2.0 * member.radius, cap).for_each(|hit| {
                let other = &members[hit.index];
                let (distance, touching) = (hit.distance_squared.sqrt(), member.radius + other.radius);
                if (other.radius, hit.index) < (member.radius, index) && distance < touching {
                    found([self.groups[index], self.groups[hit.index]], 1.0 - distance / touching);
                }
            });
        }
    }

    /// Calls `found` for each moving agent that has moving neighbours, with its group and the mean cosine of the
    /// angles between its heading and theirs.
    pub fn alignments(&self, mut found: impl FnMut(usize, f32)) {
        let members = self.grid.members();
        let is_moving = |index: usize| members[index].heading.length_squared() > 0.0;
        for (index, member) in members.iter().enumerate().filter(|&(index, _)| is_moving(index)) {
            let (sum, count) = self
                .grid
                .sample(member.position, NEIGHBOURHOOD * member.radius, CANDIDATES)
                .filter(|hit| hit.index != index && is_moving(hit.index))
                .fold((0.0, 0.0), |(sum, count), hit| {
                    (sum + member.heading.dot(members[hit.index].heading), count + 1.0)
                });
            if count > 0.0 {
                found(self.groups[index], f32::clamp(sum / count, -1.0, 1.0));
            }
        }
    }
}
