use crate::steering::prelude::*;

/// Whether an agent is at its goal.
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
#[serde(default)]
pub(super) struct ArrivalState {
    /// How far from the goal it has come to rest.
    pub rest: Option<f32>,
    /// The goal of its last arrival, for as long as that stands.
    pub reached: Option<Vec2>,
    /// What it last arrived at.
    pub target: Target,
    /// Whether the goal has moved on in this tick while it was there.
    pub has_lapsed: bool,
    /// The seconds for which it has been among those who have settled at its goal.
    pub jostled: f32,
    /// How many shared its goal when it came to rest.
    pub company: u32,
}

impl ArrivalState {
    /// Takes in a `goal` that may have moved.
    pub fn follow(&mut self, goal: Vec2, radius: f32) {
        if self.reached.take_if(|reached| reached.distance(goal) > 0.5 * radius).is_some() {
            (self.has_lapsed, self.jostled) = (self.rest.take().is_some(), 0.0);
        }
    }
}
