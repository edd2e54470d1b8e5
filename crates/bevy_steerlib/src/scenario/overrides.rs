//! Puts values from outside, such as a command line, in the place of a file's own.

use super::{
    error::{ReadError, excerpt},
    syntax::{self, Field, Node, Value},
};

/// The fields of an entry itself that can be set. Any other name is a component's.
const OWN_FIELDS: [&str; 3] = ["count", "at", "degrees"];

/// Applies each `GROUP.Component.field=VALUE` to the entries of that name.
pub(super) fn apply(root: &mut Node, overrides: &[&str]) -> Result<(), ReadError> {
    (0..).zip(overrides).try_for_each(|(number, text)| apply_one(root, text, u32::MAX - number))
}

/// The one of `overrides` that the offset `at` stands for. They count down from the top, where no file reaches.
pub(super) fn at<'a>(at: u32, overrides: &[&'a str]) -> Option<&'a str> {
    overrides.get((u32::MAX - at) as usize).copied()
}

fn apply_one(root: &mut Node, text: &str, at: u32) -> Result<(), ReadError> {
    let malformed = || ReadError::new(at, "expected GROUP.Component.field=VALUE");
    let mut entries: Vec<_> = match child(root, "spawn", at).map(|spawn| &mut spawn.value) {
        Ok(Value::List(entries)) => entries.iter_mut().collect(),
        _ => Vec::new(),
    };
    // A name may have dots in it.
    let names = || entries.iter().filter_map(|entry| name_of(entry));
    let group = names().filter(|name| text.strip_prefix(name).is_some_and(|rest| rest.starts_with('.')));
    let Some(group) = group.max_by_key(|name| name.len()).map(String::from) else {
        let (group, _) =
            text.split_once('.').filter(|(group, _)| !group.contains('=')).ok_or_else(malformed)?;
        return Err(ReadError::unknown(at, "a group of this scenario", group, names()));
    };
    let (path, value) = text[group.len() + 1..].split_once('=').ok_or_else(malformed)?;
    let path: Vec<_> = path.split('.').map(str::trim).collect();

    for entry in entries.iter_mut().filter(|entry| name_of(entry) == Some(&group)) {
        let first = if OWN_FIELDS.contains(&path[0]) {
            child(entry, path[0], at)?
        } else {
            component(entry, path[0], at)?
        };
        let node = path[1..].iter().try_fold(first, |node, name| child(node, name, at))?;
        *node = syntax::parse(value).map_err(|error| error.moved_to(at))?;
        move_to(node, at);
    }
    Ok(())
}

fn name_of(entry: &Node) -> Option<&str> {
    entry.field("name")?.text().ok()
}

fn empty(at: u32) -> Node {
    Node { at, value: Value::Record { name: None, fields: [].into() } }
}

/// The item that `is_wanted`, which is `new` if there was none.
fn find_or_add<T>(items: &mut Box<[T]>, is_wanted: impl Fn(&T) -> bool, new: T) -> &mut T {
    let index = items.iter().position(is_wanted).unwrap_or(items.len());
    if index == items.len() {
        *items = std::mem::take(items).into_iter().chain([new]).collect();
    }
    &mut items[index]
}

fn child<'a>(node: &'a mut Node, name: &str, at: u32) -> Result<&'a mut Node, ReadError> {
    match &mut node.value {
        Value::Record { fields, .. } if fields.iter().all(|field| field.name.is_some()) => {
            let new = Field { name: Some(name.into()), at, node: empty(at) };
            Ok(&mut find_or_add(fields, |field| field.name.as_deref() == Some(name), new).node)
        }
        _ => {
            Err(ReadError::new(at, format_args!("the value before `{}` has no named fields", excerpt(name))))
        }
    }
}

fn component<'a>(entry: &'a mut Node, name: &str, at: u32) -> Result<&'a mut Node, ReadError> {
    let with = child(entry, "with", at)?;
    if with.at == at {
        with.value = Value::Map([].into());
    }
    let Value::Map(pairs) = &mut with.value else { return Err(ReadError::new(at, "`with` is not a map")) };
    let is_named = |(key, _): &(Node, Node)| key.name().or(key.text().ok()) == Some(name);
    Ok(&mut find_or_add(pairs, is_named, (Node { at, value: Value::Text(name.into()) }, empty(at))).1)
}

fn move_to(node: &mut Node, at: u32) {
    node.at = at;
    match &mut node.value {
        Value::Number(_) | Value::Text(_) => {}
        Value::List(items) => items.iter_mut().for_each(|item| move_to(item, at)),
        Value::Map(pairs) => {
            pairs.iter_mut().flat_map(|(key, value)| [key, value]).for_each(|it| move_to(it, at))
        }
        Value::Record { fields, .. } => fields.iter_mut().for_each(|field| {
            field.at = at;
            move_to(&mut field.node, at);
        }),
    }
}
