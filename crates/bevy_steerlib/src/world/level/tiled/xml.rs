//! Rewrites Tiled's XML before the `tiled` crate reads it.
//!
//! That crate trusts the sizes in a file, unpacks without a limit, has no tiles in XML, and needs C for Zstandard. So
//! this checks the limits, decodes every encoding to plain base64, and drops what walls do not need.

use crate::world::level::plan::{TileCount, check_size};
use base64::{Engine, engine::general_purpose::STANDARD};
use bevy::prelude::*;
use flate2::read::{GzDecoder, ZlibDecoder};
use quick_xml::{
    Reader,
    escape::escape,
    events::{BytesStart, Event},
};
use std::{collections::BTreeMap, io::Read};

/// The property that stands for a tileset's `<grid>`, if that is isometric. It is the width and the height.
pub(super) const GRID_PROPERTY: &str = "isometric grid";

const MAX_DEPTH: usize = 32;

/// The bit that turns a hexagonal tile by 120 degrees, which the crate would take for part of its number.
const THIRD_TURN: u32 = 1 << 28;

const KEPT: [&str; 21] = [
    "map",
    "tileset",
    "tileoffset",
    "grid",
    "tile",
    "image",
    "layer",
    "data",
    "chunk",
    "group",
    "objectgroup",
    "object",
    "template",
    "ellipse",
    "capsule",
    "point",
    "polygon",
    "polyline",
    "text",
    "properties",
    "property",
];

#[derive(Default)]
struct Element {
    name: String,
    attributes: BTreeMap<String, String>,
    text: String,
    children: Vec<Element>,
}

pub(super) fn rewrite(text: &str, count: &mut TileCount) -> Result<String, String> {
    let (mut root, mut out) = (parse(text)?, String::new());
    for element in &mut root.children {
        element.simplify(element.get("infinite") == "1", count)?;
        element.write(&mut out);
    }
    Ok(out)
}

fn parse(text: &str) -> Result<Element, String> {
    let (mut reader, mut open, mut current) = (Reader::from_str(text), Vec::new(), Element::default());
    reader.expand_empty_elements(true);
    loop {
        let event = reader.read_event();
        let at = reader.buffer_position();
        let fail = |cause: &dyn ToString| {
            format!(
                "line {}: {}",
                1 + text.bytes().take(at).filter(|&byte| byte == b'\n').count(),
                cause.to_string()
            )
        };
        match event.map_err(|error| fail(&error))? {
            Event::Start(_) if open.len() == MAX_DEPTH => {
                return Err(fail(&format!("it nests more than {MAX_DEPTH} deep")));
            }
            Event::Start(tag) => {
                open.push(std::mem::replace(&mut current, Element::new(&tag).map_err(|error| fail(&error))?))
            }
            Event::End(_) => {
                let child = std::mem::replace(&mut current, open.pop().unwrap_or_default());
                current.add(child);
            }
            Event::Text(part) => current.text += &String::from_utf8_lossy(&part),
            Event::CData(part) => current.text += &String::from_utf8_lossy(&part),
            Event::Eof if open.is_empty() => return Ok(current),
            Event::Eof => return Err(fail(&format!("it ends inside <{}>", current.name))),
            _ => {}
        }
    }
}

impl Element {
    fn new(tag: &BytesStart) -> quick_xml::Result<Self> {
        let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
        let attributes =
            tag.attributes().map(|it| Ok((text(it.clone()?.key.as_ref()), it?.unescape_value()?.into())));
        Ok(Self {
            name: text(tag.name().as_ref()),
            attributes: attributes.collect::<quick_xml::Result<_>>()?,
            ..default()
        })
    }

    fn get(&self, attribute: &str) -> &str {
        self.attributes.get(attribute).map_or("", String::as_str)
    }

    fn add(&mut self, child: Self) {
        match (&*self.name, &*child.name) {
            ("data" | "chunk", "tile") => {
                self.text.extend([child.attributes.get("gid").map_or("0", String::as_str), ","])
            }
            ("tileset", "properties") => {}
            ("tileset", "grid") if child.get("orientation") == "isometric" => {
                let value = format!("{} {}", child.get("width"), child.get("height"));
                let attributes = [("name".into(), GRID_PROPERTY.into()), ("value".into(), value)].into();
                let children = vec![Self { name: "property".into(), attributes, ..default() }];
                self.children.push(Self { name: "properties".into(), children, ..default() });
            }
            (_, "property") if !child.get("name").eq_ignore_ascii_case("cost") => {}
            (_, name) if KEPT.contains(&name) => self.children.push(child),
            _ => {}
        }
    }

    fn is_blank(&self) -> bool {
        self.children.is_empty() && self.text.trim().is_empty()
    }

    fn size(&self) -> Result<UVec2, String> {
        let side = |name: &str| {
            self.get(name).parse().map_err(|_| format!("a <{}> has no usable {name}", self.name))
        };
        Ok(UVec2::new(side("width")?, side("height")?))
    }

    fn simplify(&mut self, is_infinite: bool, count: &mut TileCount) -> Result<(), String> {
        let is_reference = self.attributes.contains_key("source");
        let mut set = |pairs: &[(&str, &str)], replaces: bool| {
            for &(name, value) in pairs {
                let old = self.attributes.entry(name.into()).or_insert(value.into());
                if replaces {
                    *old = value.into();
                }
            }
        };
        match &*self.name {
            "tileset" if is_reference => self.children.clear(),
            // The crate makes a tile for each that is counted, and only those that are listed matter.
            "tileset" => set(&[("tilecount", "0"), ("columns", "1")], true),
            "image" => set(&[("source", ""), ("width", "0"), ("height", "0")], false),
            "map" => set(&[("version", "1.0")], false),
            "property" => set(&[("type", "string")], true),
            "text" => self.attributes.clear(),
            // An infinite map has these, for layers with no tiles.
            "layer" if self.children.iter().all(|it| it.name != "data" || it.is_blank()) => {
                self.children.retain(|it| it.name != "data")
            }
            "layer" => {
                let (size, name) = (self.size()?, self.get("name").to_owned());
                let mut data = self.children.iter_mut().filter(|it| it.name == "data");
                data.try_for_each(|data| data.decode((!is_infinite).then_some(size), count))
                    .map_err(|cause| format!("in `{name}`: {cause}"))?;
            }
            _ => {}
        }
        self.children.iter_mut().try_for_each(|child| child.simplify(is_infinite, count))
    }

    /// For a `<data>` in a layer of this `size`, or with none in chunks.
    fn decode(&mut self, size: Option<UVec2>, count: &mut TileCount) -> Result<(), String> {
        let (encoding, compression) = (self.get("encoding").to_owned(), self.get("compression").to_owned());
        self.attributes = [("encoding".into(), "base64".into())].into();
        let mut decode = |element: &mut Self, size: UVec2| -> Result<(), String> {
            // The crate keeps a whole chunk of 16 by 16 for even one tile.
            check_size(size).and_then(|()| count.add(size.max(UVec2::splat(16))))?;
            element.text = STANDARD.encode(tiles(
                &element.text,
                &encoding,
                &compression,
                size.element_product() as usize,
            )?);
            Ok(())
        };
        if let Some(size) = size {
            self.children.clear();
            return decode(self, size);
        }
        self.text.clear();
        self.children.iter_mut().try_for_each(|chunk| {
            let is_near = ["x", "y"]
                .iter()
                .all(|it| chunk.get(it).parse().is_ok_and(|it: i32| it.unsigned_abs() < 1 << 20));
            if is_near { decode(chunk, chunk.size()?) } else { Err("a chunk has no usable place".into()) }
        })
    }

    fn write(&self, out: &mut String) {
        out.extend(["<", &self.name]);
        self.attributes.iter().for_each(|(name, value)| out.extend([" ", name, "=\"", &escape(value), "\""]));
        let text = if self.name == "data" || self.name == "chunk" { &self.text } else { "" };
        // The crate needs a reference to a tileset to close itself.
        if text.is_empty() && self.children.is_empty() {
            return out.push_str("/>");
        }
        out.extend([">", &escape(text)]);
        self.children.iter().for_each(|child| child.write(out));
        out.extend(["</", &self.name, ">"]);
    }
}

/// The bytes of exactly `count` tiles. It unpacks no more than that.
fn tiles(text: &str, encoding: &str, compression: &str, count: usize) -> Result<Vec<u8>, String> {
    let broken = |cause: &dyn ToString| format!("its tiles cannot be decoded: {}", cause.to_string());
    let mut bytes = Vec::new();
    if encoding == "base64" {
        let packed =
            STANDARD.decode(text.split_whitespace().collect::<String>()).map_err(|error| broken(&error))?;
        let source: Box<dyn Read> = match compression {
            "" => Box::new(&packed[..]),
            "zlib" => Box::new(ZlibDecoder::new(&packed[..])),
            "gzip" => Box::new(GzDecoder::new(&packed[..])),
            "zstd" => Box::new(
                ruzstd::decoding::StreamingDecoder::new(&packed[..]).map_err(|error| broken(&error))?,
            ),
            other => return Err(format!("`{other}` is no compression of Tiled's")),
        };
        source.take(4 * count as u64 + 1).read_to_end(&mut bytes).map_err(|error| broken(&error))?;
    } else {
        for number in text.split(',').map(str::trim).filter(|it| !it.is_empty()).take(count + 1) {
            bytes.extend(number.parse::<u32>().map_err(|error| broken(&error))?.to_le_bytes());
        }
    }
    if bytes.len() != 4 * count {
        return Err(format!(
            "it has {} than the {count} tiles of its size",
            if bytes.len() < 4 * count { "fewer" } else { "more" }
        ));
    }
    bytes
        .as_chunks_mut()
        .0
        .iter_mut()
        .for_each(|tile| *tile = (u32::from_le_bytes(*tile) & !THIRD_TURN).to_le_bytes());
    Ok(bytes)
}
