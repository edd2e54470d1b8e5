use super::Walker;
use crate::{grid::Member, math};
use glam::Vec2;

/// All that a walker sees of another body at a glance, in one cache line.
#[derive(Clone, Copy, Debug)]
#[repr(align(64))]
pub(super) struct Figure {
    pub id: u64,
    pub position: Vec2,
    pub velocity: Vec2,
    pub radius: f32,
    pub layers: u32,
    /// The layers that it avoids, which are none unless it is a walker.
    pub heeds: u32,
    pub rank: i16,
    /// It is NaN, and so near to no other, if there is none.
    pub goal: Vec2,
    pub distance_left: f32,
    /// The direction of the lane that it claims, or zero.
    pub forward: Vec2,
    /// How far it looks along that lane.
    pub look: f32,
    pub insists: bool,
    pub leads_queue: bool,
}

impl Figure {
    /// One who is not a walker.
    #[inline]
    pub fn of(member: &Member) -> Self {
        Self {
            id: member.id,
            position: member.position,
            velocity: member.velocity,
            radius: member.radius,
            layers: member.layers,
            heeds: 0,
            rank: 0,
            goal: Vec2::NAN,
            distance_left: f32::INFINITY,
            forward: Vec2::ZERO,
            look: 0.0,
            insists: false,
            leads_queue: false,
        }
    }

    /// Adds what shows of `walker`.
    #[inline]
    pub fn show(&mut self, walker: &Walker) {
        (self.heeds, self.rank) = (walker.layers, walker.rank());
        (self.goal, self.distance_left) = (walker.goal.unwrap_or(Vec2::NAN), walker.distance_left());
        self.forward = walker.manner.forward();
        self.look = walker.horizon * walker.body.velocity.dot(self.forward).max(0.0);
        self.insists = walker.manner.insists();
        self.leads_queue = walker.manner.place_to_follow().is_some();
    }

    /// The direction to `other`, who is on the very same point. The other gets the opposite.
    #[cold]
    pub fn parting(&self, other: &Self) -> Vec2 {
        math::fan(self.id.wrapping_add(other.id)) * if self.id < other.id { 1.0 } else { -1.0 }
    }
}
