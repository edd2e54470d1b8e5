use super::{LevelFile, plan::Plan, walls::LevelWalls};
use crate::{
    agent::Layers,
    runtime::validate::{InvalidField, Validate},
    world::{CostOverride, MapError, names},
};
use bevy::prelude::*;
use serde::{Deserialize, Serialize};

/// The walls and costs of a level from Tiled or LDtk. The entity stands at its bottom-left corner, and a pixel is one unit.
///
/// The next tick gives it children: a [`GridMap`](crate::GridMap), whose border is the level's, and an
/// [`Obstacle`](crate::Obstacle) or a [`CostRegion`](crate::CostRegion) for each other shape. Those of objects have their
/// `Name`s. A game may edit or despawn them. Changing this makes them all again.
///
/// ```no_run
/// # use bevy::prelude::*;
/// # use bevy_steerlib::prelude::*;
/// # let mut world = World::new();
/// world.spawn(Level::new(LevelFile::load("town.tmx")?).with_walls(["collisions"]).with_cost("mud", 3));
/// # Ok::<(), bevy_steerlib::MapError>(())
/// ```
#[derive(Component, Reflect, Clone, Debug, PartialEq, Serialize, Deserialize)]
#[reflect(Component, Default)]
#[type_path = "bevy_steerlib::level"]
#[require(Transform, LevelState)]
#[non_exhaustive]
#[doc(alias = "Tiled", alias = "LDtk", alias = "tmx")]
#[serde(default)]
pub struct Level {
    /// Default: none, which has no walls.
    pub file: LevelFile,
    /// Which level of an LDtk project: its identifier, its iid, or `World/Level`. Default: the first.
    pub level: String,
    /// The layers or groups in which every tile and object blocks. A name may also be a class, a tag or an IntGrid value.
    ///
    /// Default: the tiles' collision shapes, and the layers and IntGrid values named like wall, collision, obstacle or solid.
    pub walls: Vec<String>,
    /// Such names, each with a cost from 1 up. A `cost` property in Tiled does the same. The highest counts.
    pub costs: Vec<(String, u8)>,
    /// Whether its border is open where it touches another joined level or map. Default: false.
    pub joined: bool,
    /// It has no walls and no costly tiles for agents on any of these layers. Default: none.
    pub lets_through: Layers,
    /// For its [`GridMap::cost_overrides`](crate::GridMap::cost_overrides). Default: none.
    pub cost_overrides: Vec<CostOverride>,
}

/// The fingerprint of the level that its children were made from. Bevy's record of changes would not survive a save.
#[derive(Component, Clone, Default, Serialize, Deserialize)]
#[component(clone_behavior = Ignore)]
pub(crate) struct LevelState(pub(super) Option<u32>);

impl Level {
    /// The first level of `file`, with the walls that it seems to have.
    pub fn new(file: LevelFile) -> Self {
        let (level, walls, costs, cost_overrides) = default();
        Self { file, level, walls, costs, joined: false, lets_through: Layers::NONE, cost_overrides }
    }

    /// Sets [`walls`](Self::walls).
    #[must_use]
    pub fn with_walls<'a>(self, names: impl IntoIterator<Item = &'a str>) -> Self {
        Self { walls: names.into_iter().map(Into::into).collect(), ..self }
    }

    /// Adds to [`costs`](Self::costs).
    #[must_use]
    pub fn with_cost(mut self, name: &str, cost: u8) -> Self {
        self.costs.push((name.into(), cost));
        self
    }

    /// It changes with anything that changes the walls.
    pub(super) fn fingerprint(&self) -> u32 {
        let mut hash = crc32fast::Hasher::new_with_initial(self.file.fingerprint());
        let names = self
            .walls
            .iter()
            .map(|name| (name, 0))
            .chain(self.costs.iter().map(|(name, cost)| (name, *cost)));
        for (name, number) in names.chain([(&self.level, self.joined.into())]) {
            hash.update(name.as_bytes());
            hash.update(&[0, number]);
        }
        let overrides = self.cost_overrides.iter().map(|it| (it.layers, [it.from, it.to]));
        for (layers, costs) in overrides.chain([(self.lets_through, [0; 2])]) {
            hash.update(&layers.0.to_le_bytes());
            hash.update(&costs);
        }
        hash.finalize()
    }

    /// Its plan and its walls, unless it has no file.
    pub(super) fn read(&self) -> Result<Option<(&Plan, LevelWalls)>, MapError> {
        let (plans, fail) =
            (self.file.plans()?, |cause: String| MapError::new(self.file.name(), None, cause));
        let Some(first) = plans.first() else { return Ok(None) };
        let named =
            plans.iter().find(|plan| plan.names.iter().any(|name| name.eq_ignore_ascii_case(&self.level)));
        let plan = named.or(self.level.is_empty().then_some(first));
        let plan =
            plan.ok_or_else(|| fail(unknown("level", &self.level, plans.iter().flat_map(|it| &it.names))))?;
        // A name that only other levels use is no mistake.
        let layers = plans.iter().flat_map(|plan| &plan.layers);
        let known = layers
            .flat_map(|layer| layer.names.iter().chain(layer.kinds.iter().flat_map(|kind| &kind.names)));
        let mut wanted = self.walls.iter().chain(self.costs.iter().map(|(name, _)| name));
        if let Some(name) = wanted.find(|name| !known.clone().any(|known| known.eq_ignore_ascii_case(name))) {
            return Err(fail(unknown("layer", name, known)));
        }
        LevelWalls::new(plan, &self.walls, &self.costs).map(|walls| Some((plan, walls))).map_err(fail)
    }
}

setters!(Level {
    with_level => level: &str,
    with_joined => joined: bool,
    with_lets_through => lets_through: Layers,
    with_cost_overrides => cost_overrides: Vec<CostOverride>,
});

fn unknown<'a>(what: &str, name: &str, known: impl Iterator<Item = &'a String>) -> String {
    match names::nearest(name, known.map(String::as_str).filter(|known| !known.is_empty())) {
        Some(nearest) => format!("it has no {what} `{name}`; the nearest is `{nearest}`"),
        None => format!("it has no {what} `{name}`, nor any other with a name"),
    }
}

impl Default for Level {
    fn default() -> Self {
        Self::new(default())
    }
}

impl Validate for Level {
    fn validate(&self) -> Result<(), InvalidField> {
        self.read()
            .map(drop)
            .map_err(|error| InvalidField::new("file", "a level as described", format_args!("not: {error}")))
    }
}
