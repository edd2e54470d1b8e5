//! Keeps the renderer off what is reported to crash Android's Vulkan drivers.

use bevy::{
    prelude::*,
    render::settings::{InstanceFlags, WgpuFeatures, WgpuSettings},
};

pub(super) fn settings() -> WgpuSettings {
    let usual = WgpuSettings::default();
    WgpuSettings {
        // Debug builds set these, and the emulator's driver and some Adrenos crash on the debug extension.
        instance_flags: usual.instance_flags - (InstanceFlags::DEBUG | InstanceFlags::VALIDATION),
        // Bevy asks for this only to cull on the GPU, which 2D never does. With it, Bevy compiles the culling
        // shaders at start-up, and the Pixel 11's compiler aborts on them.
        disabled_features: Some(WgpuFeatures::INDIRECT_FIRST_INSTANCE),
        ..usual
    }
}

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Last, turn_off_msaa);
}

/// On every frame, because the demo chooses it scene by scene.
fn turn_off_msaa(cameras: Query<&mut Msaa>) {
    for mut msaa in cameras {
        msaa.set_if_neq(Msaa::Off);
    }
}
