//! The demo's penguin colony in 3D: agents steer in the plane, and the game stands a model on the ground under each.
//!
//! Run it with `cargo run --example penguins_3d --features 3d`.

use bevy::{
    asset::RenderAssetUsages,
    light::CascadeShadowConfigBuilder,
    mesh::{Indices, PrimitiveTopology},
    prelude::*,
};
use bevy_steerlib::prelude::*;

/// The side of a square of the drawn ground.
const STEP: f32 = 6.0;
const SEA_LEVEL: f32 = 13.0;

/// The agent that a model shows, and how far it has walked.
#[derive(Component)]
struct Shows(Entity, f32);

fn main() {
    App::new()
        .add_plugins((DefaultPlugins, SteeringPlugin::default()))
        .insert_resource(Outlines::HIDDEN)
        .insert_resource(ClearColor(Color::srgb(0.66, 0.8, 0.92)))
        .insert_resource(GlobalAmbientLight {
            color: Color::srgb(0.75, 0.85, 1.0),
            brightness: 350.0,
            ..default()
        })
        .add_systems(Startup, (start, (build_ground, build_penguins)).chain())
        .add_systems(Update, (stand, orbit))
        .run();
}

/// The plane's y is north, which is -z for Bevy's 3D.
fn lift(point: Vec2, height: f32) -> Vec3 {
    Vec3::new(point.x, height, -point.y)
}

fn start(world: &mut World) -> Result {
    let shore = |_: &str| Ok(include_bytes!("../assets/scenarios/maps/shore.png").to_vec());
    Scenario::from_bytes("penguins.ron", include_bytes!("../assets/scenarios/penguins.ron"), world, shore)?
        .start(world)?;
    Ground::refresh(world);
    world.spawn((Camera3d::default(), bevy::core_pipeline::tonemapping::Tonemapping::None));
    let sun = DirectionalLight { illuminance: 3000.0, shadow_maps_enabled: true, ..default() };
    let shadows = CascadeShadowConfigBuilder { num_cascades: 1, maximum_distance: 900.0, ..default() };
    world.spawn((sun, shadows.build(), Transform::from_xyz(-1.0, 0.8, 0.6).looking_at(Vec3::ZERO, Vec3::Y)));
    Ok(())
}

fn build_ground(
    mut commands: Commands,
    assets: Res<AssetServer>,
    ground: Res<Ground>,
    terrain: Single<(&Terrain, &Transform)>,
) {
    let (corner, size) = (terrain.1.translation.xy(), terrain.0.size.unwrap_or_default());
    let count = (size / STEP).as_uvec2();
    let places = (0..count.element_product())
        .map(|at| corner + STEP * (UVec2::new(at % count.x, at / count.x).as_vec2() + 0.5));
    let vertex = |place: Vec2| {
        let spot = ground.at(place);
        let is_cliff = spot.is_some_and(|spot| spot.slope_degrees() > terrain.0.max_slope_degrees);
        let colour = if is_cliff { terrain.0.cliff_color } else { Color::WHITE };
        (lift(place, spot.map_or(0.0, |spot| spot.height)), colour.to_linear().to_f32_array())
    };
    let (positions, colours): (Vec<_>, Vec<_>) = places.map(vertex).unzip();
    let squares = (0..count.x * (count.y - 1)).filter(|at| at % count.x != count.x - 1);
    let indices = squares.flat_map(|at| [at, at + 1, at + count.x, at + 1, at + count.x + 1, at + count.x]);
    let mesh = Mesh::new(PrimitiveTopology::TriangleList, RenderAssetUsages::default())
        .with_inserted_attribute(Mesh::ATTRIBUTE_POSITION, positions)
        .with_inserted_attribute(Mesh::ATTRIBUTE_COLOR, colours)
        .with_inserted_indices(Indices::U32(indices.collect()))
        .with_computed_smooth_normals();
    commands.spawn((Mesh3d(assets.add(mesh)), MeshMaterial3d(assets.add(matt(Color::WHITE)))));

    let sea = assets.add(Plane3d::new(Vec3::Y, 4.0 * size).into());
    commands.spawn((
        Mesh3d(sea),
        MeshMaterial3d(assets.add(matt(Color::srgb(0.13, 0.38, 0.58)))),
        Transform::from_xyz(0.0, SEA_LEVEL, 0.0),
    ));
}

fn matt(base_color: Color) -> StandardMaterial {
    StandardMaterial { base_color, perceptual_roughness: 1.0, reflectance: 0.0, ..default() }
}

/// A bird of radius 1 that faces +x, from stretched spheres.
fn penguin(back: Srgba, front: Srgba) -> Result<Mesh> {
    let part = |place: [f32; 3], size: [f32; 3], colour: Srgba| {
        let sphere = Sphere::new(1.0).mesh().uv(10, 7).scaled_by(size.into()).translated_by(place.into());
        let colours = vec![LinearRgba::from(colour).to_f32_array(); sphere.count_vertices()];
        sphere.with_inserted_attribute(Mesh::ATTRIBUTE_COLOR, colours)
    };
    let orange = Srgba::rgb(1.0, 0.55, 0.15);
    let mut body = part([0.0, 1.3, 0.0], [0.75, 1.3, 0.8], back);
    body.merge(&part([0.26, 1.25, 0.0], [0.62, 1.15, 0.68], front))?;
    body.merge(&part([0.1, 2.65, 0.0], [0.48, 0.46, 0.45], back))?;
    body.merge(&part([0.68, 2.6, 0.0], [0.34, 0.1, 0.12], orange))?;
    for side in [-1.0, 1.0] {
        body.merge(&part([0.0, 1.4, 0.85 * side], [0.28, 0.75, 0.1], back))?;
        body.merge(&part([0.4, 0.08, 0.35 * side], [0.4, 0.1, 0.22], orange))?;
    }
    Ok(body)
}

fn build_penguins(
    mut commands: Commands,
    assets: Res<AssetServer>,
    birds: Query<(Entity, &Agent, Has<Forage>)>,
) -> Result {
    let adult = assets.add(penguin(Srgba::rgb(0.1, 0.12, 0.17), Srgba::WHITE)?);
    let chick = assets.add(penguin(Srgba::gray(0.5), Srgba::gray(0.72))?);
    let material = assets.add(matt(Color::WHITE));
    for (bird, agent, is_adult) in &birds {
        let mesh = Mesh3d(if is_adult { adult.clone() } else { chick.clone() });
        commands.spawn((
            Shows(bird, 0.0),
            mesh,
            MeshMaterial3d(material.clone()),
            Transform::from_scale(Vec3::splat(agent.radius)),
        ));
    }
    Ok(())
}

/// An agent's `Transform` is interpolated between ticks, so its model moves smoothly too.
fn stand(
    mut models: Query<(&mut Shows, &mut Transform)>,
    birds: Query<(&Transform, &Motion), Without<Shows>>,
    ground: Res<Ground>,
    time: Res<Time>,
) {
    for (mut shows, mut model) in &mut models {
        let Ok((flat, motion)) = birds.get(shows.0) else { continue };
        let (place, speed) = (flat.translation.xy(), motion.velocity.length() / model.scale.x);
        shows.1 += speed * time.delta_secs();
        let waddle = 0.15 * speed.min(1.0) * (1.5 * shows.1).sin();
        model.translation = lift(place, ground.height(place).unwrap_or_default());
        model.rotation = Quat::from_rotation_y(flat.right().xy().to_angle()) * Quat::from_rotation_x(waddle);
    }
}

fn orbit(mut camera: Single<&mut Transform, With<Camera3d>>, time: Res<Time>) {
    let (rookery, way) = (Vec2::new(-350.0, 100.0), Vec2::from_angle(3.9 + 0.05 * time.elapsed_secs()));
    **camera = Transform::from_translation(lift(rookery + 430.0 * way, 210.0))
        .looking_at(lift(rookery, 30.0), Vec3::Y);
}
