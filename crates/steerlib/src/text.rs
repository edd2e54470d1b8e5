//! Decodes text files as editors save them.

/// Why some bytes are not text that can be read without guessing.
#[derive(thiserror::Error, Clone, Debug, PartialEq, Eq)]
#[error("{cause}; save the file as UTF-8")]
pub struct EncodingError {
    line: usize,
    cause: String,
}

impl EncodingError {
    /// The line of the first byte that cannot be read, from 1.
    pub fn line(&self) -> usize {
        self.line
    }

    fn after(read: &str, cause: impl Into<String>) -> Self {
        Self { line: 1 + unify(read).matches('\n').count(), cause: cause.into() }
    }
}

/// Decodes UTF-8 or UTF-16, with or without a byte-order mark, and turns every kind of line end into `\n`.
///
/// Legacy code pages are refused, because nothing in a file says which one it is in.
pub fn decode(bytes: &[u8]) -> Result<String, EncodingError> {
    match bytes {
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] | [1..=0x7F, 0, 0, 0, ..] | [0, 0, 0, 1..=0x7F, ..] => {
            Err(EncodingError::after("", "this is UTF-32"))
        }
        // Without a mark, UTF-16 shows in the zero half of its first character.
        [0xFF, 0xFE, ..] | [1..=0x7F, 0, ..] => utf16(bytes, u16::from_le_bytes),
        [0xFE, 0xFF, ..] | [0, 1..=0x7F, ..] => utf16(bytes, u16::from_be_bytes),
        _ => str::from_utf8(bytes).map(unify).map_err(|error| {
            let (read, rest) = bytes.split_at(error.valid_up_to());
            let cause = format!(
                "byte {:#04X} is not UTF-8, so this is probably in a legacy code page such as Windows-1252 or Shift JIS",
                rest[0]
            );
            EncodingError::after(&String::from_utf8_lossy(read), cause)
        }),
    }
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String, EncodingError> {
    let (pairs, rest) = bytes.as_chunks();
    let mut text = String::with_capacity(pairs.len());
    for character in char::decode_utf16(pairs.iter().copied().map(unit)) {
        text.push(character.map_err(|_| EncodingError::after(&text, "this UTF-16 has half a character"))?);
    }
    if rest.is_empty() {
        Ok(unify(&text))
    } else {
        Err(EncodingError::after(&text, "this UTF-16 is cut short"))
    }
}

fn unify(text: &str) -> String {
    text.trim_start_matches('\u{FEFF}').replace("\r\n", "\n").replace('\r', "\n")
}
