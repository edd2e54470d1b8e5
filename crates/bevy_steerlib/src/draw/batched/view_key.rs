//! Picks the form of the sprite pipeline that a camera needs. Bevy keeps its own way of doing so private.

use bevy::{
    camera::CompositingSpace,
    core_pipeline::tonemapping::{DebandDither, Tonemapping},
    ecs::query::QueryData,
    prelude::*,
    render::{camera::ExtractedCamera, view::ExtractedView},
    sprite_render::SpritePipelineKey as Key,
};

#[derive(QueryData)]
pub(super) struct ViewSettings {
    pub view: &'static ExtractedView,
    camera: &'static ExtractedCamera,
    msaa: &'static Msaa,
    tonemapping: Option<&'static Tonemapping>,
    dither: Option<&'static DebandDither>,
}

impl ViewSettingsItem<'_, '_> {
    pub fn key(&self) -> Key {
        let mut key =
            Key::from_target_format(self.view.target_format) | Key::from_msaa_samples(self.msaa.samples());
        key.set(Key::SRGB_COMPOSITING, self.camera.compositing_space == Some(CompositingSpace::Srgb));
        key.set(Key::OKLAB_COMPOSITING, self.camera.compositing_space == Some(CompositingSpace::Oklab));
        // With high dynamic range, a later pass does both.
        key.set(Key::DEBAND_DITHER, !self.camera.hdr && self.dither == Some(&DebandDither::Enabled));
        let tonemapping = self.tonemapping.filter(|_| !self.camera.hdr);
        key | tonemapping.map_or(Key::NONE, |&it| Key::TONEMAP_IN_SHADER | method(it))
    }
}

fn method(tonemapping: Tonemapping) -> Key {
    use Tonemapping::*;
    match tonemapping {
        AcesFitted => Key::TONEMAP_METHOD_ACES_FITTED,
        AgX => Key::TONEMAP_METHOD_AGX,
        BlenderFilmic => Key::TONEMAP_METHOD_BLENDER_FILMIC,
        KhronosPbrNeutral => Key::TONEMAP_METHOD_PBR_NEUTRAL,
        None => Key::TONEMAP_METHOD_NONE,
        Reinhard => Key::TONEMAP_METHOD_REINHARD,
        ReinhardLuminance => Key::TONEMAP_METHOD_REINHARD_LUMINANCE,
        SomewhatBoringDisplayTransform => Key::TONEMAP_METHOD_SOMEWHAT_BORING_DISPLAY_TRANSFORM,
        TonyMcMapface => Key::TONEMAP_METHOD_TONY_MC_MAPFACE,
    }
}
