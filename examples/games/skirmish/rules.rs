//! Squads cross a river by a bridge or a rope, and fight for a flag. All of its state is saved.

use crate::round::{FIELD, NewRound, Round, Rules, piece};
use bevy::prelude::*;
use bevy_steerlib::prelude::*;
use serde::{Deserialize, Serialize};

pub const BLUE: Layers = Layers::layer(0);
pub const RED: Layers = Layers::layer(1);
const ON_FOOT: Layers = Layers::layer(2);

pub const FLAG: Vec2 = Vec2::new(240.0, 700.0);
pub const RIVER: Rect = Rect { min: Vec2::new(0.0, 360.0), max: Vec2::new(480.0, 424.0) };
pub const BRIDGE: Rect = Rect { min: Vec2::new(288.0, 352.0), max: Vec2::new(352.0, 432.0) };
pub const ROPE: [Vec2; 2] = [Vec2::new(70.0, 340.0), Vec2::new(70.0, 444.0)];

/// A unit breaks ranks for an enemy that it sees this near.
const SIGHT: f32 = 90.0;

/// A kind of squad: its members' body and number, their armour, and how hard and how far they hit.
type Kind = (Agent, usize, f32, f32, f32);
const SPEARS: Kind = (Agent::new(5.0, 58.0, 400.0).with_layers(ON_FOOT), 12, 6.0, 1.0, 5.0);
const KNIGHTS: Kind = (Agent::new(8.0, 48.0, 300.0).with_layers(ON_FOOT), 6, 16.0, 2.0, 5.0);
const TANKS: Kind = (Agent::new(13.0, 46.0, 120.0).with_layers(Layers::NONE), 2, 40.0, 4.0, 60.0);

#[derive(Component, Clone, Serialize, Deserialize)]
pub struct Unit {
    /// From 1 down to 0.
    pub health: f32,
    /// Where it last struck, and how long ago.
    pub blow: (Vec2, f32),
    kind: Kind,
}

#[derive(Resource, Clone, Default, Serialize, Deserialize)]
pub struct Battle {
    /// The id of the anchor whose squad takes the next order.
    pub selected: Option<AgentId>,
    ticks: u32,
}

pub fn plugin(app: &mut App) {
    app.save_component::<Unit>("unit")
        .save_resource::<Battle>("battle")
        .add_systems(NewRound, begin)
        .add_systems(FixedUpdate, (command, fight, disband, judge).chain().in_set(Rules));
}

fn begin(mut commands: Commands) -> Result {
    let is_land = |at: Vec2| u8::from(!RIVER.contains(at) || BRIDGE.contains(at));
    let tiles = Tiles::from_fn((FIELD / 8.0).as_uvec2(), |tile| is_land(8.0 * tile.as_vec2() + 4.0));
    let rope = RouteLink::new(ROPE[0], ROPE[1]).with_layers(ON_FOOT).with_seconds(2.5);
    commands.spawn((piece(Vec2::ZERO), GridMap::new(tiles.ok_or("the map is too large")?, 8.0), rope));
    for (x, y, radius) in [(170.0, 270.0, 24.0), (410.0, 250.0, 18.0), (190.0, 540.0, 30.0)] {
        commands.spawn((piece(Vec2::new(x, y)), Obstacle::circle(radius)));
    }
    for (kind, x) in [(SPEARS, 70.0), (KNIGHTS, 185.0), (TANKS, 300.0), (SPEARS, 410.0)] {
        muster(&mut commands, BLUE, kind, Vec2::new(x, 90.0), Vec2::new(x, 150.0));
    }
    for (kind, x, y) in [(SPEARS, 320.0, 520.0), (KNIGHTS, 240.0, 640.0), (SPEARS, 90.0, 600.0)] {
        muster(&mut commands, RED, kind, Vec2::new(x, y + 50.0), Vec2::new(x, y));
    }
    commands.insert_resource(Battle::default());
    Ok(())
}

/// Spawns a squad: an anchor that takes the orders, and members who keep their places round it.
fn muster(commands: &mut Commands, side: Layers, kind: Kind, at: Vec2, goal: impl Into<Target>) {
    let (body, columns) = (kind.0.with_layers(kind.0.layers | side), kind.1.isqrt() + 1);
    let formation = Formation::new(FormationShape::Grid { columns });
    let body = (body, Motion::from_velocity(if side == BLUE { Vec2::Y } else { Vec2::NEG_Y }));
    let anchor = commands.spawn((piece(at), body, Unseen, formation, NavigateTo::new(goal))).id();
    for place in 0..kind.1 {
        let slot = Vec2::new((place % columns) as f32 - 0.5 * (columns - 1) as f32, (place / columns) as f32);
        let steering = (body, InFormation::new(anchor), AvoidAgents::default(), Beacon::new(side));
        let unit = Unit { health: 1.0, blow: (Vec2::ZERO, 1.0), kind };
        let mut member = commands.spawn((piece(at + 3.0 * kind.0.radius * slot), unit, steering));
        member.insert_if(Vehicle::default().with_turn_degrees(120.0), || kind == TANKS);
    }
}

/// A tap on a blue unit selects its squad, and one elsewhere sends that there.
fn command(
    (mut round, mut battle, neighbours): (ResMut<Round>, ResMut<Battle>, Neighbours),
    (members, mut anchors): (Query<&InFormation>, Query<(Entity, &AgentId, &mut NavigateTo)>),
) {
    for touch in round.touches.drain(..) {
        let mut nearest = neighbours.within(touch, 26.0).on_layers(BLUE).nearest::<1>();
        let tapped = nearest.find_map(|unit| members.get(unit.entity).ok());
        for (anchor, &id, mut order) in &mut anchors {
            if tapped.is_some_and(|member| member.target == anchor.into()) {
                battle.selected = Some(id);
            } else if tapped.is_none() && battle.selected == Some(id) {
                *order = NavigateTo::new(touch).with_or_nearest(true);
            }
        }
    }
}

/// Each unit goes for the nearest enemy in sight, strikes once a second, and falls in again afterwards.
fn fight(
    mut units: Query<(Entity, &AgentId, &Agent, &Motion, &mut Unit, &mut InFormation)>,
    (neighbours, walls, time, mut commands): (Neighbours, Res<Walls>, Res<Time>, Commands),
) {
    let mut blows = Vec::new();
    for (entity, _, agent, motion, mut unit, mut member) in units.iter_mut().sort::<&AgentId>() {
        let (here, (.., damage, reach)) = (motion.position(), unit.kind);
        let foe = if agent.layers.intersects(BLUE) { RED } else { BLUE };
        let enemies = neighbours.within(here, SIGHT).on_layers(foe);
        let enemy = enemies.nearest::<4>().find(|enemy| walls.is_clear(here, enemy.position, 0.0));
        let victim = enemy.filter(|enemy| enemy.distance() <= agent.radius + enemy.radius + reach);
        member.enabled = enemy.is_none();
        let target = enemy.filter(|_| victim.is_none()).map_or(Target::None, |enemy| enemy.entity.into());
        commands.entity(entity).insert(NavigateTo::new(target));
        unit.blow.1 += time.delta_secs();
        if let Some(victim) = victim.filter(|_| unit.blow.1 >= 1.0) {
            unit.blow = (victim.offset, 0.0);
            blows.push((victim.entity, damage));
        }
    }
    for (victim, damage) in blows {
        let Ok((.., mut unit, _)) = units.get_mut(victim) else { continue };
        unit.health -= damage / unit.kind.2;
        if unit.health <= 0.0 {
            commands.entity(victim).try_despawn();
        }
    }
}

fn disband(anchors: Query<Entity, With<Formation>>, members: Query<&InFormation>, mut commands: Commands) {
    let is_empty = |&anchor: &Entity| members.iter().all(|member| member.target != anchor.into());
    anchors.iter().filter(is_empty).for_each(|anchor| commands.entity(anchor).despawn());
}

/// Red sends a new squad after blue every 30 seconds, until blue has the flag to itself or has nobody left.
fn judge(
    units: Query<(&Agent, &Motion), With<Unit>>,
    (mut battle, mut round, mut commands): (ResMut<Battle>, ResMut<Round>, Commands),
) {
    let count = |side: Layers, range: f32| {
        let near = units.iter().filter(|(_, motion)| motion.position().distance(FLAG) < range);
        near.filter(|(agent, _)| agent.layers.intersects(side)).count()
    };
    battle.ticks += 1;
    if battle.ticks.is_multiple_of(900) {
        let kind = [TANKS, SPEARS, KNIGHTS][battle.ticks as usize / 900 % 3];
        muster(&mut commands, RED, kind, FLAG, Target::Nearest(BLUE));
    }
    let [blue, red] = [BLUE, RED].map(|side| count(side, f32::INFINITY));
    round.is_won = (blue == 0 || count(BLUE, 50.0) > 0 && count(RED, 120.0) == 0).then_some(blue > 0);
    round.status = format!("Blue {blue}   Red {red}");
}
