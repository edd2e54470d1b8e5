use crate::{
    agent::{Agent, Layers},
    runtime::validate::{self, InvalidField, Validate},
    world::Place,
};
use bevy::prelude::*;
use serde::{Deserialize, Serialize};
use steerlib::{Frame, walls::Link};

/// Carries agents from one place to another, whatever lies between: a door, a ladder, a jump, a bridge or a teleporter.
///
/// Routes take it where it is the better way. Agents queue at its entrance, and go in a body's width apart. Each has a
/// [`Crossing`](crate::Crossing) between [`LinkEntered`](crate::LinkEntered) and [`LinkExited`](crate::LinkExited).
///
/// ```
/// # use bevy::prelude::*;
/// # use bevy_steerlib::prelude::*;
/// # let mut world = World::new();
/// let (ledge, ground) = (Vec2::new(60.0, 220.0), Vec2::new(200.0, 220.0));
/// world.spawn(RouteLink::new(ledge, ground).with_one_way(true).with_seconds(0.5));
/// ```
#[derive(Component, Reflect, Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[reflect(Component, Default)]
#[type_path = "bevy_steerlib::walls"]
#[require(Transform, LinkState)]
#[non_exhaustive]
#[doc(alias = "OffMeshLink", alias = "NavMeshLink", alias = "NavigationLink2D", alias = "teleporter")]
#[serde(default)]
pub struct RouteLink {
    /// One end, in the entity's own frame.
    pub from: Vec2,
    /// The other end.
    pub to: Vec2,
    /// Whether it can only be entered at `from`. Default: false.
    pub one_way: bool,
    /// How long a crossing takes. With 0 it is a teleporter. Default: as long as the agent would take to walk it.
    pub seconds: Option<f32>,
    /// The length that routes count it as. Default: its own, or what a default agent walks in its `seconds` if that is
    /// less.
    pub cost: Option<f32>,
    /// How many may be on it at once. Default: any number.
    pub capacity: Option<u32>,
    /// It is for agents on any of these layers. Default: all.
    pub layers: Layers,
    /// Whether the game moves the agents across, by their `Transform`s, and then calls
    /// [`Crossing::finish`](crate::Crossing::finish). Default: false.
    pub manual: bool,
    /// Whether it is open. Those who are on it when it shuts finish their crossing. Default: true.
    pub enabled: bool,
}

impl RouteLink {
    /// A link that goes both ways.
    pub const fn new(from: Vec2, to: Vec2) -> Self {
        let layers = Layers::ALL;
        Self {
            from,
            to,
            one_way: false,
            seconds: None,
            cost: None,
            capacity: None,
            layers,
            manual: false,
            enabled: true,
        }
    }

    /// The way across in one direction, for one that is placed.
    pub(crate) fn way(&self, is_reversed: bool) -> Option<Link> {
        let (from, to) = if is_reversed { (self.to, self.from) } else { (self.from, self.to) };
        let walked = self.seconds.map_or(f32::INFINITY, |it| it * Agent::default().max_speed);
        let cost = self.cost.unwrap_or(from.distance(to).min(walked));
        (!is_reversed || !self.one_way).then_some(Link::new(from, to, cost))
    }
}

setters!(RouteLink {
    with_one_way => one_way: bool,
    with_seconds => seconds: f32,
    with_cost => cost: f32,
    with_capacity => capacity: u32,
    with_layers => layers: Layers,
    with_manual => manual: bool,
    with_enabled => enabled: bool,
});

impl Default for RouteLink {
    fn default() -> Self {
        Self::new(Vec2::ZERO, Vec2::ZERO)
    }
}

/// Who went in last.
#[derive(Component, Clone, Copy, Default, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct LinkState {
    /// The seconds until the next may.
    pub pause: f32,
    pub was_reversed: bool,
}

impl Place for RouteLink {
    /// The same, with its ends in world space.
    type Placed = Self;
    const IF_INVALID: &str = "carries nobody";
    const IS_SAME: fn(&Self, &Self) -> bool = PartialEq::eq;

    fn place(&self, frame: &Frame, _: Option<&Self>) -> Result<Option<Self>, InvalidField> {
        let placed = Self { from: frame.point(self.from), to: frame.point(self.to), ..*self };
        placed.validate().map(|()| Some(placed).filter(|link| link.enabled && link.from != link.to))
    }
}

impl Validate for RouteLink {
    fn validate(&self) -> Result<(), InvalidField> {
        validate::point("from", self.from).and(validate::point("to", self.to))?;
        validate::optional("seconds", self.seconds).and(validate::optional("cost", self.cost))?;
        self.capacity.map_or(Ok(()), |capacity| validate::positive("capacity", capacity as f32))
    }
}
