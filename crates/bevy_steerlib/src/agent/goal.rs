use bevy::prelude::*;
use serde::{Deserialize, Serialize};

/// Where an agent is going, as a behaviour [reports](crate::Subject::report_goal) it.
///
/// Avoidance and the crowd models use it to queue for doors, to take corners and to settle round a shared goal.
///
/// ```
/// # use bevy::prelude::*;
/// # use bevy_steerlib::{Goal, prelude::*};
/// fn log_goals(agents: Query<&Steering>) {
///     for Goal { position, .. } in agents.iter().filter_map(Steering::goal) {
///         info!("going to {position}");
///     }
/// }
/// # App::new().add_plugins((MinimalPlugins, SteeringPlugin::default())).add_systems(Update, log_goals).update();
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
#[doc(alias = "destination")]
pub struct Goal {
    /// Where it is going. That may lie beyond an edge of a wrapping world.
    pub position: Vec2,
    /// If it cannot go straight there: the point where it next turns, and the one after that. Default: `None`.
    pub turn: Option<[Vec2; 2]>,
    /// Whether it will stand there. It will not at a waypoint, or at a target that moves. Default: true.
    pub stops: bool,
    /// Whether it has a route there, which goes round standing bodies and ends as near as a crowd allows.
    pub(crate) is_routed: bool,
}

impl Goal {
    /// A goal that the agent goes straight to.
    pub const fn new(position: Vec2) -> Self {
        Self { position, turn: None, stops: true, is_routed: false }
    }

    /// The point in sight that the agent steers to.
    pub fn waypoint(&self) -> Vec2 {
        self.turn.map_or(self.position, |[corner, _]| corner)
    }
}

setters!(Goal { with_turn => turn: [Vec2; 2], with_stops => stops: bool });
