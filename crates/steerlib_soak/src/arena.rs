//! The walls. The fixed ones are described here in plain numbers, so that the checks need not trust the plugin.

use bevy::{ecs::entity::MapEntities, prelude::*};
use bevy_steerlib::{prelude::*, steerlib::math};
use rand::RngExt;
use serde::{Deserialize, Serialize};

const HALF: Vec2 = Vec2::new(448.0, 304.0);
const TILE: f32 = 16.0;

/// The corners of the outer wall and of a sealed cell, anticlockwise. No wall has any thickness.
pub const ROOMS: [[Vec2; 4]; 2] = [
    [vec2(-HALF.x, -HALF.y), vec2(HALF.x, -HALF.y), HALF, vec2(-HALF.x, HALF.y)],
    [vec2(180.0, 40.0), vec2(380.0, 60.0), vec2(370.0, 250.0), vec2(190.0, 240.0)],
];

/// Two walls with a door between them, each from its door post to the outer wall.
pub const PARTITION: [(Vec2, Vec2); 2] =
    [(vec2(0.0, -20.0), vec2(-40.0, -HALF.y)), (vec2(0.0, 20.0), vec2(40.0, HALF.y))];

/// The centre and radius of each fixed pillar.
pub const PILLARS: [(Vec2, f32); 2] = [(vec2(-250.0, 120.0), 40.0), (vec2(220.0, -150.0), 25.0)];

pub fn sides(room: &[Vec2; 4]) -> impl Iterator<Item = (Vec2, Vec2)> {
    (0..4).map(|corner| (room[corner], room[(corner + 1) % 4]))
}

pub fn random_point(rng: &mut AgentRng) -> Vec2 {
    (2.0 * Vec2::new(rng.random(), rng.random()) - 1.0) * HALF
}

pub fn at(position: Vec2) -> Transform {
    Transform::from_translation(position.extend(0.0))
}

/// Everything that the game has spawned or bred.
#[derive(Component, Clone, Serialize, Deserialize)]
pub struct GameEntity;

/// Drifts and spins, straight through the fixed walls.
#[derive(Component, Clone, Serialize, Deserialize)]
pub struct Drift {
    pub velocity: Vec2,
}

/// What the game may change.
#[derive(Clone, MapEntities)]
pub struct Arena {
    #[entities]
    pub obstacles: [Entity; 5],
    /// Turned and scaled entities for agents to be children of.
    #[entities]
    pub parents: [Entity; 3],
    /// It has a [`GridMap`] only at times, so that both kinds of route search are used.
    #[entities]
    pub floor: Entity,
    /// It stands on the origin, and comes to have a [`RouteLink`], a [`CostRegion`], [`FlowTiles`] and a [`Roadmap`].
    #[entities]
    pub ground: Entity,
}

impl Arena {
    pub fn build(world: &mut World, rng: &mut AgentRng) -> Self {
        let walls = ROOMS.iter().flat_map(sides).chain(PARTITION);
        world.spawn_batch(walls.map(|(from, to)| (GameEntity, Obstacle::wall(from, to))));
        world.spawn_batch(PILLARS.map(|(centre, radius)| (GameEntity, Obstacle::circle(radius), at(centre))));
        world.spawn((GameEntity, FoodSite::new(120.0), at(Vec2::new(-250.0, -120.0))));
        world.spawn((GameEntity, PersonalSpaceZone::alarm(150.0), Beacon::default()));

        let obstacles = [(); 5].map(|()| world.spawn((drifting(rng), random_shape(rng))).id());
        let parents = [0.5, 1.0, 2.0].map(|scale| {
            let (entity, drift, place) = drifting(rng);
            world.spawn((entity, drift, place.with_scale(Vec3::splat(scale)), Focus)).id()
        });
        let [floor, ground] = [-HALF, Vec2::ZERO].map(|place| world.spawn((GameEntity, at(place))).id());
        Self { obstacles, parents, floor, ground }
    }

    /// It lands on whoever is there.
    pub fn replace_obstacle(&self, world: &mut World, rng: &mut AgentRng) {
        let entity = self.obstacles[rng.random_range(0..self.obstacles.len())];
        let lets_through = if rng.random_bool(0.2) { Layers::DEFAULT } else { Layers::NONE };
        let obstacle = random_shape(rng).with_lets_through(lets_through);
        world.entity_mut(entity).insert((obstacle, at(random_point(rng))));
    }

    /// It may change under those who are on it, and its ends may be in walls.
    pub fn replace_link(&self, world: &mut World, rng: &mut AgentRng) {
        let link = RouteLink::new(random_point(rng), random_point(rng))
            .with_seconds(rng.random_range(0.1..1.0))
            .with_one_way(rng.random())
            .with_enabled(rng.random_bool(0.5));
        world.entity_mut(self.ground).insert(link);
    }

    pub fn replace_region(&self, world: &mut World, rng: &mut AgentRng) {
        let (shape, cost) = (random_shape(rng).shape, rng.random_range(1.0..9.0));
        world.entity_mut(self.ground).insert(CostRegion::new(shape, cost));
    }

    pub fn replace_flow(&self, world: &mut World, rng: &mut AgentRng) {
        let ways = [(); 6].map(|()| random_point(rng));
        let flow =
            FlowTiles::from_fn(UVec2::new(3, 2), 3.0 * TILE, |cell| ways[(3 * cell.y + cell.x) as usize]);
        world.entity_mut(self.ground).insert(flow);
    }

    pub fn replace_roadmap(&self, world: &mut World, rng: &mut AgentRng) {
        let mut ground = world.entity_mut(self.ground);
        match rng.random_range(0..4) {
            0 => ground.remove::<Roadmap>(),
            1 => ground.insert(Roadmap::new(RoadmapKind::Voronoi)),
            _ => ground.insert(Roadmap::new(RoadmapKind::Sampled { count: 60 })),
        };
    }

    pub fn replace_map(&self, world: &mut World, rng: &mut AgentRng) {
        let mut floor = world.entity_mut(self.floor);
        match random_map(rng).filter(|_| rng.random_bool(0.6)) {
            Some(map) => floor.insert(map),
            None => floor.remove::<GridMap>(),
        };
    }

    pub fn edit_tile(&self, world: &mut World, rng: &mut AgentRng) {
        if let Some(mut map) = world.get_mut::<GridMap>(self.floor) {
            let size = map.tiles().size();
            let tile = UVec2::new(rng.random_range(0..size.x), rng.random_range(0..size.y));
            map.tiles_mut().set(tile, rng.random_range(Tiles::BLOCKED..4));
        }
    }
}

fn drifting(rng: &mut AgentRng) -> (GameEntity, Drift, Transform) {
    (GameEntity, Drift { velocity: 0.15 * random_point(rng) }, at(random_point(rng)))
}

pub fn random_shape(rng: &mut AgentRng) -> Obstacle {
    let size = rng.random_range(10.0..40.0);
    match rng.random_range(0..4) {
        0 => Obstacle::circle(size),
        1 => Obstacle::rectangle(2.0 * size, size),
        2 => Obstacle::wall(Vec2::ZERO, Vec2::X * 2.0 * size),
        _ => Obstacle::polygon(
            [(-1.0, -1.0), (1.0, -1.0), (0.0, -0.2), (-1.0, 1.0)].map(|at| size * Vec2::from(at)),
        ),
    }
}

/// Mostly open, with some blocked tiles and some rough ones.
pub fn random_map(rng: &mut AgentRng) -> Option<GridMap> {
    let cost = |_| if rng.random_bool(0.04) { rng.random_range(Tiles::BLOCKED..4) } else { Tiles::FREE };
    Tiles::from_fn((2.0 * HALF / TILE).as_uvec2(), cost).map(|tiles| GridMap::new(tiles, TILE))
}

pub fn drift(mut all: Query<(&mut Drift, &mut Transform)>, time: Res<Time>) {
    for (mut drift, mut place) in &mut all {
        let position = place.translation.xy();
        let is_leaving = position.abs().cmpgt(HALF) & (position * drift.velocity).cmpgt(Vec2::ZERO);
        drift.velocity = Vec2::select(is_leaving, -drift.velocity, drift.velocity);
        let half_turn = math::direction(0.003 * position.x);
        place.translation += (drift.velocity * time.delta_secs()).extend(0.0);
        place.rotation = Quat::from_xyzw(0.0, 0.0, half_turn.y, half_turn.x);
    }
}
