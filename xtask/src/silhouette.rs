//! Which pixels of a screenshot show something bright against the dark background.

use std::{fs::File, io::BufReader, path::Path};

use anyhow::{Context, Result, ensure};
use png::{BitDepth, ColorType, Decoder};

/// A pixel is lit when a channel exceeds this. The demo's background is far below it.
const THRESHOLD: u8 = 96;

/// A picture reduced to lit and unlit pixels.
#[derive(PartialEq)]
pub struct Silhouette {
    width: usize,
    lit: Vec<bool>,
}

impl Silhouette {
    /// Reads a PNG file as the demo writes them.
    pub fn read(path: &Path) -> Result<Self> {
        let file = File::open(path).with_context(|| format!("cannot open {}", path.display()))?;
        let mut reader = Decoder::new(BufReader::new(file)).read_info()?;
        ensure!(reader.output_color_type() == (ColorType::Rgb, BitDepth::Eight), "expected 8-bit RGB");
        let mut bytes = vec![0; reader.output_buffer_size().context("the picture is too large")?];
        let width = reader.next_frame(&mut bytes)?.width as usize;
        let lit = bytes.chunks_exact(3).map(|rgb| rgb.iter().any(|&channel| channel > THRESHOLD)).collect();
        Ok(Self { width, lit })
    }

    /// The number of separate lit shapes. Pixels that meet at a corner belong to one shape.
    pub fn shapes(&self) -> usize {
        let mut unvisited = self.lit.clone();
        let mut shapes = 0;
        for start in 0..unvisited.len() {
            if !unvisited[start] {
                continue;
            }
            shapes += 1;
            let mut frontier = vec![start];
            while let Some(pixel) = frontier.pop() {
                if std::mem::take(&mut unvisited[pixel]) {
                    frontier.extend(self.around(pixel));
                }
            }
        }
        shapes
    }

    /// The share of this picture's lit pixels that are dark in `later`; 0 if none is lit.
    pub fn share_vacated(&self, later: &Self) -> f64 {
        let lit = self.lit.iter().filter(|&&lit| lit).count();
        let vacated = self.lit.iter().zip(&later.lit).filter(|&(&before, &after)| before && !after).count();
        vacated as f64 / lit.max(1) as f64
    }

    fn around(&self, pixel: usize) -> impl Iterator<Item = usize> {
        let span = |at: usize, length: usize| at.saturating_sub(1)..(at + 2).min(length);
        let rows = span(pixel / self.width, self.lit.len() / self.width);
        rows.flat_map(move |y| span(pixel % self.width, self.width).map(move |x| y * self.width + x))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn drawn(rows: &[&str]) -> Silhouette {
        Silhouette { width: rows[0].len(), lit: rows.concat().chars().map(|pixel| pixel == '#').collect() }
    }

    #[test]
    fn shapes_join_at_corners_but_not_across_the_edge() {
        assert_eq!(drawn(&["....", "...."]).shapes(), 0);
        assert_eq!(drawn(&["#...", ".#.."]).shapes(), 1);
        assert_eq!(drawn(&["...#", "#..."]).shapes(), 2);
    }

    #[test]
    fn only_what_moved_counts_as_vacated() {
        let before = drawn(&["##.."]);
        assert_eq!(before.share_vacated(&before), 0.0);
        assert_eq!(before.share_vacated(&drawn(&[".##."])), 0.5);
        assert_eq!(drawn(&["...."]).share_vacated(&before), 0.0);
    }
}
