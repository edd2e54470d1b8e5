//! The demo's colours and measures.

use bevy::prelude::*;

pub const SKY: Color = Color::srgb_u8(8, 13, 26);
pub const CARD: Color = Color::srgb_u8(17, 25, 43);
pub const EDGE: Color = Color::srgb_u8(38, 51, 77);
pub const DIM: Color = Color::srgb_u8(78, 93, 122);
pub const TEXT: Color = Color::srgb_u8(228, 236, 247);
pub const MUTED: Color = Color::srgb_u8(139, 155, 182);
pub const ACCENT: Color = Color::srgb_u8(72, 214, 200);
pub const ALARM: Color = Color::srgb_u8(255, 138, 112);

pub const TITLE_SIZE: f32 = 18.0;
pub const BODY_SIZE: f32 = 13.0;
pub const SMALL_SIZE: f32 = 12.0;

/// The least height and width of anything pressed, in logical pixels: enough for a fingertip.
pub const TOUCH: f32 = 44.0;
pub const GAP: f32 = 12.0;

/// A panel fills the width of a phone held upright, and grows no wider.
pub const PANEL_WIDTH: f32 = 390.0 - 2.0 * GAP;

/// Whether there is too little room for the controls to be shown beside the scene.
pub fn is_phone_sized(window: &Window) -> bool {
    window.width() < 900.0 || window.height() < 500.0
}
