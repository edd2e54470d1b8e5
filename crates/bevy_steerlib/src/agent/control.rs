use bevy::prelude::*;
use serde::{Deserialize, Serialize};

/// Who moves an agent. Without this component, the plugin does.
///
/// It makes its entity an [`Agent`](super::Agent), which the others see and react to whoever moves it.
///
/// ```
/// # use bevy::prelude::*;
/// # use bevy_steerlib::prelude::*;
/// # let mut world = World::new();
/// let player = world.spawn(Control::Game).id();
/// world.spawn(Evade::new(player).with_range(120.0));
/// ```
#[derive(Component, Reflect, Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[reflect(Component, Default)]
#[non_exhaustive]
pub enum Control {
    /// The plugin steers it and writes its `Transform`.
    #[default]
    Plugin,
    /// Nobody. It stands still, and carries on at its old velocity afterwards.
    Paused,
    /// The game moves its `Transform`, as it does a player's. The plugin works out its velocity from that.
    #[doc(alias = "player")]
    Game,
    /// The plugin steers it, and a physics engine moves it. Copy the body's velocity to
    /// [`Motion::velocity`](super::Motion::velocity) before the tick, and the desired velocity back after it.
    #[doc(alias = "output-only")]
    Physics,
}
