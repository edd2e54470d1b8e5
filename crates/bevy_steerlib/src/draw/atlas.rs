//! The texture atlas that holds the sprite of each [`BoidShape`].

use super::BoidShape;
use bevy::{
    asset::RenderAssetUsages,
    image::{CompressedImageFormats, ImageSampler, ImageType, TextureError},
    prelude::*,
    render::render_resource::{Extent3d, TextureDimension, TextureFormat},
};

/// The side of every picture, in pixels.
const SIDE: u32 = 64;

/// Each shape, its default size in radii, and its PNG, which faces +x and is made from the SVG beside it with
/// `rsvg-convert`.
const SPRITES: &[(BoidShape, f32, &[u8])] = &[
    // A bird does not fill its circle, so it may stick out a little.
    (BoidShape::Boid, 2.25, include_bytes!("../../assets/boid.png")),
    (BoidShape::Person, 2.13, include_bytes!("../../assets/person.png")),
    // Four-legged animals are longer than they are wide.
    (BoidShape::Grazer, 2.8, include_bytes!("../../assets/grazer.png")),
    (BoidShape::Wolf, 3.8, include_bytes!("../../assets/wolf.png")),
    (BoidShape::Penguin, 2.8, include_bytes!("../../assets/penguin.png")),
    (BoidShape::Chick, 2.6, include_bytes!("../../assets/chick.png")),
];

/// The atlas's height in pictures. A clear one follows each, or small sprites would show the edge of the next.
const ROWS: usize = 2 * SPRITES.len();

/// Where `shape` is in the [`image`], and its default size in radii.
pub(super) fn find(shape: BoidShape) -> (Rect, f32) {
    let row = SPRITES.iter().position(|&(other, ..)| other == shape).unwrap_or_default();
    let corner = Vec2::new(0.0, (2 * row) as f32 * SIDE as f32);
    (Rect::from_corners(corner, corner + SIDE as f32), SPRITES[row].1)
}

/// All the pictures in a column, with mipmaps, without which small boids shimmer.
pub(super) fn image() -> Result<Image, TextureError> {
    let mut data = Vec::new();
    for (.., png) in SPRITES {
        data.extend(decode(png)?.data.unwrap_or_default());
        data.resize(data.len() + (4 * SIDE * SIDE) as usize, 0);
    }
    // Filtering blends in the colour of clear pixels, and black would leave a dark fringe.
    data.chunks_exact_mut(4).filter(|pixel| pixel[3] == 0).for_each(|pixel| pixel[..3].fill(u8::MAX));
    add_mipmaps(&mut data);

    let size = Extent3d { width: SIDE, height: SIDE * ROWS as u32, ..default() };
    let mut image = Image::new_uninit(size, TextureDimension::D2, TextureFormat::Rgba8UnormSrgb, default());
    image.texture_descriptor.mip_level_count = SIDE.ilog2() + 1;
    (image.data, image.sampler) = (Some(data), ImageSampler::linear());
    Ok(image)
}

fn decode(png: &[u8]) -> Result<Image, TextureError> {
    let (format, usage) = (ImageType::Extension("png"), RenderAssetUsages::default());
    Image::from_buffer(png, format, CompressedImageFormats::NONE, true, ImageSampler::Default, usage)
}

/// Appends ever smaller copies, until each picture is one pixel.
fn add_mipmaps(data: &mut Vec<u8>) {
    let (mut side, mut start) = (SIDE as usize, 0);
    while side > 1 {
        let (next, rows) = (data.len(), 0..side * ROWS);
        for (y, x) in rows.step_by(2).flat_map(|y| (0..side).step_by(2).map(move |x| (y, x))) {
            for channel in 0..4 {
                let at = |offset: usize| u16::from(data[start + 4 * (y * side + x + offset) + channel]);
                data.push(((at(0) + at(1) + at(side) + at(side + 1)) / 4) as u8);
            }
        }
        (side, start) = (side / 2, next);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use bevy::reflect::Typed;

    #[test]
    fn every_shape_has_a_picture_of_the_right_size() {
        assert_eq!(SPRITES.len(), BoidShape::type_info().as_enum().unwrap().variant_len());
        for (shape, _, png) in SPRITES {
            assert_eq!(decode(png).unwrap().size(), UVec2::splat(SIDE), "{shape:?}");
        }
    }
}
