//! The save file, whose layout `docs/saves.md` gives.

use super::{
    StateError,
    limits::{MAX_BYTES, VERSION},
};
use crate::runtime::stored;
use bevy::prelude::*;
use flate2::{Compression, read::DeflateDecoder, write::DeflateEncoder};
use serde::{Deserialize, Serialize, de::DeserializeOwned};
use serde_bytes::ByteBuf;
use std::{
    fs::{self, File},
    io::{self, Read, Write},
    path::Path,
};

const MAGIC: &[u8; 8] = b"STEERLIB";

/// The magic, and then four numbers: the version, the packed and unpacked lengths, and a CRC of all the rest.
const HEADER: usize = 24;

/// The scenario that a world was started from.
#[derive(Resource, Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Origin {
    pub name: String,
    pub fingerprint: u32,
}

/// What is known of a state without its parts.
#[derive(Clone, Default, Serialize, Deserialize)]
pub(super) struct Summary {
    pub ticks: u64,
    pub origin: Option<Origin>,
    #[serde(with = "stored")]
    pub entities: Vec<Entity>,
    /// How many of them, from the first, have a saved component. The rest are their parents and targets.
    pub owned: usize,
}

/// Each part is a document of its own, as only an app knows which type a name stands for.
#[derive(Serialize, Deserialize)]
pub(super) struct Contents {
    pub summary: Summary,
    pub checksum: u64,
    pub parts: Vec<(String, ByteBuf)>,
}

/// MessagePack with the names of fields, so that a later version can add some and drop some.
pub(super) fn encode(value: &impl Serialize) -> Result<Vec<u8>, rmp_serde::encode::Error> {
    rmp_serde::to_vec_named(value)
}

pub(super) fn decode<T: DeserializeOwned>(bytes: &[u8]) -> Result<T, rmp_serde::decode::Error> {
    let mut reader = rmp_serde::Deserializer::from_read_ref(bytes);
    reader.set_max_depth(64);
    T::deserialize(&mut reader)
}

impl Contents {
    pub fn to_bytes(&self) -> Result<Vec<u8>, StateError> {
        let unpacked = encode(self).map_err(io::Error::other)?;
        let mut packer = DeflateEncoder::new(vec![0; HEADER], Compression::fast());
        packer.write_all(&unpacked)?;
        let mut file = packer.finish()?;
        let numbers = [VERSION, checked_size(file.len() - HEADER)?, checked_size(unpacked.len())?];
        file[..HEADER - 4].copy_from_slice(&[MAGIC, numbers.map(u32::to_le_bytes).as_flattened()].concat());
        let crc = crc_of(&file);
        file[HEADER - 4..HEADER].copy_from_slice(&crc.to_le_bytes());
        Ok(file)
    }

    /// It reads no more than the header promises, and unpacks nothing that fails its CRC.
    pub fn read(mut source: impl Read) -> Result<Self, StateError> {
        let mut file = Vec::new();
        source.by_ref().take(HEADER as u64).read_to_end(&mut file)?;
        if file.iter().zip(MAGIC).any(|(found, magic)| found != magic) {
            return Err(StateError::NotASave);
        }
        let numbers = file.get(MAGIC.len()..).unwrap_or_default().as_chunks().0;
        let &[version, packed, unpacked, crc] = numbers else {
            return Err(StateError::Truncated(file.len() as u64));
        };
        let [version, packed, unpacked, crc] = [version, packed, unpacked, crc].map(u32::from_le_bytes);
        if version > VERSION {
            return Err(StateError::LaterVersion(version));
        }
        checked_size(packed.max(unpacked) as usize)?;

        let damaged = |cause: &dyn ToString| StateError::Damaged(cause.to_string());
        let length = source.take(u64::from(packed) + 1).read_to_end(&mut file)?;
        if length < packed as usize {
            return Err(StateError::Truncated(file.len() as u64));
        } else if length > packed as usize {
            return Err(damaged(&"it is longer than its header says"));
        } else if crc_of(&file) != crc {
            return Err(damaged(&"its checksum does not match"));
        }
        let (mut unpacker, mut bytes) =
            (DeflateDecoder::new(&file[HEADER..]).take(unpacked.into()), Vec::new());
        unpacker.read_to_end(&mut bytes).map_err(|error| damaged(&error))?;
        decode(&bytes).map_err(|error| damaged(&error))
    }
}

/// Puts `bytes` at `path` only once all of them are on the disk.
pub(super) fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    // A link is kept, and its file replaced. The name is fixed, so an app that is killed leaves at most one behind.
    let path = path.canonicalize().unwrap_or_else(|_| path.into());
    let temporary = path.with_added_extension("part");
    let written =
        File::create(&temporary).and_then(|mut file| file.write_all(bytes).and_then(|()| file.sync_all()));
    written.and_then(|()| fs::rename(&temporary, &path)).inspect_err(|_| _ = fs::remove_file(&temporary))
}

fn checked_size(bytes: usize) -> Result<u32, StateError> {
    if bytes as u64 <= MAX_BYTES { Ok(bytes as u32) } else { Err(StateError::TooLarge(bytes as u64)) }
}

fn crc_of(file: &[u8]) -> u32 {
    let mut crc = crc32fast::Hasher::new();
    crc.update(&file[..HEADER - 4]);
    crc.update(&file[HEADER..]);
    crc.finalize()
}
