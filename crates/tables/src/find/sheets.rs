//! The table among the blocks of a workbook's cells.

use super::parts::{joined, likeliest};
use super::row::{Row, Separator};
use super::{delimited, upright};
use crate::array::Array;
use crate::binary::{Block, merged, without_gaps};
use crate::names::is_snr;
use crate::table::{Cell, Table};
use crate::text::quoted;

pub fn find(blocks: &[Block]) -> Result<Table, String> {
    let (blocks, mut candidates, mut fault) =
        (merged(without_gaps(blocks), append_columns), Vec::new(), None);
    for block in &blocks {
        match table_of(block) {
            Ok(Some(Table { columns, notices, .. })) => candidates.push(((block, notices), columns)),
            Ok(None) => {}
            Err(cause) => fault = fault.or(Some(format!("In the sheet {}: {cause}", quoted(&block.sheet)))),
        }
    }
    let chosen = likeliest(candidates);
    if chosen.is_empty() {
        let absent = "No sheet has an SNR and an error rate side by side. A formula counts only if its value \
                      was saved.";
        return Err(fault.unwrap_or(absent.into()));
    }
    let is_used = |block: &&Block| chosen.iter().any(|((used, _), _)| std::ptr::eq(*used, *block));
    let unused: Vec<Array> = blocks.iter().filter(|block| !is_used(block)).filter_map(Block::array).collect();
    let notices: Vec<String> = chosen.iter().flat_map(|((_, own), _)| own.clone()).chain(fault).collect();
    let label =
        |block: &Block| match chosen.iter().filter(|((other, _), _)| other.sheet == block.sheet).count() {
            _ if chosen.len() == 1 => String::new(),
            1 => block.sheet.clone(),
            _ => block.name(),
        };
    let parts = chosen.iter().map(|((block, _), columns)| (label(block), columns.clone()));
    let mut table = Table { notices, ..Table::of_columns(joined(parts.collect()))? };
    Array::leave_out(&unused.iter().collect::<Vec<_>>(), &mut table);
    Ok(table)
}

fn table_of(block: &Block) -> Result<Option<Table>, String> {
    const BETWEEN: Separator = Separator::Mark(b'\t');
    let texts: Vec<String> = block
        .rows
        .iter()
        .map(|cells| cells.iter().take(10).map(|cell| &*cell.text).collect::<Vec<_>>().join(" "))
        .collect();
    // Remarks stand beside a table, under no heading.
    let is_data = |k: usize| {
        block.rows.iter().any(|cells| cells[k].value.is_some())
            || block.rows.iter().take(2).all(|cells| !cells[k].text.is_empty())
    };
    let width = (0..block.rows[0].len()).rfind(|&k| is_data(k)).map_or(1, |last| last + 1);
    let row = |(cells, text): (&Vec<Cell>, _)| {
        let mut row = Row { line: cells[0].line, text, is_comment: false, cells: cells[..width].to_vec() };
        while row.cells.pop_if(|cell| cell.text.is_empty()).is_some() {}
        Some(row).filter(|row| !row.cells.is_empty())
    };
    let rows: Vec<Row> = block.rows.iter().zip(texts.iter().map(String::as_str)).filter_map(row).collect();
    if !rows.iter().any(|row| row.is_data(BETWEEN)) {
        return Ok(None);
    }
    delimited::table(&rows, BETWEEN).map(|table| Some(upright(table)))
}

/// A lone column, or rates with no SNR of their own, go on from the block that they stand level with.
fn append_columns(first: &mut Block, next: &Block) -> bool {
    let only_rates =
        || next.rows.iter().flatten().filter_map(|cell| cell.value).all(|x| (0.0..=1.0).contains(&x));
    let goes_on = first.rows.iter().map(|row| row[0].line).eq(next.rows.iter().map(|row| row[0].line))
        && (next.width() == 1 || (only_rates() && !is_snr(&next.rows[0][0].text)));
    if goes_on {
        first.rows.iter_mut().zip(&next.rows).for_each(|(row, more)| row.extend_from_slice(more));
    }
    goes_on
}
