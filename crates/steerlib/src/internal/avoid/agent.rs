use super::{AvoidanceState, claim::Standing};
use crate::{Body, math};
use glam::Vec2;

/// An agent that is moved off its post by up to this many radii still counts as resting.
const POST_RADII: f32 = 8.0;

/// An agent that avoids others, for one step.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct OrcaAgent {
    /// Its body as the step began. It must be able to move.
    pub body: Body,
    pub preferred_velocity: Vec2,
    /// The velocity that it takes in this step if nobody is in its way.
    pub free_velocity: Vec2,
    /// Where it is going, or has stopped. Default: nowhere.
    pub goal: Option<Vec2>,
    /// Whether it means to stand there. Default: true.
    pub stops: bool,
    /// Whether it has a route, which goes round standing bodies and ends as near as a crowd allows. Default: false.
    pub is_routed: bool,
    /// The point where its way next turns, and the one after that. Default: none.
    pub turn: Option<[Vec2; 2]>,
    /// How many seconds it looks ahead. Default: [`OrcaAgent::default_horizon`].
    pub horizon: f32,
    /// The seconds that it takes to turn about before it can back off. Default: 0.
    pub turn_time: f32,
    /// Those of a lower priority make way for it. Default: 0.
    pub priority: i8,
    /// The layers whose members it avoids. Default: all.
    pub layers: u32,
    /// Whether a crowd model keeps it clear of others, in place of ORCA. Default: false.
    pub is_pedestrian: bool,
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
            stops: true,
            is_routed: false,
            turn: None,
            horizon: Self::default_horizon(&body),
            turn_time: 0.0,
            priority: 0,
            layers: u32::MAX,
            is_pedestrian: false,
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

    /// What a vehicle steers by, given its `safe` velocity. While it cannot move, it turns the way that it wants to go.
    #[inline]
    pub fn for_vehicle(&self, safe: Vec2, state: &AvoidanceState) -> Vec2 {
        let is_held = safe.length() < 0.05 * self.body.max_speed && self.distance_left() > self.body.radius;
        if is_held {
            math::limit(state.target(self.preferred_velocity), 0.02 * self.body.max_speed)
        } else {
            safe
        }
    }

    /// The steps from one update of its [`AvoidanceState`] to the next, in which it covers less than its radius.
    #[inline]
    pub(super) fn update_period(&self) -> u32 {
        let Body { radius, max_speed, dt, .. } = self.body;
        ((0.9 * radius / (max_speed * dt)) as u32).clamp(1, 16)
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

    /// Its class, and one bit for not resting. Of two agents, the lower makes the correction.
    #[inline]
    pub(super) fn rank(&self) -> i32 {
        self.class() << 1 | i32::from(!self.is_resting())
    }

    #[inline]
    pub(super) fn standing(&self) -> Standing {
        Standing { priority: self.priority, is_travelling: !self.is_resting(), size: self.size_class() }
    }

    /// Its priority, and then its size.
    #[inline]
    pub(super) fn class(&self) -> i32 {
        i32::from(self.priority) << 8 | i32::from(self.size_class())
    }

    /// It rises by one for each doubling of the radius. The small find room to make way where the large do not.
    #[inline]
    fn size_class(&self) -> u8 {
        // The factor keeps radii near a power of two together.
        ((std::f32::consts::SQRT_2 * self.body.radius).to_bits() >> 23) as u8
    }

    /// Whether it is idle, or has only been moved a little off the place where it stood.
    #[inline]
    pub(super) fn is_resting(&self) -> bool {
        self.is_idle()
            | self.state.was_resting & self.stops & (self.distance_left() <= POST_RADII * self.body.radius)
    }

    /// Whether it is about to stop on its goal, or has.
    #[inline]
    pub(super) fn is_pulling_up(&self) -> bool {
        self.stops && self.distance_left() < 3.0 * self.body.radius
    }

    /// Whether it has nowhere to go.
    #[inline]
    pub(super) fn is_idle(&self) -> bool {
        self.preferred_velocity == Vec2::ZERO
    }
}
