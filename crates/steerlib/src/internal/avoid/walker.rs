use super::Manner;
use crate::Body;
use glam::Vec2;

/// One who avoids others, for one step.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Walker {
    /// Its body as the step began. It must be able to move.
    pub body: Body,
    /// The velocity that it would take if it were alone.
    pub wish: Vec2,
    /// The velocity that it takes in this step if nobody is in its way.
    pub unhindered: Vec2,
    /// Where it means to stop, or has stopped. Default: nowhere.
    pub goal: Option<Vec2>,
    /// How many seconds it looks ahead. Default: [`Walker::usual_horizon`].
    pub horizon: f32,
    /// Those of a lower priority make way for it. Default: 0.
    pub priority: i8,
    /// The layers whose members it avoids. Default: all.
    pub layers: u32,
    /// What it remembers of the last step.
    pub manner: Manner,
}

impl Walker {
    /// A `body` that would like to move at `wish`.
    #[inline]
    pub fn new(body: Body, wish: Vec2, manner: Manner) -> Self {
        Self {
            body,
            wish,
            unhindered: body.approach(wish),
            goal: None,
            horizon: Self::usual_horizon(&body),
            priority: 0,
            layers: u32::MAX,
            manner,
        }
    }

    /// The seconds that `body` takes to reverse, and then to cover twice its own width.
    #[inline]
    pub fn usual_horizon(body: &Body) -> f32 {
        2.0 * body.max_speed / body.max_acceleration + 4.0 * body.radius / body.max_speed
    }

    /// How far from its centre a walker of `radius` first searches for neighbours. That is enough in a crowd.
    #[inline]
    pub fn first_reach(radius: f32) -> f32 {
        8.0 * radius
    }

    /// How far it is from its goal, in a straight line.
    #[inline]
    pub(super) fn distance_left(&self) -> f32 {
        self.goal.map_or(f32::INFINITY, |goal| goal.distance(self.body.position))
    }

    /// Whether it and `other` are making for one place.
    pub(super) fn shares_goal(&self, other: &Self) -> bool {
        let near = self.body.radius * self.body.radius;
        self.goal.zip(other.goal).is_some_and(|(own, theirs)| own.distance_squared(theirs) <= near)
    }

    /// Of two walkers, the one of lower rank does most of the dodging. It is twice the priority, plus one unless
    /// it is resting.
    #[inline]
    pub(super) fn rank(&self) -> i16 {
        2 * i16::from(self.priority) + i16::from(!self.is_resting())
    }

    /// Whether it is idle, or has only been nudged off its goal.
    #[inline]
    pub(super) fn is_resting(&self) -> bool {
        self.is_idle() | (self.distance_left() <= 2.0 * self.body.radius)
    }

    /// Whether it may make way for an equal who does not insist.
    #[inline]
    pub(super) fn is_meek(&self) -> bool {
        self.is_resting() | self.manner.inherited.is_some()
    }

    /// Whether it has nowhere to go.
    #[inline]
    pub(super) fn is_idle(&self) -> bool {
        self.wish == Vec2::ZERO
    }
}
