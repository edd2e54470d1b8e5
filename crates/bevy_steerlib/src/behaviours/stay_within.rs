use crate::{runtime::CameraView, steering::prelude::*};
use steerlib::region;

/// Turns back before the edge of a region, and returns to it from outside. It proposes nothing well inside.
///
/// ```
/// # use bevy::prelude::*;
/// # use bevy_steerlib::prelude::*;
/// # let mut world = World::new();
/// world.spawn((Wander::default(), StayWithin::circle(Vec2::ZERO, 300.0)));
/// ```
#[derive(Component, Reflect, Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[reflect(Component, Default)]
#[require(Agent)]
#[non_exhaustive]
#[doc(alias = "containment")]
#[serde(default)]
pub struct StayWithin {
    /// Where to stay. Default: in the camera's view.
    pub region: Region,
    /// How far from the edge it starts to turn. Default: room for an easy turn at top speed.
    pub margin: Option<f32>,
    /// What its proposal is multiplied by. Default: 3.
    pub weight: f32,
    /// Its rank, for the blends that go by rank. Default: 2.
    pub priority: i8,
    /// Whether it is switched on. Default: true.
    pub enabled: bool,
}

/// An area of the world.
#[derive(Reflect, Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[reflect(Default)]
#[non_exhaustive]
pub enum Region {
    /// What the first active 2D camera shows, or everywhere if there is none. It depends on the window, so
    /// replays and lockstep games should not use it.
    #[default]
    View,
    /// A rectangle.
    Rect {
        /// The bottom-left corner.
        min: Vec2,
        /// The top-right corner.
        max: Vec2,
    },
    /// A disc.
    Circle {
        /// Its middle.
        centre: Vec2,
        /// Its radius.
        radius: f32,
    },
}

impl StayWithin {
    /// Stays within `region`.
    pub fn new(region: Region) -> Self {
        Self { region, margin: None, weight: 3.0, priority: 2, enabled: true }
    }

    /// Stays in the camera's view.
    pub fn view() -> Self {
        Self::new(Region::View)
    }

    /// Stays between the corners `min` and `max`.
    pub fn rect(min: Vec2, max: Vec2) -> Self {
        Self::new(Region::Rect { min, max })
    }

    /// Stays within `radius` of `centre`.
    pub fn circle(centre: Vec2, radius: f32) -> Self {
        Self::new(Region::Circle { centre, radius })
    }
}

impl Default for StayWithin {
    fn default() -> Self {
        Self::view()
    }
}

behaviour!(StayWithin, avoids: true { with_margin => margin: f32 });

impl Validate for StayWithin {
    fn validate(&self) -> Result<(), InvalidField> {
        validate::optional("margin", self.margin)?;
        match self.region {
            Region::View => Ok(()),
            Region::Rect { min, max } => validate::rectangle("region", min, max),
            Region::Circle { centre, radius } => {
                validate::point("centre", centre).and(validate::positive("radius", radius))
            }
        }
    }
}

pub(super) fn steer(mut steer: Steer<StayWithin>, view: Res<CameraView>) {
    steer.each(|stay, agent| {
        let margin = stay.margin.unwrap_or_else(|| region::default_margin(agent));
        match stay.region {
            Region::View => view.0.and_then(|view| region::stay_in_rect(agent, view.min, view.max, margin)),
            Region::Rect { min, max } => region::stay_in_rect(agent, min, max, margin),
            Region::Circle { centre, radius } => region::stay_in_circle(agent, centre, radius, margin),
        }
    });
}
