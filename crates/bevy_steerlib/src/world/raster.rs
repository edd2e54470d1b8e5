//! The pixels of a PNG of any depth and colour type.

use bevy::prelude::*;

/// The value of a channel at full strength.
pub(crate) const FULL: f32 = u16::MAX as f32;

pub(crate) struct Raster {
    frame: png::OutputInfo,
    bytes: Vec<u8>,
}

impl Raster {
    /// A small file can claim any size, so `accept` sees that before there is room for the pixels.
    pub fn decode<T>(
        file: &[u8],
        accept: impl FnOnce(UVec2) -> Result<T, String>,
    ) -> Result<(Self, T), String> {
        let damaged = |error: png::DecodingError| format!("the PNG is damaged or cut short: {error}");
        let mut decoder = png::Decoder::new(std::io::Cursor::new(file));
        decoder.set_transformations(png::Transformations::EXPAND);
        let size = decoder.read_header_info().map_err(damaged)?.size();
        let accepted = accept(size.into())?;
        let mut reader = decoder.read_info().map_err(damaged)?;
        let mut bytes = vec![0; reader.output_buffer_size().unwrap_or_default()];
        let frame = reader.next_frame(&mut bytes).map_err(damaged)?;
        if (frame.width, frame.height) != size {
            return Err("the first frame of the PNG does not fill it".into());
        }
        Ok((Self { frame, bytes }, accepted))
    }

    /// Red, green, blue and alpha, up to [`FULL`]. Pixels count from the top left.
    pub fn pixel(&self, at: UVec2) -> Vec4 {
        let (channels, width) = (self.frame.color_type.samples(), self.frame.bit_depth as usize / 8);
        let pixel = &self.bytes[at.y as usize * self.frame.line_size + at.x as usize * channels * width..];
        // One byte, written twice, spans the same range as two.
        let channel =
            |at: usize| f32::from(u16::from_be_bytes([pixel[at * width], pixel[(at + 1) * width - 1]]));
        let color = if channels < 3 { Vec3::splat(channel(0)) } else { Vec3::from([0, 1, 2].map(channel)) };
        color.extend(if channels % 2 == 0 { channel(channels - 1) } else { FULL })
    }
}
