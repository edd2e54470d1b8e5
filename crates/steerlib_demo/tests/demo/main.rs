//! The demo's tests, as one program because linking Bevy is slow.

mod command_line;
mod crowd;
mod debug;
mod device;
mod drawing;
mod files;
mod living;
mod orders;
mod phone;
mod scenes;
mod stress;
mod touch;
