//! Lays tracks out as glTF's nodes, meshes and animation.

use super::{buffer::Builder, track::Track};
use crate::plot::svg;
use bevy::prelude::{ColorToComponents, LinearRgba, Srgba, default};
use bevy_steerlib::Group;
use gltf_json::{
    Accessor, Animation, Index, Material, Mesh, Node, Root, Scene,
    animation::{Channel, Interpolation, Property, Sampler, Target},
    buffer,
    material::{PbrBaseColorFactor, PbrMetallicRoughness, StrengthFactor},
    mesh::{Mode, Primitive, Semantic},
    scene::UnitQuaternion,
    validation::Checked::Valid,
};

/// The triangles of a dart of radius 1, which points along +x.
const DART: [[f32; 3]; 12] = {
    let (nose, left, right, ridge) = ([1.0, 0.0, 0.0], [-0.7, 0.0, -0.7], [-0.7, 0.0, 0.7], [-0.4, 0.7, 0.0]);
    [nose, left, ridge, nose, ridge, right, left, right, ridge, nose, right, left]
};

/// `span` is the time of the run's first frame, and of its last.
pub fn build(tracks: &[Track], groups: &[Group], span: (f32, f32)) -> Root {
    let mut gltf = Builder::default();
    gltf.root.asset.generator = Some(format!("SteerLib {}", env!("CARGO_PKG_VERSION")));
    let dart = gltf.add(&DART, Some(buffer::Target::ArrayBuffer));
    let meshes: Vec<_> = (0..groups.len()).map(|group| add_mesh(&mut gltf.root, dart, group)).collect();
    let mut animation = Animation {
        name: Some("Motion".into()),
        channels: Vec::new(),
        samplers: Vec::new(),
        extensions: None,
        extras: default(),
    };

    let agents: Vec<_> = tracks
        .iter()
        .map(|track| {
            let sizes = track.sizes(span);
            let node = gltf.root.push(Node {
                name: Some(format!("{} {}", groups[track.group].name(), track.id).trim().into()),
                mesh: Some(meshes[track.group]),
                translation: Some(track.translations[0]),
                rotation: Some(UnitQuaternion(track.rotations[0])),
                scale: Some([track.radius; 3]),
                ..default()
            });
            let mut animate = |path: Property,
                               interpolation: Interpolation,
                               input: Index<Accessor>,
                               output: Index<Accessor>| {
                let sampler = Sampler {
                    input,
                    output,
                    interpolation: Valid(interpolation),
                    extensions: None,
                    extras: default(),
                };
                let target = Target { node, path: Valid(path), extensions: None, extras: default() };
                let sampler = Index::push(&mut animation.samplers, sampler);
                animation.channels.push(Channel { sampler, target, extensions: None, extras: default() });
            };
            let times = gltf.add(track.times.as_chunks::<1>().0, None);
            animate(Property::Translation, Interpolation::Linear, times, gltf.add(&track.translations, None));
            animate(Property::Rotation, Interpolation::Linear, times, gltf.add(&track.rotations, None));
            if sizes.len() > 1 {
                let (times, scales): (Vec<_>, Vec<_>) =
                    sizes.into_iter().map(|(time, size)| ([time], [size; 3])).unzip();
                animate(
                    Property::Scale,
                    Interpolation::Step,
                    gltf.add(&times, None),
                    gltf.add(&scales, None),
                );
            }
            node
        })
        .collect();

    // The format allows no empty list.
    gltf.root.animations.extend(Some(animation).filter(|_| !agents.is_empty()));
    let children = Some(agents).filter(|agents| !agents.is_empty());
    let crowd = gltf.root.push(Node { name: Some("Crowd".into()), children, ..default() });
    gltf.root.scene =
        Some(gltf.root.push(Scene { nodes: vec![crowd], name: None, extensions: None, extras: default() }));
    gltf.finish()
}

/// The dart, in the colour that the plots give `group`.
fn add_mesh(root: &mut Root, dart: Index<Accessor>, group: usize) -> Index<Mesh> {
    let colour = LinearRgba::from(Srgba::hex(svg::colour(group)).unwrap_or_default());
    let pbr_metallic_roughness = PbrMetallicRoughness {
        base_color_factor: PbrBaseColorFactor(colour.to_f32_array()),
        metallic_factor: StrengthFactor(0.0),
        ..default()
    };
    let primitive = Primitive {
        attributes: [(Valid(Semantic::Positions), dart)].into(),
        material: Some(root.push(Material { pbr_metallic_roughness, ..default() })),
        mode: Valid(Mode::Triangles),
        indices: None,
        targets: None,
        extensions: None,
        extras: default(),
    };
    root.push(Mesh {
        primitives: vec![primitive],
        weights: None,
        name: None,
        extensions: None,
        extras: default(),
    })
}
