use super::Journey;
use crate::steering::prelude::*;
use bevy::ecs::{lifecycle::HookContext, world::DeferredWorld};

/// Goes to a target by a nearly shortest way that its body fits through, and stops there.
///
/// It follows a moving target, and finds another way when walls change or an obstacle moves across it. If it avoids others,
/// it also goes round bodies that never yield, and round congestion. Many agents with one goal share a flow field, and
/// settle round the goal. It triggers [`Arrived`](crate::Arrived), [`Blocked`](crate::Blocked) and
/// [`NoRoute`](crate::NoRoute). A goal inside a wall stands for the nearest place beside that wall that the agent can
/// reach. Routes do not cross the edges of a wrapping world.
///
/// ```
/// # use bevy::prelude::*;
/// # use bevy_steerlib::prelude::*;
/// # let mut world = World::new();
/// world.spawn((Obstacle::circle(50.0), Transform::from_xyz(100.0, 0.0, 0.0)));
/// world.spawn(NavigateTo::new(Vec2::new(200.0, 0.0)));
/// ```
#[derive(Component, Reflect, Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[reflect(Component, Default)]
#[type_path = "bevy_steerlib::navigate::order"]
#[require(Agent, Journey)]
#[component(on_remove = forget_journey)]
#[non_exhaustive]
#[doc(alias = "pathfinding", alias = "NavMeshAgent", alias = "NavigationAgent2D")]
#[serde(default)]
pub struct NavigateTo {
    /// Where to go. Default: nowhere.
    #[entities]
    pub target: Target,
    /// How near is near enough. Default: right on a point, as near as a crowd allows, or touching an agent. For a
    /// [`Pedestrian`](crate::crowd::Pedestrian) it is at least 0.3 metres.
    pub tolerance: Option<f32>,
    /// Whether, if there is no way, it goes as near as it can. It still triggers [`NoRoute`](crate::NoRoute), and has that
    /// status when it is there. Default: false.
    #[doc(alias = "partial path")]
    pub or_nearest: bool,
    /// What its proposal is multiplied by. Default: 1.
    pub weight: f32,
    /// Its rank, for the blends that go by rank. Default: 0.
    pub priority: i8,
    /// Whether it is switched on. Default: true.
    pub enabled: bool,
    /// Whether it only keeps a route planned, for another behaviour to follow in its own way.
    #[reflect(ignore)]
    pub(crate) only_plans: bool,
}

impl NavigateTo {
    /// Goes to `target`.
    pub fn new(target: impl Into<Target>) -> Self {
        Self {
            target: target.into(),
            tolerance: None,
            or_nearest: false,
            weight: 1.0,
            priority: 0,
            enabled: true,
            only_plans: false,
        }
    }
}

behaviour!(NavigateTo, default: new(Target::None) { with_tolerance => tolerance: f32, with_or_nearest => or_nearest: bool });

impl Validate for NavigateTo {
    fn validate(&self) -> Result<(), InvalidField> {
        self.target.validate()?;
        validate::optional("tolerance", self.tolerance)
    }
}

/// Inserting it again keeps the journey, so a game can send the same order on every frame.
fn forget_journey(mut world: DeferredWorld, context: HookContext) {
    if let Some(mut journey) = world.get_mut::<Journey>(context.entity) {
        journey.reset();
    }
}
