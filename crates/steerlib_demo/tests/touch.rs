//! The whole demo at the size of a phone, with no window or GPU, worked by Bevy's own touch messages.

use bevy::{
    input::touch::TouchPhase,
    log::LogPlugin,
    prelude::*,
    render::{RenderPlugin, settings::WgpuSettings},
    time::TimeUpdateStrategy,
    ui_widgets::{Checkbox, Slider},
    window::{PrimaryWindow, WindowEvent},
    winit::WinitPlugin,
};
use bevy_steerlib::prelude::*;
use steerlib_demo::{DemoPlugin, Selection};

const UPRIGHT: UVec2 = UVec2::new(390, 844);
/// The middle of an upright screen, which is clear of the panels and shows the world's origin.
const MIDDLE: Vec2 = Vec2::new(195.0, 422.0);

struct Phone(App);

impl Phone {
    fn new(size: UVec2) -> Self {
        let window = Window { resolution: size.into(), ..default() };
        let no_gpu = WgpuSettings { backends: None, ..default() };
        let mut app = App::new();
        app.add_plugins((
            DefaultPlugins
                .set(WindowPlugin { primary_window: Some(window), ..default() })
                .set(RenderPlugin { render_creation: no_gpu.into(), ..default() })
                .disable::<WinitPlugin>()
                .disable::<LogPlugin>(),
            DemoPlugin { selection: Selection { agents: Some(500), ..default() }, ..default() },
        ))
        .insert_resource(TimeUpdateStrategy::FixedTimesteps(1));
        app.finish();
        app.cleanup();
        let mut phone = Self(app);
        phone.wait(3);
        phone
    }

    fn wait(&mut self, frames: u32) {
        (0..frames).for_each(|_| self.0.update());
    }

    fn touch(&mut self, phase: TouchPhase, position: Vec2) {
        let world = self.0.world_mut();
        let window = world.query_filtered::<Entity, With<PrimaryWindow>>().single(world).unwrap();
        let touch = TouchInput { phase, position, window, force: None, id: 0 };
        world.write_message(touch);
        world.write_message(WindowEvent::TouchInput(touch));
        self.wait(2);
    }

    fn tap(&mut self, position: Vec2) {
        self.touch(TouchPhase::Started, position);
        self.touch(TouchPhase::Ended, position);
    }

    fn controls(&mut self) -> Vec<(String, Rect)> {
        let world = self.0.world_mut();
        world
            .query_filtered::<(&Name, &ComputedNode, &UiGlobalTransform), Or<(With<Slider>, With<Checkbox>)>>(
            )
            .iter(world)
            .map(|(name, node, place)| (name.into(), Rect::from_center_size(place.translation, node.size())))
            .collect()
    }

    fn control(&mut self, wanted: &str) -> Rect {
        self.controls().into_iter().find(|(name, _)| name == wanted).expect(wanted).1
    }

    fn count<C: Component>(&mut self, test: impl Fn(&C) -> bool) -> usize {
        let world = self.0.world_mut();
        world.query::<&C>().iter(world).filter(|component| test(component)).count()
    }

    fn boids_near_the_middle(&mut self) -> usize {
        self.count(|motion: &Motion| motion.position().length() < 80.0)
    }
}

#[test]
fn a_finger_attracts_or_scatters() {
    let [mut untouched, mut attracted, mut scattered] = [UPRIGHT; 3].map(Phone::new);
    let switch = scattered.control("Scatter on touch switch");
    scattered.tap(switch.center());
    attracted.touch(TouchPhase::Started, MIDDLE);
    scattered.touch(TouchPhase::Started, MIDDLE);
    for phone in [&mut untouched, &mut attracted, &mut scattered] {
        phone.wait(150);
    }

    assert!(attracted.boids_near_the_middle() > 2 * untouched.boids_near_the_middle());
    assert_eq!(scattered.boids_near_the_middle(), 0);

    attracted.touch(TouchPhase::Ended, MIDDLE);
    assert_eq!(attracted.count(|_: &Seek| true), 0);
}

#[test]
fn a_drag_from_a_slider_sets_the_weight_and_lures_nobody() {
    let mut phone = Phone::new(UPRIGHT);
    let slider = phone.control("Alignment slider");
    phone.touch(TouchPhase::Started, slider.center());
    phone.touch(TouchPhase::Moved, MIDDLE.with_x(389.0));

    assert_eq!(phone.count(|rule: &Alignment| rule.weight == 4.0), 500);
    assert_eq!(phone.count(|_: &Seek| true), 0);
}

#[test]
fn a_new_count_applies_on_release_and_keeps_the_tuning() {
    let mut phone = Phone::new(UPRIGHT);
    let (switch, slider) = (phone.control("Cohesion switch"), phone.control("Agents slider"));
    phone.tap(switch.center());

    let left_end = slider.center().with_x(slider.min.x + 2.0);
    phone.touch(TouchPhase::Started, left_end);
    assert_eq!(phone.count(|_: &Agent| true), 500);
    phone.touch(TouchPhase::Ended, left_end);
    assert_eq!(phone.count(|_: &Agent| true), 100);
    assert_eq!(phone.count(|rule: &Cohesion| !rule.enabled), 100);
}

#[test]
fn every_control_is_on_screen_and_fits_a_fingertip() {
    for size in [UPRIGHT, UPRIGHT.yx(), UVec2::new(320, 568)] {
        let screen = Rect::from_corners(Vec2::ZERO, size.as_vec2());
        let controls = Phone::new(size).controls();
        assert_eq!(controls.len(), 9);
        for (name, area) in controls {
            assert!(area.size().min_element() >= 44.0, "{name} is {} at {size}", area.size());
            assert_eq!(screen.union(area), screen, "{name} is cut off at {size}");
        }
    }
}
