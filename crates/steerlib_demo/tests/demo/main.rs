//! The demo's tests, as one program because linking Bevy is slow.

mod command_line;
mod crowd;
mod debug;
mod device;
mod drawing;
mod files;
mod idle;
mod keys;
mod living;
mod orders;
mod phone;
mod scenes;
mod sheet;
mod stress;
mod touch;
