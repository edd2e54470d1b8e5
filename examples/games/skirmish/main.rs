//! Lead four squads over a river, and take the red flag. Those on foot can also cross by the rope.

#[path = "../round.rs"]
mod round;
mod rules;
#[path = "../window.rs"]
mod window;

use bevy::prelude::*;
use bevy_steerlib::prelude::*;
use round::{FIELD, Round};
use rules::{BLUE, BRIDGE, Battle, FLAG, RIVER, ROPE, Unit};
use window::{AMBER, Press, patch, shape, text};

const SAVE: Vec2 = Vec2::new(44.0, FIELD.y + 22.0);
const LOAD: Vec2 = Vec2::new(FIELD.x - 44.0, FIELD.y + 22.0);
const WOOD: Color = Color::srgb(0.55, 0.42, 0.27);
const SIDES: [Color; 2] = [Color::srgb(1.0, 0.45, 0.42), Color::srgb(0.5, 0.72, 1.0)];

fn main() {
    let hint = "Tap a blue squad, then where it should go";
    window::app("Skirmish", hint, Color::srgb(0.13, 0.22, 0.15), Color::srgb(0.33, 0.38, 0.4))
        .add_plugins(rules::plugin)
        .add_systems(Startup, decorate)
        // A load despawns units, so it goes before any command for one is queued.
        .add_systems(Update, (tap, dress, draw).chain())
        .run();
}

/// A game would write the bytes of the `save` to a file, or to the browser's storage.
fn tap(world: &mut World, mut save: Local<Vec<u8>>) -> Result {
    let Some((point, true)) = world.resource::<Press>().0 else { return Ok(()) };
    if point.distance(SAVE) < 40.0 {
        *save = SteeringState::capture(world).to_bytes()?;
        let notice = world.spawn(text("Saved", 20.0, SAVE - Vec2::Y * 44.0, Color::WHITE)).id();
        world.commands().delayed().secs(1.0).entity(notice).despawn();
    } else if point.distance(LOAD) >= 40.0 {
        world.resource_mut::<Round>().touches.push(point);
    } else if !save.is_empty() {
        SteeringState::from_bytes(&save)?.restore(world)?;
    }
    Ok(())
}

fn decorate(mut commands: Commands, assets: Res<AssetServer>) {
    commands.spawn(patch(RIVER, Color::srgb(0.13, 0.33, 0.52), -0.9));
    commands.spawn(patch(BRIDGE, WOOD, -0.8));
    commands.spawn(patch(Rect::from_corners(ROPE[0] - 1.5, ROPE[1] + 1.5), WOOD, -0.8));
    commands.spawn(patch(Rect::from_corners(FLAG - Vec2::X, FLAG + Vec2::new(1.0, 34.0)), Color::WHITE, 1.0));
    let cloth = Triangle2d::new(FLAG + Vec2::Y * 34.0, FLAG + Vec2::Y * 16.0, FLAG + Vec2::splat(25.0));
    commands.spawn(shape(&assets, cloth, SIDES[0], 1.0));
    commands.spawn(text("Save", 20.0, SAVE, AMBER));
    commands.spawn(text("Load", 20.0, LOAD, AMBER));
}

/// A save holds no meshes, so this dresses a loaded unit as it does a new one.
fn dress(
    bare: Query<(Entity, &Agent, Has<Vehicle>), (With<Unit>, Without<Visibility>)>,
    (assets, mut commands): (Res<AssetServer>, Commands),
) {
    for (entity, agent, is_tank) in &bare {
        let (color, mut unit) = (SIDES[usize::from(agent.layers.intersects(BLUE))], commands.entity(entity));
        if is_tank {
            let barrel = Mesh::from(Rectangle::new(18.0, 3.5)).translated_by(Vec3::X * 9.0);
            unit.insert(Visibility::default())
                .with_child(shape(&assets, Rectangle::new(23.0, 19.0), color.darker(0.3), 0.0))
                .with_child(shape(&assets, Circle::new(6.5), color, 0.1))
                .with_child(shape(&assets, barrel, color, 0.1));
        } else {
            let person = BatchedSprite::default().with_shape(BoidShape::Person);
            unit.insert(person.with_color(color).with_size(3.0 * agent.radius));
        }
    }
}

fn draw(
    units: Query<(&Unit, &Agent, &Transform, &InFormation)>,
    anchors: Query<(Entity, &AgentId, &NavigateTo)>,
    (battle, mut gizmos): (Res<Battle>, Gizmos),
) {
    let selected = anchors.iter().find(|(_, id, _)| battle.selected == Some(**id));
    if let Some(Target::Point(goal)) = selected.map(|(.., order)| order.target) {
        gizmos.cross_2d(goal, 6.0, AMBER);
    }
    for (unit, agent, place, member) in &units {
        let (centre, (blow, since)) = (place.translation.xy(), unit.blow);
        if selected.is_some_and(|(anchor, ..)| member.target == anchor.into()) {
            gizmos.circle_2d(centre, agent.radius + 3.0, AMBER.with_alpha(0.5));
        }
        if since < 0.15 {
            gizmos.line_gradient_2d(centre, centre + blow, AMBER.with_alpha(0.0), Color::WHITE);
        }
        let bar = Vec2::X * 2.0 * agent.radius * unit.health.fract();
        gizmos.ray_2d(centre + Vec2::new(-agent.radius, agent.radius + 4.0), bar, Color::srgb(0.5, 1.0, 0.5));
    }
}
