//! Zip archives: NumPy's `.npz`, workbooks, and a class's files. Every size is checked before a reader
//! sees the contents.

use super::{
    Archive, Contents, MOST_PARTS, MOST_UNPACKED, PICKLE, damaged, npy, too_many_parts, unpacks_too_far, xlsx,
};
use crate::text::{MOST_BYTES, too_large};
use std::io::{self, Cursor, Read, Write};
use zip::ZipArchive;
use zip::result::ZipError;

/// Of a workbook, only the sheets are read as a stream. Its strings and styles are held whole, at many times
/// their size.
const MOST_HELD_WHOLE: u64 = 4_000_000;

fn fault(cause: impl std::fmt::Display) -> String {
    damaged("archive", cause)
}

/// With the name of each entry, and the size that it declares.
fn open(bytes: &[u8]) -> Result<(Archive<'_>, Vec<(String, u64)>), String> {
    let mut archive =
        ZipArchive::new(Cursor::new(bytes)).map_err(|_| fault("its list of parts cannot be read"))?;
    if archive.len() > MOST_PARTS {
        return Err(too_many_parts());
    }
    let mut entries = Vec::new();
    for place in 0..archive.len() {
        let entry = archive.by_index_raw(place).map_err(fault)?;
        entries.push((String::from_utf8_lossy(entry.name_raw()).into_owned(), entry.size()));
    }
    Ok((archive, entries))
}

/// The name of each file in a zip, with its bytes or why it is not unpacked. `room` is how many bytes may
/// still be unpacked, from this zip and any others. What a system adds of its own is left out.
pub fn unzipped(bytes: &[u8], room: &mut u64) -> Result<Vec<Unzipped>, String> {
    let (mut archive, entries) = open(bytes)?;
    let is_wanted = |name: &str| {
        let own = name.rsplit(['/', '\\']).next().unwrap_or_default();
        !(own.is_empty() || own.starts_with("._") || [".DS_Store", "Thumbs.db"].contains(&own))
    };
    let file = |(place, (name, size)): (usize, (String, u64))| {
        let mut bytes = Vec::new();
        let unpacked = match room.checked_sub(size) {
            _ if size > MOST_BYTES as u64 => Err(too_large()),
            None => Err("The zip unpacks to more than can be read at once. Bring it in parts.".into()),
            Some(left) => {
                *room = left;
                unpack(&mut archive, place, &mut bytes)
            }
        };
        (name, unpacked.map(|()| bytes))
    };
    Ok(entries.into_iter().enumerate().filter(|entry| is_wanted(&entry.1.0)).map(file).collect())
}

type Unzipped = (String, Result<Vec<u8>, String>);

pub(super) fn read(bytes: &[u8], contents: &mut Contents) -> Result<(), String> {
    let (mut archive, entries) = open(bytes)?;
    if entries.iter().map(|entry| entry.1).fold(0, u64::saturating_add) > MOST_UNPACKED {
        return Err(unpacks_too_far("The file", MOST_UNPACKED));
    }
    let has = |ending: &str| entries.iter().any(|entry| entry.0.ends_with(ending));
    if has("workbook.xml") {
        for (place, (name, size)) in entries.iter().enumerate() {
            let is_streamed = name.contains("/worksheets/sheet") || name.contains("/media/");
            if *size > MOST_HELD_WHOLE && !is_streamed && !name.ends_with("calcChain.xml") {
                return Err(unpacks_too_far("The workbook’s text or formatting", MOST_HELD_WHOLE));
            }
            unpack(&mut archive, place, &mut io::sink())?;
        }
        xlsx::read(bytes, &mut archive, contents)
    } else if has(".npy") {
        for (place, (name, _)) in entries.iter().enumerate() {
            if let Some(name) = name.strip_suffix(".npy") {
                let mut unpacked = Vec::new();
                unpack(&mut archive, place, &mut unpacked)?;
                npy::read(name, &unpacked, contents)?;
            }
        }
        Ok(())
    } else if has(".pkl") {
        Err(PICKLE.into())
    } else {
        Err("That archive is no .xlsx or .npz file. Unpack it, or save the sheet as .xlsx.".into())
    }
}

/// An entry may lie about its size, so no more than it declares is unpacked.
fn unpack(archive: &mut Archive, place: usize, into: &mut impl Write) -> Result<(), String> {
    let entry = archive.by_index(place).map_err(|error| match error {
        ZipError::Io(_) | ZipError::InvalidArchive(_) => fault(error),
        _ => "The archive has a password, or is packed in a way that is not read. Save it plainly.".into(),
    })?;
    let declared = entry.size();
    if io::copy(&mut entry.take(declared + 1), into).map_err(fault)? == declared {
        Ok(())
    } else {
        Err(fault("a part does not unpack to the size that it declares"))
    }
}
