//! Batched sprites against Bevy's own, pixel by pixel.

use crate::offscreen::{self, SIDE};
use bevy::{
    asset::RenderAssetUsages,
    camera::{RenderTarget, visibility::RenderLayers},
    prelude::*,
    render::{
        render_resource::{Extent3d, TextureDimension, TextureFormat},
        view::screenshot::{Screenshot, ScreenshotCaptured},
    },
    time::TimeUpdateStrategy,
};
use bevy_steerlib::{prelude::*, steerlib::math};
use std::{sync::mpsc, time::Duration};

const COLOURS: [[u8; 4]; 4] = [[255, 0, 0, 255], [0, 255, 0, 255], [0, 0, 255, 255], [255, 255, 0, 255]];

struct Game(App, Entity);

impl Game {
    fn new() -> Self {
        let (app, camera) = offscreen::game(SteeringSettings::default());
        Self(app, camera)
    }

    /// Plays some ticks, and then takes a picture with the clock stopped.
    fn picture_after(&mut self, ticks: u32) -> Vec<[u8; 4]> {
        let Self(app, camera) = self;
        app.insert_resource(TimeUpdateStrategy::FixedTimesteps(1));
        (0..ticks).for_each(|_| app.update());
        app.insert_resource(TimeUpdateStrategy::ManualDuration(Duration::ZERO));
        (0..4).for_each(|_| app.update());
        let (target, (send, receive)) =
            (app.world().get::<RenderTarget>(*camera).unwrap().clone(), mpsc::channel());
        let keep = move |taken: On<ScreenshotCaptured>| send.send(taken.image.data.clone().unwrap()).unwrap();
        app.world_mut().spawn(Screenshot(target)).observe(keep);
        let taken = (0..1000).find_map(|_| {
            app.update();
            offscreen::wait_for_gpu(app);
            receive.try_recv().ok()
        });
        taken.unwrap().as_chunks().0.into()
    }

    /// An image of four columns in the [`COLOURS`], each 8 by 6 pixels, and their atlas.
    fn strip(&mut self) -> (Handle<Image>, Handle<TextureAtlasLayout>) {
        let pixels = (0..32 * 6).flat_map(|at| COLOURS[at % 32 / 8]).collect();
        let size = Extent3d { width: 32, height: 6, ..default() };
        let format = TextureFormat::Rgba8UnormSrgb;
        let image = Image::new(size, TextureDimension::D2, pixels, format, RenderAssetUsages::default());
        let layout = TextureAtlasLayout::from_grid(uvec2(8, 6), 4, 1, None, None);
        (self.0.world_mut().add_asset(image), self.0.world_mut().add_asset(layout))
    }
}

fn differences(one: &[[u8; 4]], other: &[[u8; 4]]) -> usize {
    one.iter().zip(other).filter(|(a, b)| a.iter().zip(*b).any(|(a, b)| a.abs_diff(*b) > 6)).count()
}

/// Overlapping agents of every kind, on both sides of a bar and across the edge of the view.
fn crowd(is_batched: bool, is_synced: bool) -> Vec<[u8; 4]> {
    use BoidShape::*;
    let mut game = Game::new();
    let (image, layout) = game.strip();
    let world = game.0.world_mut();
    world.spawn((Sprite::from_color(Color::BLACK, vec2(300.0, 60.0)), Transform::from_xyz(0.0, 0.0, 0.505)));
    for id in 0..120 {
        let place = (math::fan(id) * 14.0 * (id as f32).sqrt()).extend((id * 7 % 120) as f32 / 100.0);
        let place =
            Transform::from_translation(place).with_scale(vec3(1.0, 1.0 + (id % 3) as f32 / 4.0, 1.0));
        let mut agent = world.spawn((Wander::default(), Agent::default().with_radius(12.0), place));
        let (shape, tint) =
            ([Boid, Person, Wolf, Penguin][id as usize % 4], Color::srgba(1.0, 0.5, 0.2, 0.7));
        let (batched, atlas) =
            (BatchedSprite::default().with_stride(0.0), TextureAtlas { layout: layout.clone(), index: 2 });
        match (id % 5, is_batched) {
            (0, true) => agent.insert((batched, BatchedImage::new(image.clone()))),
            (0, false) => agent.insert(Sprite::from_image(image.clone())),
            (1, true) => agent.insert((
                batched.with_size(24.0),
                BatchedImage::new(image.clone()).with_frames(layout.clone(), 2..4),
            )),
            (1, false) => agent.insert(Sprite {
                custom_size: Some(vec2(24.0, 18.0)),
                ..Sprite::from_atlas_image(image.clone(), atlas)
            }),
            (2, true) => agent.insert(batched.with_color(tint).with_size(40.0)),
            (2, false) => agent.insert(BoidSprite::default().with_color(tint).with_size(40.0)),
            (_, true) => agent.insert(batched.with_shape(shape)),
            (_, false) => agent.insert(BoidSprite::default().with_shape(shape)),
        };
        match id % 11 {
            0 => agent.insert(Visibility::Hidden),
            1 => agent.insert(RenderLayers::layer(1)),
            2 => agent.insert(RenderLayers::from_layers(&[0, 2])),
            3 => agent.insert(Facing::default().with_forward(Vec2::Y)),
            4 => agent.insert(Facing::new(FacingMode::Manual)),
            5 => agent.insert(Control::Game),
            6 if shape == Wolf && id % 5 > 1 => agent.insert(Life::default()),
            _ => &mut agent,
        };
        if !is_synced {
            agent.insert(NoTransformSync);
        }
    }
    game.picture_after(20)
}

#[test]
fn batched_sprites_look_as_bevys_own_do() {
    let (own, blank) = (crowd(false, true), Game::new().picture_after(1));
    assert!(differences(&own, &blank) > (SIDE * SIDE / 3) as usize);
    for is_synced in [true, false] {
        // Rounding may put a pixel on the other side of an edge.
        let differences = differences(&own, &crowd(true, is_synced));
        assert!(differences < 10, "{differences} pixels differ");
    }
}

#[test]
fn frames_go_by_the_distance_travelled_and_stop_at_rest() {
    let mut game = Game::new();
    let (image, layout) = game.strip();
    // A frame lasts for 8 ticks.
    let looks = (
        BatchedImage::new(image).with_frames(layout, 0..4),
        BatchedSprite::default().with_stride(32.0).with_size(400.0),
    );
    let body =
        (Agent::new(8.0, 64.0, 400.0), Seek::new(Vec2::X * 1e4), Motion::from_velocity(Vec2::X * 64.0));
    let agent = game.0.world_mut().spawn((looks, body)).id();
    let shown = |game: &mut Game| {
        let middle = game.picture_after(8)[(SIDE * (SIDE + 1) / 2) as usize];
        COLOURS.iter().position(|&colour| differences(&[colour], &[middle]) == 0).unwrap()
    };
    let frames = [(); 5].map(|()| shown(&mut game));
    assert!(frames.windows(2).all(|pair| pair[1] == (pair[0] + 1) % 4), "{frames:?}");
    game.0.world_mut().entity_mut(agent).insert(Control::Paused);
    assert_eq!(shown(&mut game), 0);
}

#[test]
fn birds_flap_and_a_missing_picture_spoils_no_other() {
    let picture = |stride: f32, is_spoilt: bool| {
        let mut game = Game::new();
        let (image, layout) = game.strip();
        let world = game.0.world_mut();
        world
            .spawn((Seek::new(Vec2::X * 1e4), BatchedSprite::default().with_size(150.0).with_stride(stride)));
        if is_spoilt {
            world.spawn(BatchedImage::new(image).with_frames(layout, 3..9));
            world.spawn(BatchedImage::new(world.resource::<Assets<Image>>().reserve_handle()));
            world.spawn(BatchedSprite::default().with_size(f32::NAN).with_stride(f32::NAN));
        }
        game.picture_after(15)
    };
    let still = picture(0.0, false);
    assert!(differences(&still, &picture(40.0, false)) > 200);
    assert_eq!(differences(&still, &picture(0.0, true)), 0);
}
