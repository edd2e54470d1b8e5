use super::AvoidanceState;
use crate::Body;
use glam::Vec2;

/// An agent that avoids others, for one step.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct OrcaAgent {
    /// Its body as the step began. It must be able to move.
    pub body: Body,
    pub preferred_velocity: Vec2,
    /// The velocity that it takes in this step if nobody is in its way.
    pub free_velocity: Vec2,
    /// Where it means to stop, or has stopped. Default: nowhere.
    pub goal: Option<Vec2>,
    /// How many seconds it looks ahead. Default: [`OrcaAgent::default_horizon`].
    pub horizon: f32,
    /// Those of a lower priority make way for it. Default: 0.
    pub priority: i8,
    /// The layers whose members it avoids. Default: all.
    pub layers: u32,
    pub state: AvoidanceState,
}

impl OrcaAgent {
    /// A `body` that would like to move at `preferred_velocity`.
    #[inline]
    pub fn new(body: Body, preferred_velocity: Vec2, state: AvoidanceState) -> Self {
        Self {
            body,
            preferred_velocity,
            free_velocity: body.approach(preferred_velocity),
            goal: None,
            horizon: Self::default_horizon(&body),
            priority: 0,
            layers: u32::MAX,
            state,
        }
    }

    /// The seconds that `body` takes to reverse, and then to cover twice its own width.
    #[inline]
    pub fn default_horizon(body: &Body) -> f32 {
        2.0 * body.max_speed / body.max_acceleration + 4.0 * body.radius / body.max_speed
    }

    /// How far from its centre an agent of `radius` first searches for neighbours. That is enough in a crowd.
    #[inline]
    pub fn search_radius(radius: f32) -> f32 {
        8.0 * radius
    }

    /// How far it is from its goal, in a straight line.
    #[inline]
    pub(super) fn distance_left(&self) -> f32 {
        self.goal.map_or(f32::INFINITY, |goal| goal.distance(self.body.position))
    }

    /// Whether it and `other` are steering to one place.
    pub(super) fn shares_goal(&self, other: &Self) -> bool {
        let near = self.body.radius * self.body.radius;
        self.goal.zip(other.goal).is_some_and(|(own, theirs)| own.distance_squared(theirs) <= near)
    }

    /// Twice the priority, plus one unless resting. Of two agents, the lower takes most of the correction.
    #[inline]
    pub(super) fn rank(&self) -> i16 {
        2 * i16::from(self.priority) + i16::from(!self.is_resting())
    }

    /// Whether it is idle, or has only been nudged off its goal.
    #[inline]
    pub(super) fn is_resting(&self) -> bool {
        self.is_idle() | (self.distance_left() <= 2.0 * self.body.radius)
    }

    /// Whether it may make way for an equal that is not insistent.
    #[inline]
    pub(super) fn yields_to_equals(&self) -> bool {
        self.is_resting() | self.state.inherited.is_some()
    }

    /// Whether it has nowhere to go.
    #[inline]
    pub(super) fn is_idle(&self) -> bool {
        self.preferred_velocity == Vec2::ZERO
    }
}
