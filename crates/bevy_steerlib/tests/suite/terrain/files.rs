use bevy::prelude::*;
use bevy_steerlib::{SideFile, prelude::*};
use png::{BitDepth, ColorType};

const CORNERS: &str = "v 0 0 0\nv 4 2 0\nv 4 2 -4\nv 0 0 -4\n";

fn read(bytes: &[u8]) -> Result<Terrain, bevy_steerlib::MapError> {
    Terrain::from_file(SideFile::new("hill", bytes))
}

fn heights<const N: usize>(terrain: impl Bundle, points: [(f32, f32); N]) -> [Option<f32>; N] {
    let mut world = World::new();
    world.spawn(terrain);
    Ground::refresh(&mut world);
    points.map(|point| world.resource::<Ground>().height(point.into()))
}

fn encode(size: (u32, u32), color: ColorType, depth: BitDepth, pixels: &[u8]) -> Vec<u8> {
    let mut bytes = Vec::new();
    let mut encoder = png::Encoder::new(&mut bytes, size.0, size.1);
    encoder.set_color(color);
    encoder.set_depth(depth);
    encoder.write_header().unwrap().write_image_data(pixels).unwrap();
    bytes
}

#[test]
fn one_ramp_reads_the_same_however_a_tool_writes_it() {
    let plain = format!("{CORNERS}f 1 2 3 4\n");
    let files: [Vec<u8>; 9] = [
        format!("{CORNERS}f -4 -3 -2 -1").into(),
        format!("mtllib gone.mtl\nusemtl\n{CORNERS}vt 0\nvn 0 1 0\ns off\nf 1/1/1 2//1 3/1 4/9/9 # top")
            .into(),
        format!("o a\n{CORNERS}f 1 2 3\no b\ng c\n{CORNERS}f 5 7 -1").into(),
        format!("{CORNERS}v 9 9 9\nl 1 2 \\\n 5\np 5\nf 1 2 \\\n3\\\n 4\n").into(),
        format!("\u{FEFF}{plain}").replace('\n', "\r\n").replace(' ', "\t ").into(),
        format!("# C:\\maps\\\n{}f 1 2 3 4", CORNERS.replace('\n', " 1 0.5 0 1\n")).into(),
        [b"o H\xFCgel\n".as_slice(), plain.as_bytes()].concat(),
        plain.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        plain.as_bytes().into(),
    ];
    for file in files {
        let found = heights(read(&file).unwrap(), [(1.0, 3.0), (3.0, 1.0), (4.0, 4.0), (5.0, -1.0)]);
        assert_eq!(found, [Some(0.5), Some(1.5), Some(2.0), None], "{}", file.escape_ascii());
    }
}

#[test]
fn a_concave_face_leaves_its_notch_open() {
    let file = b"v 4 0 1\nv 4 1 1\nv 1 1 1\nv 1 4 1\nv 0 4 1\nv 0 0 1\nf 1 2 3 4 5 6";
    let found = heights(read(file).unwrap().with_up(UpAxis::Z), [(3.0, 0.5), (0.5, 3.0), (2.0, 2.0)]);
    assert_eq!(found, [Some(1.0), Some(1.0), None]);
    assert_eq!(read(file).unwrap().validate().unwrap_err().field(), "up");
}

#[test]
fn a_broken_file_is_named_with_its_line_and_cause() {
    for (end, message) in [
        ("f 1 2 \\\n3\nf 1 2 5", "hill, line 7: there is no vertex 5"),
        ("f 0 1 2", "hill, line 5: there is no vertex 0"),
        ("f 1 2 -5", "hill, line 5: there is no vertex -5"),
        ("f 1 2 x", "hill, line 5: `x` is not the number"),
        ("f 1 2 3\nf 1 2", "hill, line 6: a face needs 3 corners"),
        ("v 1,5 0 0\nf 1 2 3", "hill, line 5: `1,5` is not a number"),
        ("v nan 0 0\nf 1 2 5", "hill, line 5: `nan` is not a number"),
        ("V 1 0 0\nf 1 2 3", "hill, line 5: expected `v` or `f`"),
        ("l 1 2 3", "hill: it has no faces"),
        ("\0\u{1}", "hill: it is neither"),
    ] {
        let error = read(format!("{CORNERS}{end}").as_bytes()).unwrap_err().to_string();
        assert!(error.starts_with(message), "{error}");
    }
    let thin = encode((3, 1), ColorType::Grayscale, BitDepth::Eight, &[0; 3]);
    assert!(read(&thin).unwrap_err().to_string().contains("3 by 1 pixels"));
    let good = encode((2, 2), ColorType::Grayscale, BitDepth::Eight, &[0; 4]);
    assert!(read(&good[..45]).unwrap_err().to_string().contains("damaged"));
}

#[test]
fn a_height_map_keeps_all_its_bits_and_has_its_first_row_on_top() {
    let top_left = |color: ColorType, depth: BitDepth, pixel: &[u8]| {
        let file = encode((2, 2), color, depth, &[pixel, &vec![0; 3 * pixel.len()][..]].concat());
        let terrain = read(&file).unwrap().with_size(Vec2::new(10.0, 20.0)).with_height_scale(65_535.0);
        heights(terrain, [(0.0, 20.0)])[0].unwrap().round()
    };
    assert_eq!(top_left(ColorType::Grayscale, BitDepth::Sixteen, &[1, 2]), 258.0);
    assert_eq!(top_left(ColorType::Grayscale, BitDepth::Eight, &[255]), 65_535.0);
    assert_eq!(top_left(ColorType::Rgb, BitDepth::Eight, &[1, 1, 1]), 257.0);

    let pixels = [0, 255, 0, 255, 0, 0].repeat(2);
    let holed = read(&encode((3, 2), ColorType::GrayscaleAlpha, BitDepth::Eight, &pixels)).unwrap();
    assert_eq!(heights(holed, [(0.5, 0.5), (1.5, 0.5)]), [Some(0.0), None]);
}

#[test]
fn its_transform_moves_and_scales_it() {
    let ramp = read(format!("{CORNERS}f 1 2 3 4").as_bytes()).unwrap();
    let place = Transform::from_xyz(100.0, 0.0, -5.0).with_scale(Vec3::splat(2.0));
    assert_eq!(heights((ramp, place), [(106.0, 7.0), (1.0, 1.0)]), [Some(3.0), None]);
}
