//! Tile maps from text files and from PNG masks.

use crate::game::Game;
use bevy::prelude::*;
use bevy_steerlib::{ScenarioError, SideFile, prelude::*};
use png::ColorType;

const TEXT: &[u8] = b"#..\n..#\n";

/// The picture of [`TEXT`], with these samples for a blocked pixel and a free one.
fn picture(color: ColorType, blocked: &[u8], free: &[u8]) -> Vec<u8> {
    encode(UVec2::new(3, 2), color, &[blocked, free, free, free, free, blocked].concat())
}

fn encode(size: UVec2, color: ColorType, pixels: &[u8]) -> Vec<u8> {
    let mut bytes = Vec::new();
    let mut encoder = png::Encoder::new(&mut bytes, size.x, size.y);
    encoder.set_color(color);
    if color == ColorType::Indexed {
        encoder.set_palette(&[255, 255, 255, 0, 0, 0]);
    }
    encoder.write_header().unwrap().write_image_data(pixels).unwrap();
    bytes
}

fn load(game: &Game, map: &[u8]) -> Result<Scenario, ScenarioError> {
    let text = r#"(version: 1, spawn: [
        (at: Point((100, 0)), with: {"GridMap": (file: "cave.map", cell_size: 10)}),
    ])"#;
    Scenario::from_bytes("level.ron", text.as_bytes(), game.world(), |_| Ok(map.into()))
}

#[test]
fn a_scenario_places_a_map_by_its_bottom_left_corner() {
    for file in [TEXT.into(), picture(ColorType::Grayscale, &[0], &[255])] {
        let mut game = Game::new();
        load(&game, &file).unwrap().start(game.world_mut()).unwrap();
        (0..3).for_each(|_| game.update());
        let walls = game.world().resource::<Walls>();
        let blocked =
            [(105.0, 15.0), (105.0, 5.0), (125.0, 5.0), (125.0, 15.0)].map(|at| walls.contains(at.into()));
        assert_eq!(blocked, [true, false, true, false]);
    }
}

#[test]
fn dark_opaque_pixels_are_blocked_in_every_kind_of_png() {
    let read = |bytes: &[u8]| GridMap::from_file(SideFile::new("mask", bytes), 16.0).unwrap();
    for file in [
        picture(ColorType::Grayscale, &[127], &[128]),
        picture(ColorType::GrayscaleAlpha, &[0, 255], &[0, 0]),
        picture(ColorType::Rgb, &[0, 0, 200], &[255, 255, 0]),
        picture(ColorType::Rgba, &[40, 40, 40, 255], &[0, 0, 0, 0]),
        picture(ColorType::Indexed, &[1], &[0]),
    ] {
        assert_eq!(read(&file), read(TEXT));
    }
}

#[test]
fn a_bad_map_stops_the_scenario_loading_and_is_named() {
    let (game, good) = (Game::new(), picture(ColorType::Grayscale, &[0], &[255]));
    let cases = [
        (b"...\n..\n".to_vec(), "cave.map, line 2: the row has 2 tiles"),
        (Vec::new(), "cave.map, line 1"),
        (good[..good.len() / 2].into(), "cave.map: the PNG is damaged"),
        (encode(UVec2::new(5000, 1), ColorType::Grayscale, &[0; 5000]), "5000 by 1 pixels"),
    ];
    for (file, cause) in cases {
        let error = load(&game, &file).unwrap_err();
        assert!(error.line() == Some(2) && error.cause().contains(cause), "{error}");
    }
}

#[test]
fn editing_a_map_from_a_file_leaves_its_clones_alone() {
    let original = GridMap::from_file(SideFile::new("cave.map", TEXT), 16.0).unwrap();
    let mut edited = original.clone();
    edited.tiles_mut().set(UVec2::ZERO, 7);
    assert_eq!([&original, &edited].map(|map| map.tiles().cost(UVec2::ZERO)), [Tiles::FREE, 7]);
    assert_eq!(edited.tiles().cost(UVec2::Y), Tiles::BLOCKED);
}

#[cfg(feature = "sprites")]
#[test]
fn an_image_is_a_mask_while_it_has_its_pixels() {
    let mut image = Image::default();
    image.set_color_at(0, 0, Color::BLACK).unwrap();
    assert_eq!(GridMap::from_image(&image, 16.0).unwrap().tiles(), &Tiles::parse(b"#").unwrap());
    image.data = None;
    assert!(GridMap::from_image(&image, 16.0).unwrap_err().to_string().contains("cannot be read"));
}

#[cfg(feature = "sprites")]
#[test]
fn a_16_bit_image_reads_as_its_file_does() {
    use bevy::image::{CompressedImageFormats, ImageSampler, ImageType};
    for color in [ColorType::Grayscale, ColorType::GrayscaleAlpha, ColorType::Rgb, ColorType::Rgba] {
        // Across, the grey rises. Down, the alpha does.
        let level = |step: u16| (step * 0x1111).to_be_bytes();
        let sample = |pixel: u16, channel: usize| {
            let is_alpha = color.samples().is_multiple_of(2) && channel + 1 == color.samples();
            level(if is_alpha { pixel / 16 } else { pixel % 16 })
        };
        let pixels = (0..256).flat_map(|pixel| (0..color.samples()).flat_map(move |it| sample(pixel, it)));
        let mut file = Vec::new();
        let mut encoder = png::Encoder::new(&mut file, 16, 16);
        encoder.set_color(color);
        encoder.set_depth(png::BitDepth::Sixteen);
        encoder.write_header().unwrap().write_image_data(&Vec::from_iter(pixels)).unwrap();

        let (kind, formats) = (ImageType::Extension("png"), CompressedImageFormats::NONE);
        let image = Image::from_buffer(&file, kind, formats, true, ImageSampler::Default, default()).unwrap();
        let expected = GridMap::from_file(SideFile::new("mask", &file[..]), 1.0).unwrap();
        assert_eq!([7, 8].map(|x| expected.tiles().cost(UVec2::new(x, 0))), [Tiles::BLOCKED, Tiles::FREE]);
        assert_eq!(GridMap::from_image(&image, 1.0).unwrap().tiles(), expected.tiles(), "{color:?}");
    }
}
