//! The rows and columns that a sheet hides, which calamine does not tell.

use super::Archive;
use quick_xml::Reader;
use quick_xml::events::{BytesStart, Event};
use std::io::BufReader;

/// Their places from 0, in order.
#[derive(Default)]
pub struct Hidden {
    pub rows: Vec<u32>,
    pub columns: Vec<u32>,
}

/// The most columns that a sheet can have.
const MOST_COLUMNS: u32 = 16_384;

fn attribute(element: &BytesStart, name: &str) -> Option<String> {
    let found = element.attributes().flatten().find(|found| found.key.local_name().as_ref() == name)?;
    Some(quick_xml::escape::unescape(&found.value).ok()?.into())
}

/// Shows `see` each element of the part whose name ends so.
fn elements(archive: &mut Archive, ending: &str, mut see: impl FnMut(&BytesStart)) -> Option<()> {
    let count = archive.len();
    let is_it = |&place: &usize| {
        archive.by_index_raw(place).is_ok_and(|part| part.name_raw().ends_with(ending.as_bytes()))
    };
    let place = (0..count).find(is_it)?;
    let (mut reader, mut buffer) =
        (Reader::from_reader(BufReader::new(archive.by_index(place).ok()?)), Vec::new());
    loop {
        match reader.read_event_into(&mut buffer).ok()? {
            Event::Start(element) | Event::Empty(element) => see(&element),
            Event::Eof => return Some(()),
            _ => {}
        }
        buffer.clear();
    }
}

/// One attribute of the element that has `value` in another.
fn look_up(archive: &mut Archive, part: &str, [key, value, wanted]: [&str; 3]) -> Option<String> {
    let mut found = None;
    elements(archive, part, |element| {
        if found.is_none() && attribute(element, key).as_deref() == Some(value) {
            found = attribute(element, wanted);
        }
    });
    found
}

impl Hidden {
    pub fn in_sheet(archive: &mut Archive, sheet: &str) -> Option<Self> {
        let id = look_up(archive, "workbook.xml", ["name", sheet, "id"])?;
        let part = look_up(archive, "workbook.xml.rels", ["Id", &id, "Target"])?;
        let mut hidden = Self::default();
        elements(archive, part.trim_start_matches('/'), |element| {
            let place = |name| attribute(element, name)?.parse::<u32>().ok()?.checked_sub(1);
            let is_hidden = || matches!(attribute(element, "hidden").as_deref(), Some("1" | "true"));
            match element.local_name().as_ref() {
                "row" if is_hidden() => hidden.rows.extend(place("r")),
                "col" if is_hidden() && hidden.columns.len() < MOST_COLUMNS as usize => {
                    let ends = place("min").zip(place("max"));
                    hidden
                        .columns
                        .extend(ends.into_iter().flat_map(|(first, last)| first..=last.min(MOST_COLUMNS)));
                }
                _ => {}
            }
        })?;
        for places in [&mut hidden.rows, &mut hidden.columns] {
            places.sort_unstable();
            places.dedup();
        }
        Some(hidden)
    }

    /// A cell's row and column among those that show, if it shows.
    pub fn shown(&self, (row, column): (u32, u32)) -> Option<(usize, usize)> {
        let rank = |hidden: &[u32], place: u32| Some(place as usize - hidden.binary_search(&place).err()?);
        rank(&self.rows, row).zip(rank(&self.columns, column))
    }
}
