//! A lasting colour for each behaviour.

use bevy::prelude::*;

/// Steps of this many degrees keep any run of hues well apart.
const GOLDEN_ANGLE: f32 = 137.508;

/// Those that are often used together are listed together. Add new ones at the end, so that colours last.
const BUILT_IN: [&str; 25] = [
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
];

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
