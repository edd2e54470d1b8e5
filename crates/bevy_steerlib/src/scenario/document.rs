//! Reads the structure of a file, and checks everything in it.

use super::{
    error::ReadError,
    limits, overrides,
    placement::Placement,
    reflect::{Files, Names, Reader, Sampler},
    syntax::{self, Node},
    types::{self, KnownTypes},
};
use crate::runtime::{
    Bounds, SteeringSettings, TICK_RATES,
    validate::{self, Validate},
};
use bevy::{prelude::*, reflect::TypeInfo};
use std::sync::Arc;

const FIELDS: [&str; 9] =
    ["version", "title", "description", "seed", "tick_rate", "units_per_metre", "bounds", "view", "spawn"];
const ENTRY_FIELDS: [&str; 5] = ["name", "count", "at", "degrees", "with"];

/// A checked file.
#[derive(Debug)]
pub(super) struct Document {
    pub title: Option<String>,
    pub description: Option<String>,
    pub seed: u64,
    pub tick_rate: f64,
    pub units_per_metre: f32,
    pub bounds: Bounds,
    pub view: Option<Rect>,
    pub entries: Vec<Entry>,
    /// A hash of the values that decide the motion, but for the seed.
    pub fingerprint: u32,
}

/// One item of `spawn`.
#[derive(Debug)]
pub(super) struct Entry {
    pub name: Option<Arc<str>>,
    pub count: usize,
    pub placement: Placement,
    /// The way that its entities face.
    pub degrees: Option<Node>,
    pub components: Vec<ComponentSpec>,
}

/// One component of an entry. It stays as syntax, because its values depend on the seed and on entities.
#[derive(Debug)]
pub(super) struct ComponentSpec {
    pub info: &'static TypeInfo,
    pub node: Node,
    /// Whether it has a distribution in it.
    pub varies: bool,
}

impl Document {
    pub fn read(
        text: &str,
        overrides: &[&str],
        types: &KnownTypes,
        files: &mut Files,
    ) -> Result<Self, ReadError> {
        let mut root = syntax::parse(text)?;
        overrides::apply(&mut root, overrides)?;
        let (registry, names) = (types.registry.read(), names(&root));
        let mut files = |path: &str| files(path);
        let mut reader = Reader {
            registry: &registry,
            names: &names,
            files: &mut files,
            sampler: Sampler::Lowest,
            varies: false,
            allows_infinite: false,
        };
        check_version(&root, &mut reader)?;
        root.expect_fields("a scenario", &FIELDS)?;

        let defaults = SteeringSettings::default();
        let mut document = Self {
            title: constant(&root, "title", &mut reader)?,
            description: constant(&root, "description", &mut reader)?,
            seed: constant(&root, "seed", &mut reader)?.unwrap_or(defaults.seed),
            tick_rate: constant(&root, "tick_rate", &mut reader)?.unwrap_or(60.0),
            units_per_metre: constant(&root, "units_per_metre", &mut reader)?
                .unwrap_or(defaults.units_per_metre),
            bounds: constant(&root, "bounds", &mut reader)?.unwrap_or(defaults.bounds),
            view: constant(&root, "view", &mut reader)?,
            entries: Vec::new(),
            fingerprint: fingerprint(&root),
        };
        validate::within("tick_rate", document.tick_rate as f32, TICK_RATES)
            .and(validate::positive("units_per_metre", document.units_per_metre))
            .and(document.bounds.validate())
            .and(document.view.map_or(Ok(()), |view| validate::rectangle("view", view.min, view.max)))
            .map_err(|error| {
                types::invalid(root.field(error.field()).unwrap_or(&root), "the scenario", &error)
            })?;

        let mut total = 0usize;
        for node in root.take("spawn").map(Node::into_items).transpose()?.unwrap_or_default() {
            let at = node.field("count").unwrap_or(&node).at;
            let entry = Entry::read(node, types, &mut reader)?;
            total = total.saturating_add(entry.count);
            if total > limits::MAX_ENTITIES {
                return Err(ReadError::new(
                    at,
                    format_args!("a scenario may spawn at most {} entities", limits::MAX_ENTITIES),
                ));
            }
            document.entries.push(entry);
        }
        Ok(document)
    }
}

impl Entry {
    fn read(mut node: Node, types: &KnownTypes, reader: &mut Reader) -> Result<Self, ReadError> {
        node.expect_fields("an entry", &ENTRY_FIELDS)?;
        let name = constant::<String>(&node, "name", reader)?.map(Arc::from);
        let placement = constant(&node, "at", reader)?.unwrap_or(Placement::Point(Vec2::ZERO));
        placement
            .validate()
            .map_err(|error| types::invalid(node.field("at").unwrap_or(&node), "this entry", &error))?;
        let count = match (constant(&node, "count", reader)?, &placement) {
            (Some(count), Placement::Points(points)) if count != points.len() => {
                return Err(ReadError::new(
                    node.at,
                    format_args!("`count` is {count}, but there are {} points", points.len()),
                ));
            }
            (_, Placement::Points(points)) => points.len(),
            (count, _) => count.unwrap_or(1),
        };
        let degrees = node.take("degrees");
        degrees.iter().try_for_each(|degrees| {
            at_both_ends(reader, |reader| reader.typed::<f32>(degrees).map(drop)).map(drop)
        })?;

        let mut components: Vec<ComponentSpec> = Vec::new();
        for (key, node) in node.take("with").map(Node::into_pairs).transpose()?.unwrap_or_default() {
            let info = types::component(&key, reader.registry)?;
            if components.iter().any(|spec| spec.info.type_id() == info.type_id()) {
                return Err(ReadError::new(
                    key.at,
                    format_args!("`{}` is given twice", info.type_path_table().short_path()),
                ));
            }
            let varies = at_both_ends(reader, |reader| types.build(reader, &node, info).map(drop))?;
            components.push(ComponentSpec { info, node, varies });
        }
        Ok(Self { name, count, placement, degrees, components })
    }
}

/// Runs `check` on the low ends of any distributions and on their high ends, and returns whether there were any.
fn at_both_ends(
    reader: &mut Reader,
    check: impl Fn(&mut Reader) -> Result<(), ReadError>,
) -> Result<bool, ReadError> {
    (reader.sampler, reader.varies) = (Sampler::Lowest, false);
    check(reader)?;
    if reader.varies {
        reader.sampler = Sampler::Highest;
        check(reader)?;
    }
    Ok(reader.varies)
}

/// An optional field that has one value for the whole scenario or entry.
fn constant<T>(owner: &Node, name: &str, reader: &mut Reader) -> Result<Option<T>, ReadError>
where
    Option<T>: FromReflect + bevy::reflect::Typed,
{
    let Some(node) = owner.field(name) else { return Ok(None) };
    reader.varies = false;
    let value = reader.typed(node)?;
    if reader.varies {
        Err(ReadError::new(node.at, format_args!("`{name}` cannot be a range or a distribution")))
    } else {
        Ok(value)
    }
}

/// The version comes first, since a later one may explain everything else that looks wrong.
fn check_version(root: &Node, reader: &mut Reader) -> Result<(), ReadError> {
    let at = root.field("version").unwrap_or(root).at;
    match constant::<u64>(root, "version", reader)? {
        Some(1..=limits::VERSION) => Ok(()),
        Some(0) => Err(ReadError::new(at, "versions start at 1")),
        Some(later) => Err(ReadError::new(
            at,
            format_args!(
                "this file has version {later}, and this release reads up to {}; update SteerLib",
                limits::VERSION
            ),
        )),
        None => Err(root
            .expect_fields("a scenario", &FIELDS)
            .err()
            .unwrap_or_else(|| ReadError::new(at, "a scenario needs the field `version: 1`"))),
    }
}

/// Saves store it, so it must stay the same for every file.
fn fingerprint(root: &Node) -> u32 {
    let mut hash = crc32fast::Hasher::new();
    for name in ["tick_rate", "units_per_metre", "bounds", "spawn"] {
        hash.update(name.as_bytes());
        root.field(name).into_iter().for_each(|node| node.add_to(&mut hash));
    }
    hash.finalize()
}

/// The names that `Entity("name")` may use, which may come later in the file.
fn names(root: &Node) -> Names {
    let entries = root.field("spawn").and_then(|spawn| spawn.items().ok()).unwrap_or_default();
    entries
        .iter()
        .filter_map(|entry| Some((entry.field("name")?.text().ok()?.into(), Entity::PLACEHOLDER)))
        .collect()
}
