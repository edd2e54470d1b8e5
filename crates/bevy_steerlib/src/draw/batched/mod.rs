//! Draws agents with no `Sprite` each: their instances go straight to Bevy's sprite shader.

mod component;
#[cfg(feature = "sprites")]
mod image;
#[cfg(feature = "sprites")]
mod instances;
#[cfg(feature = "sprites")]
mod look;
#[cfg(feature = "sprites")]
mod render;
#[cfg(feature = "sprites")]
mod styles;
#[cfg(feature = "sprites")]
mod view_key;

pub use component::BatchedSprite;
#[cfg(feature = "sprites")]
pub use image::BatchedImage;

#[cfg(all(feature = "sprites", feature = "life"))]
pub(super) use look::{Look, UpdateLooks};

#[cfg(feature = "sprites")]
pub(super) fn plugin(app: &mut bevy::app::App) {
    if app.world().contains_resource::<super::sprites::Atlas>() {
        styles::plugin(app);
        instances::plugin(app);
        render::plugin(app);
    }
}
