//! Unpacks the browser build in the page.
//!
//! Brotli makes the download 30% smaller than gzip does. Most browsers unpack it only if the host sends a header, which
//! static hosts do not.

#[cfg(target_arch = "wasm32")]
use wasm_bindgen::prelude::*;

/// The `size` bytes that Brotli has `packed`.
#[cfg(target_arch = "wasm32")]
#[wasm_bindgen]
pub fn unpack(packed: &[u8], size: usize) -> Result<Vec<u8>, JsError> {
    let mut plain = Vec::with_capacity(size);
    brotli_decompressor::BrotliDecompress(&mut &*packed, &mut plain)?;
    Ok(plain)
}

/// It is a program because cargo cannot build one library of several packages, and leave out the others.
fn main() {}
