//! What the system and the window impose: suspension, pacing, the safe area and screenshots.

pub(crate) mod drawn_frames;
pub(crate) mod idle;
pub(crate) mod lifecycle;
pub(crate) mod pacing;
pub(crate) mod safe_area;
pub(crate) mod screenshot;
