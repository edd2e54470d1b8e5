use super::BatchedSprite;
use bevy::prelude::*;
use std::ops::Range;

/// A picture of your own for a [`BatchedSprite`], or the frames of an animation. It faces +x, unless a
/// [`Facing`](crate::Facing) says otherwise. Like a `Sprite`, it is not in a [`SteeringState`](crate::SteeringState).
///
/// ```
/// # use bevy::prelude::*;
/// # use bevy_steerlib::prelude::*;
/// fn spawn(mut commands: Commands, assets: Res<AssetServer>) {
///     let layout = assets.add(TextureAtlasLayout::from_grid(UVec2::splat(16), 6, 1, None, None));
///     let walk = BatchedImage::new(assets.load("goblin.png")).with_frames(layout, 0..6);
///     commands.spawn((Wander::default(), walk, BatchedSprite::default().with_stride(24.0)));
/// }
/// ```
#[derive(Component, Reflect, Clone, Debug, Default, PartialEq)]
#[reflect(Component, Default)]
#[type_path = "bevy_steerlib::draw"]
#[require(BatchedSprite)]
#[non_exhaustive]
pub struct BatchedImage {
    /// Nothing is drawn until it has loaded.
    pub image: Handle<Image>,
    /// An atlas, and those of its pictures that make one [stride](BatchedSprite::stride). The first is shown at rest.
    /// Default: the whole image.
    pub frames: Option<(Handle<TextureAtlasLayout>, Range<usize>)>,
}

impl BatchedImage {
    /// The whole of `image`.
    pub fn new(image: Handle<Image>) -> Self {
        Self { image, frames: None }
    }

    /// Sets [`frames`](Self::frames).
    #[must_use]
    pub fn with_frames(self, layout: Handle<TextureAtlasLayout>, frames: Range<usize>) -> Self {
        Self { frames: Some((layout, frames)), ..self }
    }
}
