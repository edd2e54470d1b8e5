//! What the system and the window impose: suspension, the safe area and screenshots.

pub(crate) mod lifecycle;
pub(crate) mod safe_area;
pub(crate) mod screenshot;
