//! A game that draws into an image. It needs a GPU or a software driver, but no window.

use bevy::{
    camera::RenderTarget,
    prelude::*,
    render::{
        RenderPlugin,
        pipelined_rendering::PipelinedRenderingPlugin,
        render_resource::{PollType, TextureFormat},
        renderer::RenderDevice,
    },
    time::TimeUpdateStrategy,
    window::ExitCondition,
};
use bevy_steerlib::prelude::*;

pub const SIDE: u32 = 256;

/// Each update is a frame with one tick, and ends halfway to the next. Returns the app and its camera.
pub fn game(settings: SteeringSettings) -> (App, Entity) {
    let plugins = DefaultPlugins
        .set(WindowPlugin { primary_window: None, exit_condition: ExitCondition::DontExit, ..default() })
        .set(RenderPlugin { synchronous_pipeline_compilation: true, ..default() })
        .disable::<bevy::log::LogPlugin>()
        .disable::<PipelinedRenderingPlugin>();
    #[cfg(test)]
    let plugins = plugins.disable::<bevy::winit::WinitPlugin>();
    let mut app = App::new();
    app.add_plugins((plugins, SteeringPlugin::default().with_settings(settings)));
    app.insert_resource(TimeUpdateStrategy::FixedTimesteps(1)).finish();
    app.cleanup();
    let world = app.world_mut();
    let half = world.resource::<Time<Fixed>>().timestep() / 2;
    world.resource_mut::<Time<Fixed>>().accumulate_overstep(half);
    let image = world.add_asset(Image::new_target_texture(SIDE, SIDE, TextureFormat::Rgba8UnormSrgb, None));
    let camera = world.spawn((Camera2d, RenderTarget::from(image), Msaa::Off)).id();
    (app, camera)
}

/// Waits until the last frame has been drawn.
pub fn wait_for_gpu(app: &App) {
    if let Err(error) = app.world().resource::<RenderDevice>().poll(PollType::wait_indefinitely()) {
        eprintln!("the GPU did not finish its frame: {error}");
    }
}
