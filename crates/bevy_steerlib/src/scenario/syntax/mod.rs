//! RON as a tree that keeps each value's position.
//!
//! The `ron` crate needs the types in advance and drops the names of variants without them, so it cannot tell
//! `Range(1, 2)` from `(1, 2)`. `ron2` keeps them, but also every comma and comment, at many times the memory.

mod numbers;
mod parser;
mod strings;

pub(super) use parser::parse;

use super::error::{ReadError, excerpt};

const LIST: &str = "a list in square brackets";
const MAP: &str = "a map in curly brackets";

/// A value, and the byte offset at which it starts.
#[derive(Debug)]
pub(super) struct Node {
    pub at: u32,
    pub value: Value,
}

#[derive(Debug)]
pub(super) enum Value {
    /// Its decimal digits, so that a 64-bit integer loses none, and a float is rounded only once.
    Number(Box<str>),
    Text(Box<str>),
    List(Box<[Node]>),
    Map(Box<[(Node, Node)]>),
    /// `Name`, `(a, b)`, `Name(a, b)`, `(x: a)` or `Name(x: a)`. `true` and `None` are names.
    Record {
        name: Option<Box<str>>,
        fields: Box<[Field]>,
    },
}

/// Either all the fields of a record have names, or none has.
#[derive(Debug)]
pub(super) struct Field {
    pub name: Option<Box<str>>,
    pub at: u32,
    pub node: Node,
}

impl Node {
    /// The name of a record that has one.
    pub fn name(&self) -> Option<&str> {
        if let Value::Record { name, .. } = &self.value { name.as_deref() } else { None }
    }

    /// The fields of a record. Anything else has none.
    pub fn fields(&self) -> &[Field] {
        if let Value::Record { fields, .. } = &self.value { fields } else { &[] }
    }

    /// The value of the field called `name`.
    pub fn field(&self, name: &str) -> Option<&Node> {
        self.fields().iter().find(|field| field.name.as_deref() == Some(name)).map(|field| &field.node)
    }

    /// The first field called `name`, at any depth.
    pub fn find(&self, name: &str) -> Option<&Node> {
        self.field(name).or_else(|| self.fields().iter().find_map(|field| field.node.find(name)))
    }

    /// Checks that this is a record whose fields are all among `valid`. `owner` is what it describes.
    pub fn expect_fields(&self, owner: &str, valid: &[&str]) -> Result<(), ReadError> {
        let Value::Record { fields, .. } = &self.value else {
            return Err(self.mismatch(format_args!("the fields of {owner} in round brackets")));
        };
        fields.iter().try_for_each(|field| match field.name.as_deref() {
            Some(name) if valid.contains(&name) => Ok(()),
            Some(name) => Err(ReadError::unknown(
                field.at,
                format_args!("a field of {owner}"),
                name,
                valid.iter().copied(),
            )),
            None if valid.is_empty() => Err(ReadError::new(field.at, format_args!("{owner} has no fields"))),
            None => Err(ReadError::new(
                field.at,
                format_args!("the fields of {owner} need names, such as `{}: …`", valid[0]),
            )),
        })
    }

    pub fn text(&self) -> Result<&str, ReadError> {
        if let Value::Text(text) = &self.value {
            Ok(text)
        } else {
            Err(self.mismatch("text in double quotes"))
        }
    }

    pub fn items(&self) -> Result<&[Node], ReadError> {
        if let Value::List(items) = &self.value { Ok(items) } else { Err(self.mismatch(LIST)) }
    }

    /// Moves the value of the field called `name` out, and leaves `()`.
    pub fn take(&mut self, name: &str) -> Option<Node> {
        let Value::Record { fields, .. } = &mut self.value else { return None };
        let node = &mut fields.iter_mut().find(|field| field.name.as_deref() == Some(name))?.node;
        Some(std::mem::replace(
            node,
            Node { at: node.at, value: Value::Record { name: None, fields: [].into() } },
        ))
    }

    pub fn into_items(self) -> Result<Box<[Node]>, ReadError> {
        if let Value::List(items) = self.value { Ok(items) } else { Err(self.mismatch(LIST)) }
    }

    pub fn into_pairs(self) -> Result<Box<[(Node, Node)]>, ReadError> {
        if let Value::Map(pairs) = self.value { Ok(pairs) } else { Err(self.mismatch(MAP)) }
    }

    pub fn pairs(&self) -> Result<&[(Node, Node)], ReadError> {
        if let Value::Map(pairs) = &self.value { Ok(pairs) } else { Err(self.mismatch(MAP)) }
    }

    /// Hashes its value, however that is spelt and laid out.
    pub fn add_to(&self, hash: &mut crc32fast::Hasher) {
        let mut text =
            |kind: u8, text: &str| [&[kind], text.as_bytes(), &[0]].iter().for_each(|it| hash.update(it));
        match &self.value {
            Value::Number(digits) => text(b'#', &digits.parse().unwrap_or(0.0_f64).to_bits().to_string()),
            Value::Text(contents) => text(b'"', contents),
            Value::List(items) => items.iter().for_each(|item| item.add_to(hash)),
            Value::Map(pairs) => {
                pairs.iter().flat_map(|(key, value)| [key, value]).for_each(|it| it.add_to(hash))
            }
            Value::Record { name, fields } => {
                text(b'(', name.as_deref().unwrap_or_default());
                for Field { name, node, .. } in fields {
                    hash.update(name.as_deref().unwrap_or_default().as_bytes());
                    node.add_to(hash);
                }
            }
        }
        hash.update(b";");
    }

    /// "Expected this, found that."
    pub fn mismatch(&self, expected: impl std::fmt::Display) -> ReadError {
        let found = match &self.value {
            Value::Number(word) if word.ends_with(['f', 'N']) => format!("`{word}`"),
            Value::Number(digits) => excerpt(digits),
            Value::Text(text) => format!("\"{}\"", excerpt(text)),
            Value::List(_) => "a list".into(),
            Value::Map(_) => "a map".into(),
            Value::Record { name: Some(name), .. } => format!("`{}`", excerpt(name)),
            Value::Record { fields, .. } => format!("round brackets with {} values", fields.len()),
        };
        ReadError::new(self.at, format_args!("expected {expected}, found {found}"))
    }
}
