//! Crowds as data: a RON file that names components and says where to spawn them.

mod asset;
mod document;
mod error;
mod load;
mod placement;
mod reflect;
mod spawn;
mod syntax;
mod types;

pub use asset::ActiveScenario;
pub use error::ScenarioError;

use crate::{Bounds, SideFile};
use bevy::prelude::*;
use document::{Document, Entry};
use std::{collections::BTreeMap, sync::Arc};

/// A checked scenario file. It is cheap to clone.
///
/// It is read through reflection, so it can name any component that is registered with `#[reflect(Component)]`.
/// Load it as an asset and play it with [`ActiveScenario`], or do both directly:
///
/// ```
/// # use bevy::prelude::*;
/// # use bevy_steerlib::prelude::*;
/// # let mut app = App::new();
/// # app.add_plugins(SteeringPlugin::default());
/// let text = r#"(version: 1, spawn: [(count: 50, with: {"Wander": (pace: Range(0.5, 1))})])"#;
/// Scenario::parse("roam.ron", text, app.world())?.with_seed(3).start(app.world_mut())?;
/// # Ok::<(), bevy_steerlib::ScenarioError>(())
/// ```
#[derive(Asset, TypePath, Clone, Debug)]
pub struct Scenario {
    source: Arc<Source>,
    seed: u64,
    /// How many entities the spread entries have between them, if not as many as the file says, and how many it says.
    crowd: Option<(usize, usize)>,
    /// What the world's lengths are multiplied by.
    growth: f32,
}

#[derive(Debug)]
struct Source {
    name: String,
    text: String,
    files: BTreeMap<String, SideFile>,
    document: Document,
}

impl Scenario {
    /// The latest version of the format.
    pub const VERSION: u64 = 1;
    /// The largest file. Its side files may have as much again between them.
    pub const MAX_BYTES: usize = 64 << 20;
    /// How deeply brackets may nest.
    pub const MAX_NESTING: usize = 48;
    /// The most entities that one scenario may spawn.
    pub const MAX_ENTITIES: usize = 4_000_000;

    /// The same scenario with another seed.
    #[must_use]
    pub fn with_seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// The same scenario with a [crowd](Self::crowd) of `count`, shared between its entries as before.
    ///
    /// A wrapping world that has nothing but a crowd in it grows with it, and keeps its density.
    #[must_use]
    pub fn with_crowd(self, count: usize) -> Self {
        let entries = &self.source.document.entries;
        let (crowd, rest): (Vec<_>, Vec<_>) = entries.iter().partition(|entry| entry.placement.is_spread());
        let total = |entries: &[&Entry]| entries.iter().map(|entry| entry.count).sum::<usize>();
        let (count, written) = (count.min(Self::MAX_ENTITIES - total(&rest)), total(&crowd));
        if written == 0 {
            return self;
        }
        let grows = rest.is_empty() && self.source.document.bounds != Bounds::Open;
        let growth = if grows { (count as f32 / written as f32).sqrt().max(1.0) } else { 1.0 };
        Self { crowd: Some((count, written)), growth, ..self }
    }

    /// How many entities are spread over an area or along a line, and not put on given points.
    pub fn crowd(&self) -> usize {
        self.entries().filter(|(entry, _)| entry.placement.is_spread()).map(|(_, count)| count).sum()
    }

    /// How many entities it spawns.
    pub fn entity_count(&self) -> usize {
        self.entries().map(|(_, count)| count).sum()
    }

    /// The file's `title`.
    pub fn title(&self) -> Option<&str> {
        self.source.document.title.as_deref()
    }

    /// The file's `description`.
    pub fn description(&self) -> Option<&str> {
        self.source.document.description.as_deref()
    }

    /// The seed that it will be spawned with.
    pub fn seed(&self) -> u64 {
        self.seed
    }

    /// Ticks a second.
    pub fn tick_rate(&self) -> f64 {
        self.source.document.tick_rate
    }

    /// The world's scale.
    pub fn units_per_metre(&self) -> f32 {
        self.source.document.units_per_metre
    }

    /// The shape of the world.
    pub fn bounds(&self) -> Bounds {
        match self.source.document.bounds {
            Bounds::Wrap { min, max } => Bounds::Wrap { min: min * self.growth, max: max * self.growth },
            open => open,
        }
    }

    /// What a camera should show: the file's `view`, or else its bounds, or else room round all that it spawns.
    pub fn view(&self) -> Rect {
        let document = &self.source.document;
        let bounds = document.bounds.space().corners().map(|(min, max)| Rect { min, max });
        let view = document.view.or(bounds).unwrap_or_else(|| {
            let extents =
                document.entries.iter().filter(|entry| entry.count > 0).map(|entry| entry.placement.extent());
            extents
                .reduce(|all, extent| all.union(extent))
                .unwrap_or_default()
                .inflate(8.0 * document.units_per_metre)
        });
        Rect { min: view.min * self.growth, max: view.max * self.growth }
    }

    /// The side files that it names, relative to itself.
    pub fn side_files(&self) -> impl Iterator<Item = &str> {
        self.source.files.keys().map(String::as_str)
    }

    /// Each entry, and how many entities it spawns.
    fn entries(&self) -> impl Iterator<Item = (&Entry, usize)> {
        let mut before = 0;
        self.source.document.entries.iter().map(move |entry| {
            let Some((count, written)) = self.crowd.filter(|_| entry.placement.is_spread()) else {
                return (entry, entry.count);
            };
            // Rounding the running total, and not each share, makes the shares add up.
            let scaled = |upto: usize| (upto as u64 * count as u64).div_ceil(written as u64) as usize;
            before += entry.count;
            (entry, scaled(before) - scaled(before - entry.count))
        })
    }
}

/// Two scenarios are equal if they come from one reading of a file and would spawn the same.
impl PartialEq for Scenario {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.source, &other.source) && (self.seed, self.crowd) == (other.seed, other.crowd)
    }
}

/// Marks an entity that a [`Scenario`] spawned, and holds the name of its entry.
#[derive(Component, Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Group(Option<Arc<str>>);

impl Group {
    /// A group for entities that the game adds to a scenario, and that should end with it.
    pub fn new(name: &str) -> Self {
        Self(Some(name.into()))
    }

    /// The entry's `name`, or nothing if it has none.
    pub fn name(&self) -> &str {
        self.0.as_deref().unwrap_or_default()
    }
}

pub(crate) fn plugin(app: &mut App) {
    app.register_type::<Transform>().register_type::<Name>();
}

/// Runs once all plugins are in, so that it does not matter whether the asset server came first.
pub(crate) fn finish(app: &mut App) {
    asset::plugin(app);
}
