//! Saves the order of `Children`, which decides the ids that their clones get.

use super::{
    checksum::Checksum,
    file,
    part::{Part, Saver, downcast},
    scope::Scope,
};
use crate::runtime::stored;
use bevy::{
    ecs::entity::{EntityHashMap, EntityHashSet},
    prelude::*,
};
use serde::{Deserialize, Serialize};
use std::sync::Arc;

pub(super) struct SiblingSaver;

/// For each parent that has several in the state, those children.
#[derive(Serialize, Deserialize)]
struct Siblings(#[serde(with = "stored")] Vec<Vec<Entity>>);

impl Saver for SiblingSaver {
    fn capture(&mut self, world: &mut World, scope: &mut Scope) -> Option<Arc<dyn Part>> {
        let families = scope.entities.iter().filter_map(|&entity| world.get::<Children>(entity));
        let mut families = families.filter(|children| children.len() > 1).peekable();
        families.peek()?;
        let saved: EntityHashSet = scope.entities.iter().copied().collect();
        let lists = families.map(|children| Vec::from_iter(children.iter().filter(|it| saved.contains(it))));
        Some(Arc::new(Siblings(lists.filter(|list| list.len() > 1).collect())))
    }

    fn decode(&self, bytes: &[u8]) -> Result<Arc<dyn Part>, rmp_serde::decode::Error> {
        Ok(Arc::new(file::decode::<Siblings>(bytes)?))
    }

    /// Children that are not in the state keep their places.
    fn write(&mut self, world: &mut World, part: Option<&dyn Part>, _: &[Entity]) {
        for list in downcast::<Siblings>(part).into_iter().flat_map(|siblings| &siblings.0) {
            let parent = list.first().and_then(|&first| world.get(first)).map(ChildOf::parent);
            let Some(mut children) = parent.and_then(|parent| world.get_mut::<Children>(parent)) else {
                continue;
            };
            let (saved, mut next): (EntityHashSet, _) = (list.iter().copied().collect(), list.iter());
            let order: Vec<_> = children
                .iter()
                .map(|it| saved.get(&it).and_then(|_| next.next()).map_or(it, |it| *it))
                .collect();
            if **children != order {
                let ranks: EntityHashMap<usize> = order.into_iter().zip(0..).collect();
                children.sort_by_key(|child| ranks.get(child).copied());
            }
        }
    }
}

impl Part for Siblings {
    fn encode(&self) -> Result<Vec<u8>, rmp_serde::encode::Error> {
        file::encode(self)
    }

    fn mapped(&self, mapper: &mut dyn EntityMapper) -> Arc<dyn Part> {
        let mut map = |list: &Vec<Entity>| list.iter().map(|&child| mapper.get_mapped(child)).collect();
        Arc::new(Self(self.0.iter().map(&mut map).collect()))
    }

    fn add_to(&self, _: &mut Checksum) {}
}
