//! Turns files and pictures into tiles.

use crate::world::{MapError, SideFile};
#[cfg(any(feature = "scenario", feature = "sprites"))]
use bevy::prelude::*;
use steerlib::walls::Tiles;

/// Goes by what is in the file, and not by its name.
pub(super) fn read(file: &SideFile) -> Result<Tiles, MapError> {
    if file.is_png() {
        read_png(file.bytes()).map_err(|cause| MapError::new(file.name(), None, cause))
    } else {
        Tiles::parse(file.bytes())
            .map_err(|error| MapError::new(file.name(), Some(error.line()), error.cause()))
    }
}

#[cfg(feature = "sprites")]
pub(super) fn read_image(image: &Image) -> Result<Tiles, MapError> {
    use bevy::render::render_resource::TextureFormat::{R16Uint, Rg16Uint, Rgba16Unorm};
    // Bevy loads 16-bit pictures in these formats. It calls them linear, but leaves the file's values in them.
    let format = image.texture_descriptor.format;
    let pixel = |at: UVec2| match image.get_color_at(at.x, at.y) {
        Ok(Color::LinearRgba(LinearRgba { red: grey, green: alpha, .. })) if format == Rg16Uint => {
            Ok(Srgba::new(grey, grey, grey, alpha))
        }
        Ok(Color::LinearRgba(values)) if matches!(format, R16Uint | Rgba16Unorm) => {
            Ok(Srgba::from_vec4(values.to_vec4()))
        }
        Ok(color) => Ok(color.to_srgba()),
        Err(error) => Err(format!("its pixels cannot be read: {error}")),
    };
    let tiles = blank(image.size()).and_then(|tiles| mask(tiles, pixel));
    tiles.map_err(|cause| MapError::new("the image", None, cause))
}

#[cfg(feature = "scenario")]
fn read_png(bytes: &[u8]) -> Result<Tiles, String> {
    let (raster, tiles) = crate::world::raster::Raster::decode(bytes, blank)?;
    mask(tiles, |at| Ok(Srgba::from_vec4(raster.pixel(at) / crate::world::raster::FULL)))
}

#[cfg(not(feature = "scenario"))]
fn read_png(_: &[u8]) -> Result<Tiles, String> {
    Err("reading a PNG needs the `scenario` feature".into())
}

#[cfg(any(feature = "scenario", feature = "sprites"))]
fn blank(size: UVec2) -> Result<Tiles, String> {
    Tiles::from_fn(size, |_| Tiles::FREE).ok_or_else(|| {
        format!(
            "it has {} by {} pixels, but a map has at most {2} by {2} tiles",
            size.x,
            size.y,
            Tiles::MAX_SIDE
        )
    })
}

/// Blocks each tile whose pixel is dark and mostly opaque. Pixels count from the top left.
#[cfg(any(feature = "scenario", feature = "sprites"))]
fn mask(mut tiles: Tiles, pixel: impl Fn(UVec2) -> Result<Srgba, String>) -> Result<Tiles, String> {
    /// The fractions of red, green and blue in how bright a colour looks.
    const LUMA: Vec3 = Vec3::new(0.299, 0.587, 0.114);
    let size = tiles.size();
    for at in (0..size.y).flat_map(|y| (0..size.x).map(move |x| UVec2::new(x, y))) {
        let color = pixel(at)?;
        if color.alpha >= 0.5 && color.to_vec3().dot(LUMA) < 0.5 {
            tiles.set(at.with_y(size.y - 1 - at.y), Tiles::BLOCKED);
        }
    }
    Ok(tiles)
}
