use crate::{
    runtime::stored::{self, EntityBits},
    state::{checksum::Checksum, file, forms::Form, part::Part, scope::Scope},
};
use bevy::prelude::*;
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use std::{borrow::Borrow, marker::PhantomData, sync::Arc};

/// How many rows are shared or copied together.
const PAGE: usize = 64;

/// The captured components of one type, in the form `F` when they are stored.
pub(in crate::state) struct Column<C, F> {
    pages: Vec<Arc<[(Entity, C)]>>,
    /// The entities whose values the game had changed since the last tick.
    pub(super) changed: Vec<Entity>,
    pub(super) options: Options<C>,
    form: PhantomData<fn(F)>,
}

pub(in crate::state) struct Options<C> {
    pub is_same: Option<fn(&C, &C) -> bool>,
    pub normalise: Option<fn(&mut C)>,
}

#[derive(Serialize, Deserialize)]
pub(super) struct StoredColumn<V> {
    rows: Vec<(EntityBits, V)>,
    #[serde(with = "stored")]
    changed: Vec<Entity>,
}

/// A `C`, or a reference to one, that is serialised in the form `F`.
pub(super) struct InForm<V, C, F>(V, PhantomData<fn(C, F)>);

impl<C: Component + Clone, F: Form<C>> Column<C, F> {
    /// Copies the `live` components, but for the pages that the `last` capture has. It tells `scope` what they name.
    pub(super) fn new(
        live: &[(Entity, Ref<C>)],
        changed: Vec<Entity>,
        options: Options<C>,
        last: Option<&Self>,
        scope: &mut Scope,
    ) -> Self {
        let pages = live.chunks(PAGE).enumerate().map(|(index, rows)| {
            let is_same = |old: &&Arc<[(Entity, C)]>| {
                old.len() == rows.len()
                    && old
                        .iter()
                        .zip(rows)
                        .all(|(old, new)| old.0 == new.0 && options.is_same(&old.1, &new.1))
            };
            let kept = last.and_then(|last| last.pages.get(index)).filter(is_same).cloned();
            kept.unwrap_or_else(|| {
                rows.iter().map(|(entity, value)| (*entity, mapped(&**value, scope))).collect()
            })
        });
        Self { pages: pages.collect(), changed, options, form: PhantomData }
    }

    pub(super) fn from_stored(stored: StoredColumn<InForm<C, C, F>>, options: Options<C>) -> Self {
        let rows = stored.rows.into_iter().map(|(entity, value)| (entity.0, value.0)).collect();
        Self { pages: vec![rows], changed: stored.changed, options, form: PhantomData }
    }

    pub fn rows(&self) -> impl Iterator<Item = &(Entity, C)> {
        self.pages.iter().flat_map(|page| &**page)
    }

    pub fn entities(&self) -> impl Iterator<Item = Entity> {
        self.rows().map(|(entity, _)| *entity)
    }

    pub fn len(&self) -> usize {
        self.pages.iter().map(|page| page.len()).sum()
    }
}

impl<C: Component + Clone, F: Form<C>> Part for Column<C, F> {
    fn encode(&self) -> Result<Vec<u8>, rmp_serde::encode::Error> {
        let rows =
            self.rows().map(|(entity, value)| (EntityBits(*entity), InForm::<_, C, F>(value, PhantomData)));
        file::encode(&StoredColumn { rows: rows.collect(), changed: self.changed.clone() })
    }

    fn mapped(&self, mut mapper: &mut dyn EntityMapper) -> Arc<dyn Part> {
        let rows = self
            .rows()
            .map(|(entity, value)| (mapper.get_mapped(*entity), mapped(value, &mut mapper)))
            .collect();
        let changed = self.changed.iter().map(|&entity| mapper.get_mapped(entity)).collect();
        Arc::new(Self { pages: vec![rows], changed, ..*self })
    }

    fn add_to(&self, checksum: &mut Checksum) {
        let Some(normalise) = self.options.normalise else { return };
        for (entity, value) in self.rows() {
            let mut value = mapped(value, checksum);
            normalise(&mut value);
            checksum.add(*entity, &InForm::<_, C, F>(&value, PhantomData));
        }
    }
}

fn mapped<C: Component + Clone>(value: &C, mapper: &mut impl EntityMapper) -> C {
    let mut value = value.clone();
    C::map_entities(&mut value, mapper);
    value
}

impl<C> Options<C> {
    pub fn is_same(&self, one: &C, other: &C) -> bool {
        self.is_same.is_some_and(|is_same| is_same(one, other))
    }
}

impl<C> Default for Options<C> {
    fn default() -> Self {
        Self { is_same: None, normalise: Some(|_| {}) }
    }
}

impl<C> Clone for Options<C> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<C> Copy for Options<C> {}

impl<V: Borrow<C>, C, F: Form<C>> Serialize for InForm<V, C, F> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        F::serialize(self.0.borrow(), serializer)
    }
}

impl<'de, C, F: Form<C>> Deserialize<'de> for InForm<C, C, F> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        F::deserialize(deserializer).map(|value| Self(value, PhantomData))
    }
}
