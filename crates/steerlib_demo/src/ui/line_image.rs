//! Draws smooth lines into an image, as Bevy's UI has no lines of its own.

use bevy::{
    prelude::*,
    render::render_resource::{Extent3d, TextureDimension, TextureFormat},
};

/// An opaque picture, measured in pixels from its top-left corner.
pub struct LineImage {
    size: UVec2,
    pixels: Vec<[u8; 4]>,
}

/// How a line is drawn, in pixels.
#[derive(Clone, Copy)]
pub struct Stroke {
    pub colour: Color,
    pub width: f32,
    /// The length of each dash and of each gap, if the line is broken.
    pub dash: Option<f32>,
}

impl LineImage {
    pub fn new(size: UVec2, background: Color) -> Self {
        Self { size, pixels: vec![background.to_srgba().to_u8_array(); size.element_product() as usize] }
    }

    /// Joins up `points`. What falls outside the picture is lost.
    pub fn line(&mut self, points: &[Vec2], stroke: Stroke) {
        let (rgba, reach) = (stroke.colour.to_srgba().to_u8_array(), 0.5 * stroke.width + 0.5);
        let mut travelled = 0.0;
        for (&from, &to) in points.iter().zip(points.iter().skip(1)) {
            let (direction, length) = (to - from).normalize_and_length();
            let low = (from.min(to) - reach).as_uvec2();
            let high = (from.max(to) + reach).ceil().as_uvec2().min(self.size);
            for (x, y) in (low.y..high.y).flat_map(|y| (low.x..high.x).map(move |x| (x, y))) {
                let offset = UVec2::new(x, y).as_vec2() + 0.5 - from;
                let along = offset.dot(direction).clamp(0.0, length);
                if stroke.dash.is_none_or(|dash| (travelled + along) % (2.0 * dash) < dash) {
                    let cover = (reach - offset.distance(along * direction)).clamp(0.0, 1.0);
                    for (channel, ink) in self.pixels[(y * self.size.x + x) as usize].iter_mut().zip(rgba) {
                        *channel = f32::from(*channel).lerp(ink.into(), cover).round() as u8;
                    }
                }
            }
            travelled += length;
        }
    }

    pub fn into_image(self) -> Image {
        let size = Extent3d { width: self.size.x, height: self.size.y, ..default() };
        Image::new(
            size,
            TextureDimension::D2,
            self.pixels.into_flattened(),
            TextureFormat::Rgba8UnormSrgb,
            default(),
        )
    }
}
