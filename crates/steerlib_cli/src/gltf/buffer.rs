//! A document, with the one buffer that holds all its numbers.

use base64::{Engine, engine::general_purpose::STANDARD};
use gltf_json::{
    Accessor, Buffer, Index, Root,
    accessor::{ComponentType, GenericComponentType, Type},
    buffer::{Target, View},
    validation::Checked::Valid,
};

#[derive(Default)]
pub struct Builder {
    pub root: Root,
    bytes: Vec<u8>,
}

impl Builder {
    /// Stores `items`, of 1, 3 or 4 numbers each. Those of a mesh have a `target`.
    pub fn add<const N: usize>(&mut self, items: &[[f32; N]], target: Option<Target>) -> Index<Accessor> {
        let view = self.root.push(View {
            buffer: Index::new(0),
            byte_length: size_of_val(items).into(),
            byte_offset: Some(self.bytes.len().into()),
            byte_stride: None,
            target: target.map(Valid),
            name: None,
            extensions: None,
            extras: Default::default(),
        });
        self.bytes.extend(items.as_flattened().iter().flat_map(|number| number.to_le_bytes()));
        let bound = |pick: fn(f32, f32) -> f32| {
            let bounds = (0..N).filter_map(|axis| items.iter().map(|item| item[axis]).reduce(pick));
            Some(bounds.map(f64::from).collect())
        };
        self.root.push(Accessor {
            buffer_view: Some(view),
            byte_offset: None,
            count: items.len().into(),
            component_type: Valid(GenericComponentType(ComponentType::F32)),
            type_: Valid([Type::Scalar, Type::Vec2, Type::Vec3, Type::Vec4][N - 1]),
            min: bound(f32::min),
            max: bound(f32::max),
            normalized: false,
            sparse: None,
            name: None,
            extensions: None,
            extras: Default::default(),
        })
    }

    /// The document, with the buffer inside it so that it is one file.
    pub fn finish(mut self) -> Root {
        let uri = format!("data:application/octet-stream;base64,{}", STANDARD.encode(&self.bytes));
        let byte_length = self.bytes.len().into();
        self.root.push(Buffer {
            byte_length,
            uri: Some(uri),
            name: None,
            extensions: None,
            extras: Default::default(),
        });
        self.root
    }
}
