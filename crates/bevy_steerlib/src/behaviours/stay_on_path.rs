use crate::steering::prelude::*;
use steerlib::{path, region};

/// Keeps within a road's width, and leaves travel along it to other behaviours. It proposes nothing near the middle.
///
/// ```
/// # use bevy::prelude::*;
/// # use bevy_steerlib::prelude::*;
/// # let mut world = World::new();
/// let road = [Vec2::ZERO, Vec2::new(300.0, 0.0), Vec2::new(300.0, 300.0)];
/// world.spawn((Wander::default(), StayOnPath::new(road).with_width(80.0)));
/// ```
#[derive(Component, Reflect, Clone, Debug, PartialEq, Serialize, Deserialize)]
#[reflect(Component, Default)]
#[require(Agent)]
#[non_exhaustive]
#[doc(alias = "corridor")]
#[serde(default)]
pub struct StayOnPath {
    /// The middle of the road, in world space. Default: none.
    pub points: Vec<Vec2>,
    /// From edge to edge. Default: 10 times the agent's radius.
    pub width: Option<f32>,
    /// Whether the road returns from its last point to its first. Default: false.
    pub closed: bool,
    /// What its proposal is multiplied by. Default: 3.
    pub weight: f32,
    /// Its rank, for the blends that go by rank. Default: 2.
    pub priority: i8,
    /// Whether it is switched on. Default: true.
    pub enabled: bool,
}

impl StayOnPath {
    /// Keeps to the open road through `points`.
    pub fn new(points: impl IntoIterator<Item = Vec2>) -> Self {
        Self {
            points: points.into_iter().collect(),
            width: None,
            closed: false,
            weight: 3.0,
            priority: 2,
            enabled: true,
        }
    }

    pub(crate) fn width_for(&self, radius: f32) -> f32 {
        self.width.unwrap_or(10.0 * radius)
    }
}

behaviour!(StayOnPath, default: new([]), avoids: true { with_width => width: f32, with_closed => closed: bool });

impl Validate for StayOnPath {
    fn validate(&self) -> Result<(), InvalidField> {
        self.points.iter().try_for_each(|point| validate::point("points", *point))?;
        validate::optional("width", self.width)
    }
}

pub(super) fn steer(mut steer: Steer<StayOnPath>) {
    steer.each(|road, agent| {
        let middle = path::nearest(&road.points, road.closed, region::ahead(agent))?;
        let margin = (0.5 * road.width_for(agent.radius) - agent.radius).max(0.0);
        region::stay_in_circle(agent, middle, margin, margin)
    });
}
