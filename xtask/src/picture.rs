//! Screenshots, from a PNG file or from a virtual screen.

use std::{fs::File, io::BufReader, path::Path};

use anyhow::{Context, Result, ensure};
use png::{BitDepth, ColorType, Decoder};

use crate::mask::Mask;

/// A pixel is lit when a channel exceeds this. The backgrounds of the demo and of Bevy are far below it.
const LIT: u8 = 96;

/// Rows of red, green and blue, from the top left.
#[derive(PartialEq)]
pub struct Picture {
    width: usize,
    pixels: Vec<[u8; 3]>,
}

impl Picture {
    /// Reads a PNG file as the demo writes them.
    pub fn from_png(path: &Path) -> Result<Self> {
        let file = File::open(path).with_context(|| format!("cannot open {}", path.display()))?;
        let mut reader = Decoder::new(BufReader::new(file)).read_info()?;
        ensure!(reader.output_color_type() == (ColorType::Rgb, BitDepth::Eight), "expected 8-bit RGB");
        let mut bytes = vec![0; reader.output_buffer_size().context("the picture is too large")?];
        let width = reader.next_frame(&mut bytes)?.width as usize;
        Ok(Self { width, pixels: bytes.as_chunks().0.into() })
    }

    /// Reads the dump in which Xvfb keeps a screen of `size`. Its pixels come last, as blue, green, red and a spare.
    pub fn from_xwd(dump: &[u8], size: [usize; 2]) -> Result<Self> {
        let start =
            dump.len().checked_sub(4 * size[0] * size[1]).context("the screen's dump is too short")?;
        let pixels = dump[start..].as_chunks().0.iter().map(|&[blue, green, red, _]| [red, green, blue]);
        Ok(Self { width: size[0], pixels: pixels.collect() })
    }

    /// All but the first `columns`.
    pub fn right_of(&self, columns: usize) -> Self {
        let pixels = self.pixels.chunks(self.width).flat_map(|row| &row[columns..]).copied().collect();
        Self { width: self.width - columns, pixels }
    }

    /// What is bright against a dark background.
    pub fn lit(&self) -> Mask {
        self.matching(|pixel| pixel.iter().any(|&channel| channel > LIT))
    }

    /// The pixels that pass `test`.
    pub fn matching(&self, test: impl Fn([u8; 3]) -> bool) -> Mask {
        Mask::new(self.width, self.pixels.iter().map(|&pixel| test(pixel)).collect())
    }
}
