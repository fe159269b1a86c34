//! Zip archives: NumPy's `.npz`, and workbooks. Every size is checked before a reader sees the contents.

use super::{
    Archive, Contents, MOST_PARTS, MOST_UNPACKED, PICKLE, damaged, npy, too_many_parts, unpacks_too_far, xlsx,
};
use std::io::{self, Cursor, Read, Write};
use zip::ZipArchive;
use zip::result::ZipError;

/// Of a workbook, only the sheets are read as a stream. Its strings and styles are held whole, at many times
/// their size.
const MOST_HELD_WHOLE: u64 = 4_000_000;

fn fault(cause: impl std::fmt::Display) -> String {
    damaged("archive", cause)
}

pub(super) fn read(bytes: &[u8], contents: &mut Contents) -> Result<(), String> {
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
