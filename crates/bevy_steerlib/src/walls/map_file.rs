//! Turns files and pictures into tiles.

use crate::SideFile;
#[cfg(any(feature = "scenario", feature = "sprites"))]
use bevy::prelude::*;
use steerlib::walls::{MapError, Tiles};

const PNG_SIGNATURE: &[u8] = b"\x89PNG";

/// Why a file or a picture cannot be a [`GridMap`](super::GridMap).
#[derive(thiserror::Error, Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum GridMapError {
    /// A mistake in a text file.
    #[error("{file}, {mistake}")]
    Text {
        /// The file's name.
        file: String,
        /// What is wrong, and on which line.
        mistake: MapError,
    },
    /// A picture that is damaged, too large or in a format that cannot be read.
    #[error("{name}: {cause}")]
    Mask {
        /// The picture's name.
        name: String,
        /// What is wrong.
        cause: String,
    },
}

/// Goes by what is in the file, and not by its name.
pub(super) fn read(file: &SideFile) -> Result<Tiles, GridMapError> {
    if file.bytes().starts_with(PNG_SIGNATURE) {
        read_png(file.bytes()).map_err(|cause| GridMapError::Mask { name: file.name().into(), cause })
    } else {
        Tiles::parse(file.bytes()).map_err(|mistake| GridMapError::Text { file: file.name().into(), mistake })
    }
}

#[cfg(feature = "sprites")]
pub(super) fn read_image(image: &Image) -> Result<Tiles, GridMapError> {
    let pixel = |at: UVec2| match image.get_color_at(at.x, at.y) {
        Ok(color) => Ok(color.to_srgba()),
        Err(error) => Err(format!("its pixels cannot be read: {error}")),
    };
    let tiles = blank(image.size()).and_then(|tiles| mask(tiles, pixel));
    tiles.map_err(|cause| GridMapError::Mask { name: "the image".into(), cause })
}

#[cfg(feature = "scenario")]
fn read_png(bytes: &[u8]) -> Result<Tiles, String> {
    let damaged = |error: png::DecodingError| format!("the PNG is damaged or cut short: {error}");
    let mut decoder = png::Decoder::new(std::io::Cursor::new(bytes));
    decoder.set_transformations(png::Transformations::normalize_to_color8());
    // A small file can claim any size, so that is checked before there is room for its pixels.
    let tiles = blank(decoder.read_header_info().map_err(damaged)?.size().into())?;
    let mut reader = decoder.read_info().map_err(damaged)?;
    let mut pixels = vec![0; reader.output_buffer_size().unwrap_or_default()];
    let frame = reader.next_frame(&mut pixels).map_err(damaged)?;
    let samples = frame.color_type.samples();
    mask(tiles, |at| {
        let start = at.y as usize * frame.line_size + at.x as usize * samples;
        match pixels.get(start..start + samples) {
            Some(&[grey]) => Ok(Srgba::rgb_u8(grey, grey, grey)),
            Some(&[grey, alpha]) => Ok(Srgba::rgba_u8(grey, grey, grey, alpha)),
            Some(&[red, green, blue]) => Ok(Srgba::rgb_u8(red, green, blue)),
            Some(&[red, green, blue, alpha]) => Ok(Srgba::rgba_u8(red, green, blue, alpha)),
            _ => Err(format!("the PNG has no pixel at {at}")),
        }
    })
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
    /// The shares of red, green and blue in how bright a colour looks.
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
