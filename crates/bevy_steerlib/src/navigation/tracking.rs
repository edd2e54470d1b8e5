use crate::steering::{Sighting, prelude::*};

/// The seconds over which the velocity of a target that is no agent is averaged.
const VELOCITY_SMOOTHING: f32 = 0.15;

/// What an agent knows of how its target moves.
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
#[serde(default)]
pub(super) struct Tracking {
    /// Where the target is.
    pub target: Option<Vec2>,
    pub velocity: Vec2,
    /// The place for the body that was nearest to the target when the route last followed it.
    pub goal: Option<Vec2>,
    /// Where the target was then.
    pub followed: Option<Vec2>,
    /// Whether the target has moved since the check before the last, and since the last.
    pub is_moving: bool,
    pub has_moved: bool,
}

impl Tracking {
    /// Makes the next tick move the route's end from `goal` to the target.
    pub fn restart_from(&mut self, goal: Vec2) {
        (self.goal, self.followed) = (Some(goal), None);
    }

    pub fn observe(&mut self, agent: &Subject, target: &Sighting, is_check: bool) {
        let step = self.target.replace(target.position).map_or(Vec2::ZERO, |old| target.position - old);
        self.has_moved |= step != Vec2::ZERO;
        self.is_moving = self.has_moved || self.is_moving && !is_check;
        self.has_moved &= !is_check;
        // The game moves a mere `Transform` by frames, of which a tick can have none or several.
        let (measured, is_transform) =
            (step / agent.dt, matches!(target.target, Target::Entity(_)) && target.radius == 0.0);
        let mean = self.velocity.lerp(measured, agent.dt / (agent.dt + VELOCITY_SMOOTHING));
        let is_walking = is_transform
            && measured.length() < 4.0 * agent.max_speed
            && mean.length() > 0.01 * agent.max_speed;
        self.velocity = if is_walking { mean } else { target.velocity };
    }
}
