//! A headless game for the tests to play.

use bevy::{
    ecs::schedule::SingleThreadedExecutor,
    prelude::*,
    tasks::{ComputeTaskPool, TaskPoolBuilder},
    time::{TimePlugin, TimeUpdateStrategy},
};
use bevy_steerlib::{prelude::*, steerlib::math};
use rand::RngExt;
use std::{
    sync::{Arc, Mutex},
    time::Duration,
};

/// Its methods take and give lengths in pixels, whatever the `unit` that the world is really in.
#[derive(Deref, DerefMut)]
pub struct Game {
    #[deref]
    app: App,
    pub unit: f32,
}

/// Runs `test` on a game in pixels, and on one in metres at 50 pixels to the metre.
pub fn in_both_units(ticks_per_second: f64, test: impl Fn(&mut Game)) {
    for unit in [1.0, 0.02] {
        println!("a pixel is {unit} units, at {ticks_per_second} ticks a second");
        let mut game = Game::at_rate(ticks_per_second);
        game.unit = unit;
        test(&mut game);
    }
}

impl From<App> for Game {
    fn from(app: App) -> Self {
        Self { app, unit: 1.0 }
    }
}

impl Game {
    pub fn new() -> Self {
        Self::at_rate(60.0)
    }

    pub fn at_rate(ticks_per_second: f64) -> Self {
        Self::with(SteeringPlugin::default().with_tick_rate(ticks_per_second))
    }

    pub fn wrapping(half: Vec2) -> Self {
        Self::with(
            SteeringPlugin::default()
                .with_tick_rate(60.0)
                .with_bounds(Bounds::Wrap { min: -half, max: half }),
        )
    }

    /// Each frame is one tick, and `Transform` holds the true pose.
    pub fn with(plugin: SteeringPlugin) -> Self {
        ComputeTaskPool::get_or_init(|| TaskPoolBuilder::new().num_threads(4).build());
        let mut app = App::new();
        app.add_plugins((TimePlugin, plugin)).insert_resource(TimeUpdateStrategy::FixedTimesteps(1));
        for (_, schedule) in app.world_mut().resource_mut::<Schedules>().iter_mut() {
            schedule.set_executor(SingleThreadedExecutor::new());
        }
        let mut game = Self::from(app);
        game.settings().interpolate = false;
        // Bevy's first frame has no length.
        game.update();
        game
    }

    pub fn settings(&mut self) -> Mut<'_, SteeringSettings> {
        self.world_mut().resource_mut()
    }

    /// From now on frames have this length, and are interpolated.
    pub fn set_frame(&mut self, seconds: f64) {
        self.settings().interpolate = true;
        self.insert_resource(TimeUpdateStrategy::ManualDuration(Duration::from_secs_f64(seconds)));
    }

    pub fn spawn(&mut self, position: Vec2, bundle: impl Bundle) -> Entity {
        let transform = Transform::from_translation((position * self.unit).extend(0.0));
        self.world_mut().spawn((transform, bundle)).id()
    }

    /// Spawns an agent of the default size and limits.
    pub fn agent(&mut self, x: f32, y: f32, bundle: impl Bundle) -> Entity {
        self.spawn(Vec2::new(x, y), (self.limits(8.0, 100.0, 400.0), bundle))
    }

    pub fn limits(&self, radius: f32, max_speed: f32, max_acceleration: f32) -> Agent {
        Agent::new(radius * self.unit, max_speed * self.unit, max_acceleration * self.unit)
    }

    /// A vector in the world's own units.
    pub fn at(&self, x: f32, y: f32) -> Vec2 {
        Vec2::new(x, y) * self.unit
    }

    /// The seconds until `done`, which must come within `limit`.
    #[track_caller]
    pub fn until(&mut self, limit: f32, mut done: impl FnMut(&mut Self) -> bool) -> f32 {
        for tick in 1..=(limit / self.dt()).round() as usize {
            self.update();
            if done(self) {
                return tick as f32 * self.dt();
            }
        }
        panic!("not done within {limit} s");
    }

    pub fn heading(&self, entity: Entity) -> Vec2 {
        self.get::<Motion>(entity).heading()
    }

    pub fn distance(&self, a: Entity, b: Entity) -> f32 {
        self.position(a).distance(self.position(b))
    }

    /// Spawns `count` agents within `half` of the origin, flying in random directions.
    pub fn scatter(&mut self, count: usize, half: Vec2, bundle: impl Bundle + Clone) -> Vec<Entity> {
        let mut rng = AgentRng::new(self.settings().seed, u64::MAX);
        let mut spawn = || {
            let position = (Vec2::new(rng.random(), rng.random()) * 2.0 - 1.0) * half;
            let velocity = math::direction(rng.random::<f32>() * std::f32::consts::TAU) * 70.0;
            self.spawn(position, (bundle.clone(), Motion::from_velocity(velocity)))
        };
        (0..count).map(|_| spawn()).collect()
    }

    pub fn dt(&self) -> f32 {
        self.world().resource::<Time<Fixed>>().timestep().as_secs_f32()
    }

    pub fn run(&mut self, seconds: f32) {
        self.watch(seconds, |_| {});
    }

    /// Calls `look` after every tick.
    pub fn watch(&mut self, seconds: f32, mut look: impl FnMut(&mut Self)) {
        for _ in 0..(seconds / self.dt()).round() as usize {
            self.update();
            look(self);
        }
    }

    pub fn get<C: Component>(&self, entity: Entity) -> &C {
        self.world().get(entity).unwrap()
    }

    pub fn edit<C: Component<Mutability = bevy::ecs::component::Mutable>>(
        &mut self,
        entity: Entity,
    ) -> Mut<'_, C> {
        self.world_mut().get_mut(entity).unwrap()
    }

    pub fn insert(&mut self, entity: Entity, bundle: impl Bundle) {
        self.world_mut().entity_mut(entity).insert(bundle);
    }

    pub fn position(&self, entity: Entity) -> Vec2 {
        self.get::<Motion>(entity).position() / self.unit
    }

    pub fn velocity(&self, entity: Entity) -> Vec2 {
        self.get::<Motion>(entity).velocity / self.unit
    }

    pub fn drawn(&self, entity: Entity) -> Vec2 {
        self.get::<Transform>(entity).translation.truncate() / self.unit
    }

    pub fn status(&self, entity: Entity) -> AgentStatus {
        self.get::<Steering>(entity).status()
    }

    pub fn positions(&self, entities: &[Entity]) -> Vec<Vec2> {
        entities.iter().map(|&entity| self.position(entity)).collect()
    }

    /// The distance between the nearest two.
    pub fn closest(&self, entities: &[Entity]) -> f32 {
        let all = self.positions(entities);
        let pairs = all.iter().enumerate().flat_map(|(i, a)| all[..i].iter().map(|b| a.distance(*b)));
        pairs.fold(f32::INFINITY, f32::min)
    }

    /// Collects every `E` from now on.
    pub fn record<E: Event + Clone>(&mut self) -> Log<E> {
        let log = Arc::new(Mutex::new(Vec::new()));
        let shared = log.clone();
        self.add_observer(move |event: On<E>| shared.lock().unwrap().push(event.event().clone()));
        Log(log)
    }
}

pub struct Log<E>(Arc<Mutex<Vec<E>>>);

impl<E: Clone> Log<E> {
    pub fn count(&self) -> usize {
        self.0.lock().unwrap().len()
    }

    pub fn all(&self) -> Vec<E> {
        self.0.lock().unwrap().clone()
    }
}

pub fn birds() -> (Flock, Wander) {
    default()
}

pub fn mean(values: impl IntoIterator<Item = Vec2>) -> Vec2 {
    let (sum, count) =
        values.into_iter().fold((Vec2::ZERO, 0.0), |(sum, count), value| (sum + value, count + 1.0));
    sum / count
}
