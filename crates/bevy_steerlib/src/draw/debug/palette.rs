//! A stable colour for each behaviour, and a scale for density.

use bevy::prelude::*;

/// The basis of the FNV-1a hash, chosen so that behaviours that are often used together differ in hue.
const BASIS: u32 = 124_689;

/// The colours of 0, 1, 2 and so on agents per square metre.
const HEAT: [Srgba; 7] = [
    Srgba::new(0.1, 0.2, 0.6, 0.0),
    Srgba::new(0.12, 0.2, 0.55, 0.6),
    Srgba::new(0.38, 0.17, 0.6, 0.75),
    Srgba::new(0.65, 0.17, 0.5, 0.8),
    Srgba::new(0.87, 0.25, 0.27, 0.85),
    Srgba::new(0.97, 0.53, 0.15, 0.85),
    Srgba::new(1.0, 0.85, 0.3, 0.85),
];

/// The colour of `density` agents per square metre.
pub(super) fn heat(density: f32) -> Srgba {
    let level = if density > 0.0 { density.min((HEAT.len() - 1) as f32) } else { 0.0 };
    HEAT[level as usize].mix(&HEAT[level.ceil() as usize], level.fract())
}

/// The colour of the behaviour whose type is named `source`. A game's own are paler than the built-in ones.
pub(super) fn color(source: &str) -> Color {
    let name = ShortName(source).to_string();
    let hash = name.bytes().fold(BASIS, |hash, byte| (hash ^ u32::from(byte)).wrapping_mul(16_777_619));
    Color::hsl((hash % 360) as f32, 1.0, if source.starts_with("bevy_steerlib::") { 0.6 } else { 0.8 })
}

#[test]
fn behaviours_that_are_used_together_differ_in_hue() {
    let flock = "Separation Alignment Cohesion Wander StayWithin";
    let unit = "Seek Flee Arrive NavigateTo AvoidObstacles";
    for (names, least) in [(flock, 45.0), (unit, 45.0), (&*format!("{flock} {unit}"), 20.0)] {
        let mut hues: Vec<_> = names.split(' ').map(|name| color(&format!("a::{name}")).hue()).collect();
        hues.sort_by(f32::total_cmp);
        hues.push(hues[0] + 360.0);
        assert!(hues.windows(2).all(|pair| pair[1] - pair[0] >= least), "{names}: {hues:?}");
    }
}
