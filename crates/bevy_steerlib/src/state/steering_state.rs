use super::{
    StateError, capture,
    checksum::Checksum,
    column::Column,
    file::{self, Contents, Summary},
    forms::Own,
    limits,
    part::{Parts, downcast},
    register::Savers,
    restore,
};
use crate::agent::AgentId;
use bevy::{
    ecs::{entity::EntityHashMap, world::WorldId},
    prelude::*,
};
use serde::{Deserialize, Deserializer, Serialize, Serializer, de, ser};
use serde_bytes::ByteBuf;
use std::{fmt, fs::File, path::Path, sync::Arc};

/// All that decides the motion, between two ticks. A world that is restored from it plays on bit for bit.
///
/// It has every entity with one of the plugin's components or a [registered](super::RegisterState) one. Of those, their
/// ancestors and their targets, it also has the `Transform`, `ChildOf`, `Name` and `Disabled`. It is cheap to clone,
/// and shares the walls with the world. With serde it is the bytes of [`to_bytes`](Self::to_bytes), in any format.
///
/// ```
/// # use bevy::prelude::*;
/// # use bevy_steerlib::prelude::*;
/// # let mut app = App::new();
/// # app.add_plugins(SteeringPlugin::default());
/// # let world = app.world_mut();
/// let unit = world.spawn(NavigateTo::new(Vec2::new(200.0, 0.0))).id();
/// let state = SteeringState::capture(world);
/// let file = state.to_bytes()?;
///
/// world.entity_mut(unit).remove::<NavigateTo>();
/// state.restore(world)?;
/// assert!(world.entity(unit).contains::<NavigateTo>());
///
/// let mut other = App::new();
/// other.add_plugins(SteeringPlugin::default());
/// SteeringState::from_bytes(&file)?.restore(other.world_mut())?;
/// assert_eq!(SteeringState::capture(other.world_mut()).checksum(), state.checksum());
/// # Ok::<(), bevy_steerlib::StateError>(())
/// ```
#[derive(Clone)]
#[doc(alias = "save", alias = "snapshot", alias = "rollback", alias = "checkpoint")]
pub struct SteeringState(Arc<Source>);

enum Source {
    Captured {
        summary: Summary,
        parts: Parts,
        world: WorldId,
    },
    /// Its parts are decoded by the app that restores it.
    Read(Contents),
}

impl SteeringState {
    /// The latest version of the file format, which is 1. Every later release reads it.
    pub const VERSION: u32 = limits::VERSION;
    /// The most bytes that a save may have, packed or unpacked: 1 GiB, or about a million agents.
    pub const MAX_BYTES: u64 = limits::MAX_BYTES;

    /// Takes the state of `world`. Call it outside the [`SteeringSystems`](crate::SteeringSystems), or from a command
    /// that an observer of their events has queued.
    pub fn capture(world: &mut World) -> Self {
        let (summary, parts) = capture::capture(world);
        Self(Arc::new(Source::Captured { summary, parts, world: world.id() }))
    }

    /// Makes `world` as it was, and despawns whatever has a saved component and is not in the state. On an error the
    /// world is untouched.
    ///
    /// In the world that captured it, an entity that still exists is kept, with all its other components. From a file
    /// or in another world, one is kept if it alone has its `Name`. The rest are spawned, with their saved components.
    pub fn restore(&self, world: &mut World) -> Result<(), StateError> {
        self.restore_with(world, &mut default())
    }

    /// Like [`restore`](Self::restore), onto the entities that `map` gives for those of the state. It adds all others
    /// that have changed their numbers, so that a game can mend its own references.
    pub fn restore_with(&self, world: &mut World, map: &mut EntityHashMap<Entity>) -> Result<(), StateError> {
        Savers::scope(world, |world, savers| {
            let is_own = matches!(*self.0, Source::Captured { world: id, .. } if id == world.id());
            let parts = self.parts_for(savers, is_own)?;
            restore::restore(world, savers, (self.summary(), parts), is_own, map);
            Ok(())
        })
    }

    /// A hash for finding desyncs. Peers in step have the same, whatever their processors and their `Entity` numbers.
    ///
    /// It covers every saved component that can change the motion, the settings, and a game's own resources.
    #[doc(alias = "hash", alias = "desync")]
    pub fn checksum(&self) -> u64 {
        let parts = match &*self.0 {
            Source::Captured { parts, .. } => parts,
            Source::Read(contents) => return contents.checksum,
        };
        let ids = parts.iter().filter_map(|(_, part)| downcast::<Column<AgentId, Own>>(Some(&**part)));
        let mut checksum =
            Checksum::new(ids.flat_map(Column::rows).map(|&(entity, id)| (entity, id.get())).collect());
        for (name, part) in parts {
            checksum.begin_part(name);
            part.add_to(&mut checksum);
        }
        checksum.finish()
    }

    /// How many ticks had run, since the app or its `Scenario` started.
    pub fn ticks(&self) -> u64 {
        self.summary().ticks
    }

    /// The file name of the `Scenario` that was playing, so that a game can load that before it resumes.
    pub fn scenario(&self) -> Option<&str> {
        self.origin().map(|origin| &*origin.name)
    }

    /// The contents of a save file. It needs no world, so another thread can do it.
    pub fn to_bytes(&self) -> Result<Vec<u8>, StateError> {
        match &*self.0 {
            Source::Read(contents) => contents.to_bytes(),
            Source::Captured { summary, parts, .. } => {
                let parts = parts.iter().map(|(name, part)| match part.encode() {
                    Ok(bytes) => Ok((name.to_string(), bytes.into())),
                    Err(cause) => Err(StateError::unreadable(name, cause)),
                });
                let parts = parts.collect::<Result<_, _>>()?;
                Contents { summary: summary.clone(), checksum: self.checksum(), parts }.to_bytes()
            }
        }
    }

    /// Reads the contents of a save file.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self, StateError> {
        Contents::read(bytes).map(|contents| Self(Arc::new(Source::Read(contents))))
    }

    /// Writes a save file. If that fails, or the app is killed meanwhile, any old one is left whole.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<(), StateError> {
        Ok(file::replace(path.as_ref(), &self.to_bytes()?)?)
    }

    /// Reads a save file.
    pub fn load(path: impl AsRef<Path>) -> Result<Self, StateError> {
        Contents::read(File::open(path)?).map(|contents| Self(Arc::new(Source::Read(contents))))
    }

    pub(crate) fn origin(&self) -> Option<&file::Origin> {
        self.summary().origin.as_ref()
    }

    fn summary(&self) -> &Summary {
        let (Source::Captured { summary, .. } | Source::Read(Contents { summary, .. })) = &*self.0;
        summary
    }

    fn parts_for(&self, savers: &Savers, is_own: bool) -> Result<Parts, StateError> {
        let saver = |name: &str| {
            savers
                .all
                .iter()
                .find(|it| *it.name == *name)
                .ok_or_else(|| StateError::Unregistered(name.into()))
        };
        match &*self.0 {
            Source::Captured { parts, .. } => {
                parts.iter().filter(|_| !is_own).try_for_each(|(name, _)| saver(name).map(drop))?;
                Ok(parts.clone())
            }
            Source::Read(contents) => Result::from_iter(contents.parts.iter().map(|(name, bytes)| {
                let registered = saver(name)?;
                let part =
                    registered.saver.decode(bytes).map_err(|cause| StateError::unreadable(name, cause))?;
                Ok((registered.name.clone(), part))
            })),
        }
    }
}

impl fmt::Debug for SteeringState {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "SteeringState({} entities after {} ticks)", self.summary().entities.len(), self.ticks())
    }
}

impl Serialize for SteeringState {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_bytes(&self.to_bytes().map_err(ser::Error::custom)?)
    }
}

impl<'de> Deserialize<'de> for SteeringState {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Self::from_bytes(&ByteBuf::deserialize(deserializer)?).map_err(de::Error::custom)
    }
}
