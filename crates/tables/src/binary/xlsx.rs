//! The sheets of a workbook, as blocks of cells that touch. A formula gives the value that was saved with it.

use super::{Block, Contents, MOST_PARTS, damaged, too_many_parts};
use crate::array::shortest;
use crate::table::Cell;
use crate::text::plain;
use calamine::{DataRef, Reader, SheetType, Xlsx};
use std::io::Cursor;

/// The most cells in a workbook, and in the rectangles round its blocks.
const MOST_CELLS: usize = 500_000;

/// A cell, after its column.
type Placed = (usize, Cell);

fn fault(cause: impl std::fmt::Display) -> String {
    damaged("workbook", cause)
}

pub(super) fn read(bytes: &[u8], contents: &mut Contents) -> Result<(), String> {
    let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(fault)?;
    let too_many = || format!("The workbook passes the limit of {MOST_CELLS} cells. Save only the results.");
    let (mut seen, mut area) = (0, 0);
    let sheets = workbook.sheets_metadata().iter().filter(|sheet| sheet.typ == SheetType::WorkSheet);
    let sheets: Vec<String> = sheets.map(|sheet| sheet.name.clone()).collect();
    // Any number of sheets can name one part of the archive.
    if sheets.len() > 250 {
        return Err("The workbook passes the limit of 250 sheets.".into());
    }
    for sheet in sheets {
        let (mut reader, mut cells) = (workbook.worksheet_cells_reader(&sheet).map_err(fault)?, Vec::new());
        while let Some(cell) = reader.next_cell().map_err(fault)? {
            seen += 1;
            if seen > MOST_CELLS {
                return Err(too_many());
            }
            let ((row, column), text) = (cell.get_position(), text(cell.get_value()));
            cells.extend(
                (!text.is_empty())
                    .then(|| (column as usize, Cell::new(&text, (row as usize).saturating_add(1)))),
            );
        }
        let (row, column) = (|cell: &Placed| cell.1.line, |cell: &Placed| cell.0);
        let strips = parted(cells, row).into_iter().flat_map(|band| parted(band, column));
        for cells in strips.flat_map(|strip| parted(strip, row)) {
            let (left, right) =
                cells.iter().map(column).fold((usize::MAX, 0), |(a, b), k| (a.min(k), b.max(k)));
            let (top, width) = (row(&cells[0]), right - left + 1);
            let lines = top..=row(&cells[cells.len() - 1]);
            area += width.saturating_mul(lines.clone().count()).min(MOST_CELLS + 1);
            if area > MOST_CELLS {
                return Err(too_many());
            } else if contents.blocks.len() == MOST_PARTS {
                return Err(too_many_parts());
            }
            let mut rows: Vec<Vec<Cell>> = lines.map(|line| vec![Cell::new("", line); width]).collect();
            for (column, cell) in cells {
                let row = cell.line - top;
                rows[row][column - left] = cell;
            }
            let block = Block { sheet: sheet.clone(), left, rows };
            contents.arrays.extend(block.array());
            contents.blocks.push(block);
        }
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
