//! Builds structs, enums, tuples and collections from their parts.

use super::{Reader, has_named_fields, short_name};
use crate::scenario::{
    error::ReadError,
    syntax::{Node, Value},
};
use bevy::{
    prelude::*,
    reflect::{
        NamedField, TypeInfo, UnnamedField,
        array::DynamicArray,
        enums::{DynamicEnum, DynamicVariant, EnumInfo, VariantInfo},
        list::DynamicList,
        map::{DynamicMap, Map},
        structs::DynamicStruct,
        tuple::DynamicTuple,
        tuple_struct::DynamicTupleStruct,
    },
};
use std::slice::Iter;

type Values = Vec<Box<dyn PartialReflect>>;

impl Reader<'_> {
    pub(super) fn compound(
        &mut self,
        node: &Node,
        info: &'static TypeInfo,
    ) -> Result<Box<dyn PartialReflect>, ReadError> {
        let name = short_name(info);
        let is_record =
            matches!(node.value, Value::Record { .. }) && node.name().is_none_or(|given| given == name);
        Ok(match info {
            TypeInfo::Struct(layout) if has_named_fields(node, info) => {
                Box::new(self.named(node, name, layout.iter())?)
            }
            // Vectors are written `(x, y)`.
            TypeInfo::Struct(layout) if is_record && info.type_path_table().crate_name() == Some("glam") => {
                let parts = self.in_order(node, name, layout.iter().map(NamedField::type_info))?;
                Box::new(layout.field_names().iter().copied().zip(parts).collect::<DynamicStruct>())
            }
            TypeInfo::Struct(layout) if is_record => Box::new(self.named(node, name, layout.iter())?),
            TypeInfo::Struct(_) => {
                return Err(node.mismatch(format_args!("the fields of {name} in round brackets")));
            }
            TypeInfo::TupleStruct(layout) => {
                let default = self.registry.get_type_data::<ReflectDefault>(info.type_id());
                let parts = match (layout.iter().as_slice(), node.fields(), default) {
                    (_, [], Some(default)) if is_record => {
                        return Ok(default.default().into_partial_reflect());
                    }
                    // A wrapper round one value may be written as that value.
                    ([only], given, _) if !(is_record && given.len() == 1 && given[0].name.is_none()) => {
                        vec![self.read(node, only.type_info())?]
                    }
                    _ => self.in_order(node, name, layout.iter().map(UnnamedField::type_info))?,
                };
                Box::new(parts.into_iter().collect::<DynamicTupleStruct>())
            }
            TypeInfo::Tuple(layout) => Box::new(self.tuple(node, name, layout.iter())?),
            TypeInfo::List(layout) => {
                Box::new(self.list(node, layout.item_info())?.into_iter().collect::<DynamicList>())
            }
            TypeInfo::Array(layout) => {
                let parts = match node.value {
                    Value::List(ref items) if items.len() == layout.capacity() => {
                        self.list(node, layout.item_info())?
                    }
                    _ => {
                        self.in_order(node, name, std::iter::repeat_n(layout.item_info(), layout.capacity()))?
                    }
                };
                Box::new(DynamicArray::new(parts.into()))
            }
            TypeInfo::Map(layout) => {
                let mut map = DynamicMap::default();
                for (key, value) in node.pairs()? {
                    let read = self.read(key, layout.key_info())?;
                    if read.reflect_hash().is_none() {
                        return Err(ReadError::new(
                            key.at,
                            format_args!("the keys of {name} do not reflect `Hash`"),
                        ));
                    }
                    map.insert_boxed(read, self.read(value, layout.value_info())?);
                }
                Box::new(map)
            }
            TypeInfo::Enum(layout) => {
                let mut value = self.variant(node, name, layout)?;
                value.set_represented_type(Some(info));
                Box::new(value)
            }
            TypeInfo::Set(_) | TypeInfo::Opaque(_) => {
                return Err(ReadError::new(node.at, format_args!("a scenario cannot set a {name}")));
            }
        })
    }

    fn variant(&mut self, node: &Node, owner: &str, layout: &EnumInfo) -> Result<DynamicEnum, ReadError> {
        if let Some(VariantInfo::Tuple(some)) = layout.variant("Some").filter(|_| is_option(layout))
            && !matches!(node.name(), Some("Some" | "None"))
        {
            let inner = self.read(node, some.field_at(0).and_then(UnnamedField::type_info))?;
            return Ok(DynamicEnum::new("Some", [inner].into_iter().collect::<DynamicTuple>()));
        }
        let names = layout.variant_names();
        let name = node
            .name()
            .ok_or_else(|| node.mismatch(format_args!("a {owner}, one of `{}`", names.join("`, `"))))?;
        let variant = match layout.variant(name) {
            None => {
                return Err(ReadError::unknown(
                    node.at,
                    format_args!("a kind of {owner}"),
                    name,
                    names.iter().copied(),
                ));
            }
            Some(VariantInfo::Unit(_)) => node.expect_fields(name, &[]).map(|()| DynamicVariant::Unit)?,
            Some(VariantInfo::Tuple(fields)) => self.tuple(node, name, fields.iter())?.into(),
            Some(VariantInfo::Struct(fields)) => self.named(node, name, fields.iter())?.into(),
        };
        Ok(DynamicEnum::new(name, variant))
    }

    /// Reads fields that have no defaults. Only an `Option` may be left out.
    fn named(
        &mut self,
        node: &Node,
        owner: &str,
        fields: Iter<NamedField>,
    ) -> Result<DynamicStruct, ReadError> {
        node.expect_fields(owner, &fields.clone().map(NamedField::name).collect::<Vec<_>>())?;
        let mut read = |field: &NamedField| match (node.field(field.name()), field.type_info()) {
            (Some(given), info) => self.read(given, info),
            (None, Some(TypeInfo::Enum(layout))) if is_option(layout) => {
                Ok(Box::new(DynamicEnum::new("None", DynamicVariant::Unit)) as _)
            }
            (None, _) => {
                Err(ReadError::new(node.at, format_args!("{owner} needs the field `{}`", field.name())))
            }
        };
        fields.map(|field| Ok((field.name(), read(field)?))).collect()
    }

    fn tuple(
        &mut self,
        node: &Node,
        owner: &str,
        fields: Iter<UnnamedField>,
    ) -> Result<DynamicTuple, ReadError> {
        Ok(self.in_order(node, owner, fields.map(UnnamedField::type_info))?.into_iter().collect())
    }

    fn in_order(
        &mut self,
        node: &Node,
        owner: &str,
        types: impl ExactSizeIterator<Item = Option<&'static TypeInfo>>,
    ) -> Result<Values, ReadError> {
        let given = node.fields();
        if given.len() != types.len() || given.iter().any(|field| field.name.is_some()) {
            let values = if types.len() == 1 { "value" } else { "values" };
            return Err(ReadError::new(
                node.at,
                format_args!("{owner} takes {} unnamed {values} in round brackets", types.len()),
            ));
        }
        given.iter().zip(types).map(|(field, info)| self.read(&field.node, info)).collect()
    }

    fn list(&mut self, node: &Node, item: Option<&'static TypeInfo>) -> Result<Values, ReadError> {
        node.items()?.iter().map(|node| self.read(node, item)).collect()
    }
}

fn is_option(layout: &EnumInfo) -> bool {
    layout.type_path().starts_with("core::option::Option<")
}
