use crate::{
    agent::Motion,
    runtime::validate::{InvalidField, Validate, Validator},
};
use bevy::{platform::collections::HashMap, prelude::*};
use std::{
    any::{Any, TypeId},
    sync::{Arc, PoisonError, RwLock},
};

type AnyValidator = Box<dyn Fn(&dyn Any) -> Result<(), InvalidField> + Send + Sync>;

/// The check of each component type, for values that are not on an entity yet. Clones share one table.
#[derive(Resource, Clone)]
pub(crate) struct Validators(Arc<RwLock<HashMap<TypeId, AnyValidator>>>);

impl Default for Validators {
    fn default() -> Self {
        let validators = Self(default());
        // Motion changes on every tick, so no system checks it for changes.
        validators.add(Motion::validate);
        validators
    }
}

impl Validators {
    pub fn add<C: Any>(&self, validate: Validator<C>) {
        let validate = move |value: &dyn Any| value.downcast_ref().map_or(Ok(()), validate);
        self.0.write().unwrap_or_else(PoisonError::into_inner).insert(TypeId::of::<C>(), Box::new(validate));
    }

    /// A type with no check is always valid.
    pub fn check(&self, value: &dyn Any) -> Result<(), InvalidField> {
        let validators = self.0.read().unwrap_or_else(PoisonError::into_inner);
        validators.get(&value.type_id()).map_or(Ok(()), |validate| validate(value))
    }
}
