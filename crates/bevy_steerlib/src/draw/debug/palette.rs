//! A lasting colour for each behaviour, and a scale for density.

use bevy::prelude::*;

/// Steps of this many degrees keep any run of hues well apart.
const GOLDEN_ANGLE: f32 = 137.508;

/// Those that are often used together are listed together. Add new ones at the end, so that colours last.
const BUILT_IN: [&str; 31] = [
    "Separation",
    "Alignment",
    "Cohesion",
    "Wander",
    "StayWithin",
    "Seek",
    "Flee",
    "Arrive",
    "Pursue",
    "Evade",
    "FollowPath",
    "StayOnPath",
    "School",
    "InFormation",
    "FollowLeader",
    "OffsetPursuit",
    "Interpose",
    "MatchVelocity",
    "HoldSpeed",
    "Queue",
    "AvoidObstacles",
    "FollowWall",
    "Hide",
    "Detour",
    "NavigateTo",
    "Graze",
    "FollowParent",
    "FleePredators",
    "Hunt",
    "Forage",
    "HoldCourse",
];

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
    let name = source.strip_prefix("bevy_steerlib::").and_then(|path| path.rsplit("::").next());
    match BUILT_IN.iter().position(|known| Some(*known) == name) {
        Some(index) => Color::hsl((index as f32 * GOLDEN_ANGLE) % 360.0, 1.0, 0.6),
        None => {
            let hue = source.bytes().fold(0, |hue, byte| (hue * 31 + u32::from(byte)) % 359);
            Color::hsl(hue as f32, 1.0, 0.8)
        }
    }
}
