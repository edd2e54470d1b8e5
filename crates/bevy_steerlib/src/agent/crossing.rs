use super::Control;
use crate::runtime::stored;
use bevy::prelude::*;
use serde::{Deserialize, Serialize};

/// An agent has this while it is on a [`RouteLink`](crate::RouteLink). It is not steered, and no other agent sees it.
///
/// On a `manual` link the game moves it. Removing this ends a crossing where the agent is, with no event.
///
/// ```
/// # use bevy::prelude::*;
/// # use bevy_steerlib::prelude::*;
/// fn jump(mut jumpers: Query<(&mut Crossing, &mut Transform)>) {
///     for (mut crossing, mut transform) in &mut jumpers {
///         let part = crossing.progress();
///         let place = crossing.from.lerp(crossing.to, part) + Vec2::Y * 120.0 * part * (1.0 - part);
///         transform.translation = place.extend(transform.translation.z);
///         if part == 1.0 {
///             crossing.finish();
///         }
///     }
/// }
/// # App::new().add_plugins((MinimalPlugins, SteeringPlugin::default())).add_systems(Update, jump).update();
/// ```
#[derive(Component, Reflect, Clone, Copy, Debug, Serialize, Deserialize)]
#[reflect(Component)]
#[type_path = "bevy_steerlib::navigate"]
#[non_exhaustive]
#[doc(alias = "isOnOffMeshLink")]
pub struct Crossing {
    /// The link.
    #[entities]
    #[serde(with = "stored")]
    pub link: Entity,
    /// Where the agent went in, in world space.
    pub from: Vec2,
    /// Where it will come out.
    pub to: Vec2,
    pub(crate) seconds: f32,
    pub(crate) elapsed: f32,
    pub(crate) is_manual: bool,
    pub(crate) is_finished: bool,
}

impl Crossing {
    /// How much of its time has passed, from 0 to 1.
    pub fn progress(&self) -> f32 {
        if self.elapsed < self.seconds { self.elapsed / self.seconds } else { 1.0 }
    }

    /// Has the next tick put the agent at the exit, from where it walks on.
    #[doc(alias = "CompleteOffMeshLink")]
    pub fn finish(&mut self) {
        self.is_finished = true;
    }

    /// What takes the place of the agent's own. The rest of a tick leaves a paused agent for the link to move.
    pub(crate) fn control(&self) -> Control {
        if self.is_manual && !self.is_finished { Control::Game } else { Control::Paused }
    }
}
