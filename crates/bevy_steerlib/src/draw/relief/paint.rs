//! Paints the ground as a map would: tinted by height, lit from the top left, with contours and hatched cliffs.

use crate::world::terrain::{Ground, Terrain};
use bevy::prelude::*;
use steerlib::walls::Cliffs;

/// The pixels along the picture's longer side.
const SIDE: f32 = 1280.0;

/// The direction of the light.
const LIGHT: Vec3 = Vec3::new(-0.5, 0.5, std::f32::consts::FRAC_1_SQRT_2);

/// Gentle slopes would hardly show, so they are lit as if they were this many times steeper.
const EXAGGERATION: f32 = 1.6;

/// What multiplies the colour of a slope that faces away from the light. The sky makes it a little blue.
const SHADE: Vec3 = Vec3::new(0.5, 0.56, 0.7);

/// How many steps of height the contours mark.
const CONTOURS: f32 = 12.0;

/// The pixels from one stroke of hatching to the next.
const HATCH: usize = 7;

/// The radii in pixels of the blurs that soften the light on facets, and the edges of cliffs.
const BLURS: (usize, usize) = (3, 1);

pub(super) struct Picture {
    pub area: Rect,
    pub size: UVec2,
    /// In sRGB, from the top left.
    pub pixels: Vec<[u8; 4]>,
}

/// It is `None` if there is nothing to see.
pub(super) fn paint(ground: &Ground) -> Option<Picture> {
    let palettes: Vec<_> = ground.terrains().map(Palette::new).collect();
    let (min, max) = ground.bounds().filter(|_| palettes.iter().any(Option::is_some))?;
    let area = Rect { min: min.truncate(), max: max.truncate() };
    let size = (area.size() / area.size().max_element() * SIDE).ceil().as_uvec2().max(UVec2::ONE);
    let (pitch, width) = (area.size() / size.as_vec2(), size.x as usize);
    let place = |pixel: usize| {
        let offset = (Vec2::new((pixel % width) as f32, (pixel / width) as f32) + 0.5) * pitch;
        Vec2::new(area.min.x + offset.x, area.max.y - offset.y)
    };

    let all = || 0..size.element_product() as usize;
    let tops: Vec<_> = all().map(|pixel| ground.top(place(pixel))).collect();
    let lights = tops.iter().map(|top| top.map_or(1.0, |(_, spot)| light(spot.gradient)));
    let lights = blur(lights.collect(), width, BLURS.0);
    let rows =
        all().step_by(width).flat_map(|first| steep_row(ground.cliffs(), place(first), pitch.x, width));
    let steep = blur(rows.collect(), width, BLURS.1);

    let pixel = |pixel: usize| {
        let (patch, spot) = tops[pixel]?;
        let (palette, (low, high)) = (palettes[patch].as_ref()?, ground.patches()[patch].mesh.bounds());
        let range = (high.z - low.z).max(f32::MIN_POSITIVE);
        let (level, steep) = ((spot.height - low.z) / range, steep[pixel]);
        let gentle =
            palette.at(level) * (1.0 - 0.12 * contour(level, spot.gradient.length() * pitch.x / range));
        let is_hatched = (pixel % width + pixel / width) % HATCH < 2;
        let cliff = palette.cliff * if is_hatched { 0.8 } else { 1.0 };
        let rim = 4.0 * steep * (1.0 - steep);
        let color = gentle.lerp(cliff, steep) * (1.0 - 0.3 * rim) * SHADE.lerp(Vec3::ONE, lights[pixel]);
        Some(Srgba::from_vec3(color).to_u8_array())
    };
    Some(Picture { area, size, pixels: all().map(|at| pixel(at).unwrap_or_default()).collect() })
}

/// A terrain's colours in sRGB.
struct Palette {
    stops: Vec<Vec3>,
    cliff: Vec3,
}

impl Palette {
    fn new(terrain: &Terrain) -> Option<Self> {
        let plain = |color: &Color| color.to_srgba().to_vec3();
        let stops: Vec<_> = terrain.colors.iter().map(plain).collect();
        (!stops.is_empty()).then(|| Self { stops, cliff: plain(&terrain.cliff_color) })
    }

    /// The colour at `level`, from 0 to 1.
    fn at(&self, level: f32) -> Vec3 {
        let last = self.stops.len() - 1;
        let place = level.clamp(0.0, 1.0) * last as f32;
        self.stops[place as usize].lerp(self.stops[last.min(place as usize + 1)], place.fract())
    }
}

/// It is 0 in full shade and 1 on the level.
fn light(gradient: Vec2) -> f32 {
    (-EXAGGERATION * gradient).extend(1.0).normalize_or_zero().dot(LIGHT).max(0.0) / LIGHT.z
}

/// How much of a pixel a contour covers, where the level changes by `step` across it.
fn contour(level: f32, step: f32) -> f32 {
    let apart = ((level * CONTOURS).fract() - 0.5).abs() / CONTOURS;
    if step > 0.0 { (1.0 - apart / step).max(0.0) } else { 0.0 }
}

/// 1 for each pixel of a row that is within the walls' own outlines, so that what is drawn is what blocks.
fn steep_row(cliffs: &Cliffs, first: Vec2, pitch: f32, width: usize) -> Vec<f32> {
    let (mut crossings, mut row) = (Vec::new(), vec![0.0; width]);
    cliffs.crossings(first.y, |x| crossings.push((((x - first.x) / pitch).ceil() as usize).min(width)));
    crossings.sort_unstable();
    for &[from, to] in crossings.as_chunks().0 {
        row[from..to].fill(1.0);
    }
    row
}

/// The mean over a square round each value.
fn blur(mut values: Vec<f32>, mut width: usize, radius: usize) -> Vec<f32> {
    // Each pass blurs the rows and writes them as columns.
    for _ in 0..2 {
        let (height, mut turned) = (values.len() / width, vec![0.0; values.len()]);
        for (y, row) in values.chunks_exact(width).enumerate() {
            for x in 0..width {
                let near = &row[x.saturating_sub(radius)..width.min(x + radius + 1)];
                turned[x * height + y] = near.iter().sum::<f32>() / near.len() as f32;
            }
        }
        (values, width) = (turned, height);
    }
    values
}

#[cfg(test)]
mod tests {
    use super::*;

    fn picture(terrain: Terrain) -> Option<Picture> {
        let mut world = World::new();
        world.spawn(terrain);
        Ground::refresh(&mut world);
        paint(world.resource())
    }

    #[test]
    fn cliffs_and_holes_are_painted_where_they_are() {
        let height =
            |at: UVec2| if at.x < 2 && at.y < 8 { f32::NAN } else { 5.0 * at.y.saturating_sub(8) as f32 };
        let terrain = Terrain::from_heights(UVec2::new(81, 11), height).unwrap();
        assert!(picture(terrain.clone().with_colors(vec![])).is_none());

        let terrain = terrain.with_colors(vec![Color::srgb(0.0, 1.0, 0.0)]);
        let Picture { size, pixels, .. } =
            picture(terrain.with_cliff_color(Color::srgb(1.0, 0.0, 0.0))).unwrap();
        let at = |x: u32, row: u32| pixels[(row * size.x + x) as usize].map(|channel| channel > 0);
        assert_eq!(at(600, 10), [true, false, false, true]);
        assert_eq!(at(600, size.y - 10), [false, true, false, true]);
        assert_eq!(at(5, 80), [false; 4]);
    }
}
