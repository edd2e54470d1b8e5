use super::{
    document::{Document, Entry},
    limits,
    placement::Placement,
};
use crate::{runtime::Bounds, world::SideFile};
use bevy::prelude::*;
use std::{collections::BTreeMap, sync::Arc};

/// A checked scenario file. It is cheap to clone.
///
/// It is read through reflection, so it can name any component that is registered with `#[reflect(Component)]`.
/// Load it as an asset and play it with [`ActiveScenario`](super::ActiveScenario), or do both directly:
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
    pub(super) source: Arc<Source>,
    pub(super) seed: u64,
    /// How many entities each entry has, if not as many as the file says.
    pub(super) counts: Option<Arc<[usize]>>,
    /// What the world's lengths are multiplied by.
    pub(super) scale: f32,
}

#[derive(Debug)]
pub(super) struct Source {
    pub name: String,
    pub text: String,
    pub files: BTreeMap<String, SideFile>,
    pub document: Document,
    /// A hash of all in the file and its side files that decides the motion.
    pub fingerprint: u32,
}

impl Scenario {
    /// The latest version of the format, which is 1.
    pub const VERSION: u64 = limits::VERSION;
    /// The largest file. Its side files may have as much again between them.
    pub const MAX_BYTES: usize = 64 << 20;
    /// How deeply brackets may nest: 48.
    pub const MAX_NESTING: usize = limits::MAX_NESTING;
    /// The most entities that one scenario may spawn: 4,000,000.
    pub const MAX_ENTITIES: usize = limits::MAX_ENTITIES;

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
        let document = &self.source.document;
        let is_spread = |entry: &Entry| entry.placement.is_spread();
        let (resized, declared) = (self.resized(is_spread, count), self.declared(is_spread));
        let grows = declared > 0 && document.entries.iter().all(is_spread) && document.bounds != Bounds::Open;
        let scale = if grows { (resized.crowd() as f32 / declared as f32).sqrt().max(1.0) } else { 1.0 };
        Self { scale, ..resized }
    }

    /// The same scenario with this [count](Self::count) for the group `name`, shared between its entries as the file
    /// shares it. Nothing changes if the group has no count.
    ///
    /// ```
    /// # use bevy::prelude::*;
    /// # use bevy_steerlib::prelude::*;
    /// # let mut app = App::new();
    /// # app.add_plugins(SteeringPlugin::default());
    /// let text = r#"(version: 1, spawn: [(name: "hens", count: 9, with: {}), (name: "fox", with: {})])"#;
    /// let scenario = Scenario::parse("yard.ron", text, app.world())?.with_count("hens", 40);
    /// assert_eq!((scenario.count("hens"), scenario.entity_count()), (Some(40), 41));
    /// # Ok::<(), bevy_steerlib::ScenarioError>(())
    /// ```
    #[must_use]
    pub fn with_count(self, name: &str, count: usize) -> Self {
        self.resized(|entry| is_counted(entry, name), count)
    }

    /// How many entities the entries called `name` have, leaving out any that are put on a list of `Points`. It is
    /// `None` if the file gives them none.
    pub fn count(&self, name: &str) -> Option<usize> {
        let is_named = |entry: &Entry| is_counted(entry, name);
        (self.declared(is_named) > 0).then(|| self.total(is_named))
    }

    /// How many entities are spread over an area or along a line, and not put on given points.
    pub fn crowd(&self) -> usize {
        self.total(|entry| entry.placement.is_spread())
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
            Bounds::Wrap { min, max } => Bounds::Wrap { min: min * self.scale, max: max * self.scale },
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
        Rect { min: view.min * self.scale, max: view.max * self.scale }
    }

    /// The side files that it names, relative to itself.
    pub fn side_files(&self) -> impl Iterator<Item = &str> {
        self.source.files.keys().map(String::as_str)
    }

    /// Each entry, and how many entities it spawns.
    pub(super) fn entries(&self) -> impl Iterator<Item = (&Entry, usize)> {
        let entries = self.source.document.entries.iter().enumerate();
        entries.map(|(at, entry)| (entry, self.counts.as_ref().map_or(entry.count, |counts| counts[at])))
    }

    /// How many entities the `chosen` entries spawn.
    fn total(&self, chosen: impl Fn(&Entry) -> bool) -> usize {
        self.entries().filter(|(entry, _)| chosen(entry)).map(|(_, count)| count).sum()
    }

    /// How many the file gives them.
    fn declared(&self, chosen: impl Fn(&Entry) -> bool) -> usize {
        self.source.document.entries.iter().filter(|entry| chosen(entry)).map(|entry| entry.count).sum()
    }

    /// A copy in which the `chosen` entries share `count`, or as many as there is room for.
    fn resized(&self, chosen: impl Fn(&Entry) -> bool, count: usize) -> Self {
        let declared = self.declared(&chosen) as u64;
        if declared == 0 {
            return self.clone();
        }
        let count = count.min(Self::MAX_ENTITIES - self.total(|entry| !chosen(entry))) as u64;
        // Rounding the running total, and not each share, makes the shares add up.
        let scaled = |upto: usize| (upto as u64 * count).div_ceil(declared) as usize;
        let mut before = 0;
        let counts = self.entries().map(|(entry, count)| {
            if !chosen(entry) {
                return count;
            }
            before += entry.count;
            scaled(before) - scaled(before - entry.count)
        });
        Self { counts: Some(counts.collect()), ..self.clone() }
    }
}

/// Whether `entry` is called `name`, and can place any number of entities.
fn is_counted(entry: &Entry, name: &str) -> bool {
    entry.name.as_deref() == Some(name) && !matches!(entry.placement, Placement::Points(_))
}

/// Two scenarios are equal if they come from one reading of a file and would spawn the same.
impl PartialEq for Scenario {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.source, &other.source)
            && (self.seed, &self.counts, self.scale) == (other.seed, &other.counts, other.scale)
    }
}
