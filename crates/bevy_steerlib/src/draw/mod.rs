//! What the plugin draws. The components exist in every build, so that one scenario runs with and without a
//! renderer.

#[cfg(feature = "sprites")]
mod atlas;
mod batched;
mod boid;
#[cfg(feature = "sprites")]
mod camera;
#[cfg(feature = "debug")]
mod debug;
mod debug_agent;
#[cfg(all(feature = "sprites", feature = "life"))]
mod growth;
#[cfg(feature = "outlines")]
mod outlines;
#[cfg(all(feature = "sprites", feature = "terrain"))]
mod relief;
#[cfg(feature = "sprites")]
mod sprites;

#[cfg(feature = "sprites")]
pub use batched::BatchedImage;
pub use batched::BatchedSprite;
pub use boid::{BoidShape, BoidSprite};
#[cfg(feature = "debug")]
pub use debug::DebugDraw;
pub use debug_agent::DebugAgent;
#[cfg(feature = "outlines")]
pub use outlines::Outlines;

use crate::state::save_looks;
use bevy::prelude::*;

pub(crate) fn plugin(app: &mut App) {
    app.register_type::<BoidSprite>().register_type::<BatchedSprite>().register_type::<DebugAgent>();
    save_looks::<BoidSprite>(app, "BoidSprite");
    save_looks::<BatchedSprite>(app, "BatchedSprite");
    save_looks::<DebugAgent>(app, "DebugAgent");
    #[cfg(feature = "debug")]
    app.register_type::<DebugDraw>().init_resource::<DebugDraw>();
    #[cfg(feature = "outlines")]
    app.register_type::<Outlines>().init_resource::<Outlines>();
}

/// Runs once all plugins are in, so that their order does not matter, and draws only if there is a renderer.
#[cfg_attr(not(any(feature = "sprites", feature = "debug")), expect(unused_variables))]
pub(crate) fn finish(app: &mut App) {
    #[cfg(feature = "sprites")]
    {
        camera::plugin(app);
        sprites::plugin(app);
        batched::plugin(app);
        #[cfg(feature = "life")]
        growth::plugin(app);
        #[cfg(feature = "terrain")]
        relief::plugin(app);
    }
    #[cfg(feature = "outlines")]
    outlines::plugin(app);
    #[cfg(feature = "debug")]
    debug::plugin(app);
}
