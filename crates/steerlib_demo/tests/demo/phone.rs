//! The whole demo at the size of a phone, with no window or GPU, worked by Bevy's own touch messages.

use std::path::Path;

use bevy::{
    input::{
        ButtonState,
        keyboard::{Key, KeyboardInput, NativeKey},
        touch::TouchPhase,
    },
    log::LogPlugin,
    prelude::*,
    render::{RenderPlugin, settings::WgpuSettings},
    time::TimeUpdateStrategy,
    ui_widgets::{Button, Checkbox, Slider},
    window::{PrimaryWindow, WindowEvent, WindowResized},
    winit::WinitPlugin,
};
use bevy_steerlib::prelude::*;
use steerlib_demo::{DemoPlugin, DemoScene, Selection, Source};

pub const UPRIGHT: UVec2 = UVec2::new(390, 844);
/// The middle of an upright screen, which is clear of the panels and shows the world's origin.
pub const MIDDLE: Vec2 = Vec2::new(195.0, 422.0);

pub struct Phone(pub App);

impl Phone {
    /// The flock, with 500 boids.
    pub fn new(size: UVec2) -> Self {
        Self::running(
            size,
            DemoPlugin { selection: Selection { agents: Some(500), ..default() }, ..default() },
        )
    }

    pub fn open(size: UVec2, file: &Path) -> Self {
        let selection = Selection { source: Source::File(file.into()), ..default() };
        Self::running(size, DemoPlugin { selection, ..default() })
    }

    pub fn running(size: UVec2, demo: DemoPlugin) -> Self {
        Self::with_plugins(size, demo)
    }

    /// A built-in scene, with the sheet as it starts.
    pub fn untouched(size: UVec2, scene: &str) -> Self {
        let selection = Selection { source: Source::Embedded(DemoScene::named(scene).unwrap()), ..default() };
        let mut phone = Self::unstarted(size, DemoPlugin { selection, ..default() });
        phone.wait(5);
        phone
    }

    /// After three frames, with the sheet open.
    pub fn with_plugins<M>(size: UVec2, demo: impl bevy::app::Plugins<M>) -> Self {
        let mut phone = Self::unstarted(size, demo);
        if size.x < 900 {
            phone.key(KeyCode::KeyC)
        } else {
            phone.wait(2)
        }
        phone.wait(1);
        phone
    }

    fn unstarted<M>(size: UVec2, demo: impl bevy::app::Plugins<M>) -> Self {
        let window = Window { resolution: size.into(), ..default() };
        let no_gpu = WgpuSettings { backends: None, ..default() };
        let mut app = App::new();
        app.add_plugins(
            DefaultPlugins
                .set(WindowPlugin { primary_window: Some(window), ..default() })
                .set(RenderPlugin { render_creation: no_gpu.into(), ..default() })
                .disable::<WinitPlugin>()
                .disable::<LogPlugin>(),
        )
        .add_plugins(demo)
        .insert_resource(TimeUpdateStrategy::FixedTimesteps(1));
        app.finish();
        app.cleanup();
        Self(app)
    }

    pub fn key(&mut self, key_code: KeyCode) {
        for state in [ButtonState::Pressed, ButtonState::Released] {
            let world = self.0.world_mut();
            let window = world.query_filtered::<Entity, With<PrimaryWindow>>().single(world).unwrap();
            let logical_key = Key::Unidentified(NativeKey::Unidentified);
            world.write_message(KeyboardInput {
                key_code,
                logical_key,
                state,
                text: None,
                repeat: false,
                window,
            });
            self.wait(1);
        }
    }

    pub fn on_screen(&mut self, point: Vec2) -> Vec2 {
        let world = self.0.world_mut();
        let (camera, placement) = world.query::<(&Camera, &GlobalTransform)>().single(world).unwrap();
        camera.world_to_viewport(placement, point.extend(0.0)).unwrap()
    }

    pub fn wait(&mut self, frames: u32) {
        (0..frames).for_each(|_| self.0.update());
    }

    pub fn touch(&mut self, phase: TouchPhase, position: Vec2) {
        self.fingers(phase, &[position]);
    }

    pub fn resize(&mut self, size: Vec2) {
        let world = self.0.world_mut();
        let (window, mut settings) = world.query::<(Entity, &mut Window)>().single_mut(world).unwrap();
        settings.resolution.set(size.x, size.y);
        world.write_message(WindowResized { window, width: size.x, height: size.y });
    }

    pub fn fingers(&mut self, phase: TouchPhase, positions: &[Vec2]) {
        let world = self.0.world_mut();
        let window = world.query_filtered::<Entity, With<PrimaryWindow>>().single(world).unwrap();
        for (id, &position) in (0..).zip(positions) {
            let touch = TouchInput { phase, position, window, force: None, id };
            world.write_message(touch);
            world.write_message(WindowEvent::TouchInput(touch));
        }
        self.wait(2);
    }

    pub fn tap(&mut self, position: Vec2) {
        self.touch(TouchPhase::Started, position);
        self.touch(TouchPhase::Ended, position);
    }

    pub fn controls(&mut self) -> Vec<(String, Rect)> {
        let world = self.0.world_mut();
        world
            .query_filtered::<(&Name, &ComputedNode, &UiGlobalTransform), Or<(With<Slider>, With<Checkbox>, With<Button>)>>(
            )
            .iter(world)
            .map(|(name, node, place)| (name.into(), Rect::from_center_size(place.translation, node.size())))
            .collect()
    }

    pub fn control(&mut self, wanted: &str) -> Rect {
        self.controls().into_iter().find(|(name, _)| name == wanted).expect(wanted).1
    }

    pub fn count<C: Component>(&mut self, test: impl Fn(&C) -> bool) -> usize {
        let world = self.0.world_mut();
        world.query::<&C>().iter(world).filter(|component| test(component)).count()
    }

    pub fn agents(&mut self) -> usize {
        self.count(|_: &Agent| true)
    }

    pub fn press(&mut self, control: &str) {
        let middle = self.control(control).center();
        self.tap(middle);
    }

    pub fn shows(&mut self, words: &str) -> bool {
        self.count(|text: &Text| text.contains(words)) > 0
    }

    pub fn motion(&mut self) -> Vec<(u64, [u32; 4])> {
        motion(self.0.world_mut())
    }
}

/// The bits of each agent's position and velocity, by id.
pub fn motion(world: &mut World) -> Vec<(u64, [u32; 4])> {
    let bits =
        |motion: &Motion| Vec4::from((motion.position(), motion.velocity)).to_array().map(f32::to_bits);
    let mut agents: Vec<_> = world
        .query::<(&AgentId, &Motion)>()
        .iter(world)
        .map(|(id, motion)| (id.get(), bits(motion)))
        .collect();
    agents.sort_unstable();
    agents
}
