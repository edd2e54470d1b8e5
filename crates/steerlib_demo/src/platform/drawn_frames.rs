//! Counts the frames that reach the window, since an app can go on updating after its renderer has stopped.

use std::sync::{
    Arc,
    atomic::{AtomicU32, Ordering},
};

use bevy::{
    prelude::*,
    render::{Render, RenderApp, RenderSystems, view::ExtractedWindows},
};

const REPORTED_AFTER: u32 = 10;

/// Logs `SteerLib drew 10 frames` once it has, which tells whoever launched the app that it works.
pub struct FrameReportPlugin;

/// The count, which both worlds share.
#[derive(Resource, Clone, Default)]
pub(crate) struct DrawnFrames(Arc<AtomicU32>);

impl DrawnFrames {
    pub fn get(&self) -> u32 {
        self.0.load(Ordering::Relaxed)
    }
}

impl Plugin for FrameReportPlugin {
    fn build(&self, app: &mut App) {
        let report = || info!("SteerLib drew {REPORTED_AFTER} frames");
        let has_drawn = |frames: Res<DrawnFrames>| frames.get() >= REPORTED_AFTER;
        app.add_systems(Last, report.run_if(has_drawn.and_then(run_once)));
    }
}

pub(crate) fn plugin(app: &mut App) {
    let frames = DrawnFrames::default();
    app.insert_resource(frames.clone());
    if let Some(render_app) = app.get_sub_app_mut(RenderApp) {
        let count = count.after(RenderSystems::Prepare).before(RenderSystems::Render);
        render_app.insert_resource(frames).add_systems(Render, count);
    }
}

fn count(frames: Res<DrawnFrames>, windows: Res<ExtractedWindows>) {
    if windows.values().any(|window| window.swap_chain_texture_view.is_some()) {
        frames.0.fetch_add(1, Ordering::Relaxed);
    }
}
