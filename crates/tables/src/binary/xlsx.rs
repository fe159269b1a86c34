//! The sheets of a workbook as their owner sees them, as blocks of cells that touch. A formula gives the
//! value that was saved with it.

use super::hidden::Hidden;
use super::{Archive, Block, Contents, MOST_PARTS, damaged, too_many_parts};
use crate::array::shortest;
use crate::table::Cell;
use crate::text::{plain, quoted};
use calamine::{DataRef, Reader, SheetType, SheetVisible, Style, Xlsx};
use std::collections::BTreeMap;
use std::io::Cursor;

/// The most cells in a workbook, and in the rectangles round its blocks.
const MOST_CELLS: usize = 500_000;

type Workbook<'a> = Xlsx<Cursor<&'a [u8]>>;
/// The text of each cell that has any, by its row and column.
type Texts = BTreeMap<(u32, u32), String>;

#[derive(Clone)]
struct Placed {
    /// Its row and column among those that show.
    shown: (usize, usize),
    column: usize,
    cell: Cell,
}

fn fault(cause: impl std::fmt::Display) -> String {
    damaged("workbook", cause)
}

/// Takes `cells` from the room that is left for them.
fn spend(room: &mut usize, cells: usize) -> Result<(), String> {
    let too_many = || format!("The workbook passes the limit of {MOST_CELLS} cells. Save only the results.");
    room.checked_sub(cells).map(|left| *room = left).ok_or_else(too_many)
}

pub(super) fn read(bytes: &[u8], archive: &mut Archive, contents: &mut Contents) -> Result<(), String> {
    let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(fault)?;
    let (mut room, mut area) = (MOST_CELLS, MOST_CELLS);
    let mut sheets = workbook.sheets_metadata().to_vec();
    sheets.retain(|sheet| sheet.typ == SheetType::WorkSheet);
    // Any number of sheets can name one part of the archive.
    if sheets.len() > 250 {
        return Err("The workbook passes the limit of 250 sheets.".into());
    }
    for sheet in sheets {
        if sheet.visible != SheetVisible::Visible {
            contents.pass_over(&sheet.name, "is a hidden sheet");
            continue;
        }
        let mut texts = texts(&mut workbook, &sheet.name, &mut room)?;
        if drop_uncomputed(&mut workbook, &sheet.name, &mut texts)? {
            contents
                .note(format!("The formulas in {} were saved without their values.", quoted(&sheet.name)));
        }
        fill_merged(&mut workbook, &sheet.name, &mut texts, &mut room)?;
        let (hidden, count) = (Hidden::in_sheet(archive, &sheet.name).unwrap_or_default(), texts.len());
        let place = |(at, text): ((u32, u32), String)| {
            let cell = Cell::new(&text, (at.0 as usize).saturating_add(1));
            Some(Placed { shown: hidden.shown(at)?, column: at.1 as usize, cell })
        };
        let cells: Vec<Placed> = texts.into_iter().filter_map(place).collect();
        if cells.len() < count {
            contents.note(format!("The hidden rows and columns of {} are left out.", quoted(&sheet.name)));
        }
        add_blocks(contents, &sheet.name, cells, &mut area)?;
    }
    Ok(())
}

fn texts(workbook: &mut Workbook, sheet: &str, room: &mut usize) -> Result<Texts, String> {
    let (mut reader, mut texts) = (workbook.worksheet_cells_reader(sheet).map_err(fault)?, Texts::new());
    while let Some((cell, style)) = reader.next_cell_with_style_id().map_err(fault)? {
        spend(room, 1)?;
        let mut text = text(cell.get_value());
        if reader.styles().get(style).is_some_and(shows_percent)
            && let Ok(value) = text.parse::<f64>()
        {
            // Moving the point keeps the digits.
            text = shortest(format!("{value}e2").parse().unwrap_or(value)) + "%";
        }
        texts.extend((!text.is_empty()).then(|| (cell.get_position(), text)));
    }
    Ok(texts)
}

/// A percent sign in quotes, or after a backslash, is only printed.
fn shows_percent(style: &Style) -> bool {
    let code = style.number_format.as_ref().map_or("", |format| &format.format_code);
    code.split('"').step_by(2).any(|part| part.replace("\\%", "").contains('%'))
}

/// A library that writes formulas saves 0 for them all, and a spreadsheet computes them on opening.
fn drop_uncomputed(workbook: &mut Workbook, sheet: &str, texts: &mut Texts) -> Result<bool, String> {
    let (mut reader, mut formulas) = (workbook.worksheet_cells_reader(sheet).map_err(fault)?, Vec::new());
    while let Some(cell) = reader.next_formula().map_err(fault)? {
        formulas.extend((!cell.get_value().is_empty()).then(|| cell.get_position()));
    }
    let is_zero = |at| texts.get(at).is_none_or(|text: &String| text.trim_end_matches('%') == "0");
    let is_uncomputed = !formulas.is_empty() && formulas.iter().all(is_zero);
    formulas.iter().filter(|_| is_uncomputed).for_each(|at| _ = texts.remove(at));
    Ok(is_uncomputed)
}

/// A merged cell stands in each of its rows.
fn fill_merged(
    workbook: &mut Workbook,
    sheet: &str,
    texts: &mut Texts,
    room: &mut usize,
) -> Result<(), String> {
    let last = texts.last_key_value().map_or(0, |last| last.0.0);
    for merged in workbook.merge_cells_by_sheet_name(sheet).map_err(fault)? {
        let Some(text) = texts.get(&merged.start).cloned() else { continue };
        for row in (merged.start.0..=merged.end.0.min(last)).skip(1) {
            spend(room, 1)?;
            texts.insert((row, merged.start.1), text.clone());
        }
    }
    Ok(())
}

fn add_blocks(
    contents: &mut Contents,
    sheet: &str,
    cells: Vec<Placed>,
    area: &mut usize,
) -> Result<(), String> {
    let (row, column) = (|placed: &Placed| placed.shown.0, |placed: &Placed| placed.shown.1);
    let strips = parted(cells, row).into_iter().flat_map(|band| parted(band, column));
    for cells in strips.flat_map(|strip| parted(strip, row)) {
        let leftmost = cells.iter().min_by_key(|placed| column(placed)).unwrap_or(&cells[0]);
        let width = cells.iter().map(|placed| column(placed) - column(leftmost) + 1).max().unwrap_or(1);
        let mut rows = Vec::new();
        for level in cells.chunk_by(|a, b| row(a) == row(b)) {
            spend(area, width)?;
            let mut cells = vec![Cell::new("", level[0].cell.line); width];
            level.iter().for_each(|placed| cells[column(placed) - column(leftmost)] = placed.cell.clone());
            rows.push(cells);
        }
        if contents.blocks.len() == MOST_PARTS {
            return Err(too_many_parts());
        }
        let block = Block { sheet: sheet.into(), left: leftmost.column, rows };
        contents.arrays.extend(block.array());
        contents.blocks.push(block);
    }
    Ok(())
}

fn text(value: &DataRef) -> String {
    let short = |text: &str| plain(&text[..text.floor_char_boundary(100)]).trim().into();
    match value {
        DataRef::Int(value) => value.to_string(),
        DataRef::Float(value) => shortest(*value),
        DataRef::String(text) => short(text),
        DataRef::SharedString(text) => short(text),
        DataRef::Bool(value) => value.to_string(),
        DataRef::Error(error) => error.to_string(),
        DataRef::Empty => String::new(),
        _ => "a date".into(),
    }
}

/// The groups of cells that an empty row, or an empty column, parts.
fn parted(mut cells: Vec<Placed>, place: impl Fn(&Placed) -> usize) -> Vec<Vec<Placed>> {
    cells.sort_by_key(&place);
    cells.chunk_by(|a, b| place(b) - place(a) <= 1).map(<[_]>::to_vec).collect()
}
