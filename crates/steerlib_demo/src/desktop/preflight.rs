//! Looks for a display and a GPU before Bevy does, because Bevy panics when it finds none.

use bevy::tasks::block_on;
use thiserror::Error;

/// Something the demo cannot run without.
#[derive(Debug, Error)]
pub enum Missing {
    #[cfg(target_os = "linux")]
    #[error("no display: {0}. Start the demo from a desktop with X11 or XWayland, or under `xvfb-run`.")]
    Display(x11rb::errors::ConnectError),
    #[cfg(target_os = "linux")]
    #[error("the window needs a library that is not installed. Debian and Ubuntu have it as `{0}`.")]
    Library(&'static str),
    #[error(
        "no GPU: found no Vulkan, Metal or DirectX 12 driver. On Debian and Ubuntu, \
         `mesa-vulkan-drivers` includes one that draws in software."
    )]
    Gpu,
}

/// Names the first thing that this machine lacks.
pub fn check() -> Result<(), Missing> {
    #[cfg(target_os = "linux")]
    check_display()?;
    check_gpu()
}

#[cfg(target_os = "linux")]
fn check_display() -> Result<(), Missing> {
    use x11_dl::{xcursor::Xcursor, xinput2::XInput2, xlib::Xlib, xlib_xcb::Xlib_xcb};

    let (connection, _) = x11rb::connect(None).map_err(Missing::Display)?;
    // A bare X server resets when its last client leaves, and would turn Bevy away meanwhile.
    std::mem::forget(connection);

    let libraries = [
        ("libx11-6", Xlib::open().is_ok()),
        ("libx11-xcb1", Xlib_xcb::open().is_ok()),
        ("libxcursor1", Xcursor::open().is_ok()),
        ("libxi6", XInput2::open().is_ok()),
        ("libxkbcommon-x11-0", xkbcommon_dl::x11::xkbcommon_x11_option().is_some()),
    ];
    libraries
        .into_iter()
        .try_for_each(|(package, found)| found.then_some(()).ok_or(Missing::Library(package)))
}

fn check_gpu() -> Result<(), Missing> {
    let instance = wgpu::Instance::new(wgpu::InstanceDescriptor::new_without_display_handle_from_env());
    block_on(instance.request_adapter(&wgpu::RequestAdapterOptions::default()))
        .map(drop)
        .map_err(|_| Missing::Gpu)
}
