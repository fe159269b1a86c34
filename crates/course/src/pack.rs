//! A whole lesson file inside a link.

use crate::catalogue::SHARED;
use base64::prelude::{BASE64_URL_SAFE_NO_PAD as BASE64, Engine};
use flate2::Compression;
use flate2::read::{ZlibDecoder, ZlibEncoder};
use std::io::Read;
use voronoi_tables::MOST_BYTES;

/// The most characters of a packed lesson. Mail and chat programs cut links that are much longer.
pub const LONGEST: usize = 60_000;

pub fn pack(file: &[u8]) -> String {
    let mut packed = Vec::new();
    ZlibEncoder::new(file, Compression::best()).read_to_end(&mut packed).expect("memory can be read");
    BASE64.encode(packed)
}

/// The packed file, unless a link cannot hold it.
pub fn for_link(file: &str) -> Option<String> {
    Some(pack(file.as_bytes())).filter(|packed| packed.len() <= LONGEST && file.len() <= MOST_BYTES)
}

/// FNV-1a, which is the same in every release.
pub(crate) fn hash(text: &str) -> u32 {
    text.bytes().fold(0x811c_9dc5, |hash, byte| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193))
}

/// A name for what came in a link or a file, which the same text always gets.
pub fn name(text: &str) -> String {
    format!("{SHARED}-{:08x}", hash(text))
}

pub fn unpack(text: &str) -> Result<Vec<u8>, String> {
    if text.len() > LONGEST {
        return Err(format!(
            "The lesson in this link is past the limit of {LONGEST} characters. Ask for its file."
        ));
    }
    unpack_any_length(text)
}

pub(crate) fn unpack_any_length(text: &str) -> Result<Vec<u8>, String> {
    const DAMAGED: &str =
        "The lesson in this link is damaged or cut short. Ask for the whole link, or for the lesson’s file.";
    let (packed, mut file) = (BASE64.decode(text).map_err(|_| DAMAGED)?, Vec::new());
    ZlibDecoder::new(&packed[..]).take(MOST_BYTES as u64 + 1).read_to_end(&mut file).map_err(|_| DAMAGED)?;
    if file.len() > MOST_BYTES {
        return Err("The lesson in this link is past the limit of 1 MB.".into());
    }
    Ok(file)
}
