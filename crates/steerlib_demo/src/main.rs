//! The demo as a program, for a desktop or a browser.

#[cfg(not(target_arch = "wasm32"))]
mod desktop;
#[cfg(target_arch = "wasm32")]
mod web;

#[cfg(not(target_arch = "wasm32"))]
use desktop::run;
#[cfg(target_arch = "wasm32")]
use web::run;

fn main() -> bevy::app::AppExit {
    run()
}
