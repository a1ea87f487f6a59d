//! From text to rows of cells, with the separator found by trial.

use std::borrow::Cow;

use super::{MAX_ROWS, Row, numbers, words};
use crate::formats::text::check_values;
use crate::model::{Error, Result};
use crate::number::num;

/// In order of preference, since a comma or a space may well be inside a cell.
const SEPARATORS: [u8; 5] = [b'\t', b';', b'|', b',', b' '];
const SAMPLE_BYTES: usize = 100_000;
const SAMPLE_ROWS: usize = 50;

/// The separator under which the top of the text has the most numbers and known headings.
pub(super) fn separator(text: &str) -> u8 {
    let end = (0..=text.len().min(SAMPLE_BYTES)).rfind(|&end| text.is_char_boundary(end)).unwrap_or(0);
    let sense = |separator: u8| {
        let rows = records(&text[..end], separator, SAMPLE_ROWS).unwrap_or_default();
        let cells = rows.iter().filter(|row| row.cells.len() > 1).flat_map(Row::filled);
        let worth = |cell: &str| match words::role_of(cell) {
            _ if numbers::is_numeric(cell) => 1,
            _ if numbers::position(cell).is_some() => 2,
            Some((_, words::Match::Exact)) => 2,
            _ => 0,
        };
        cells.map(worth).sum::<u32>()
    };
    crate::order::least(SEPARATORS, |&separator| -f64::from(sense(separator))).unwrap_or(b',')
}

/// The rows that hold anything, with each cell trimmed.
pub(super) fn rows(text: &str, separator: u8) -> Result<Vec<Row>> {
    check_values(text.bytes().filter(|&byte| byte == separator).count())?;
    let rows = records(text, separator, MAX_ROWS + 1)?;
    if rows.len() > MAX_ROWS {
        return Err(Error::too_large(format!(
            "The table is over the limit of {} rows.",
            num(MAX_ROWS as f64)
        )));
    }
    // An open quote takes in the following rows without complaint.
    let is_row = |line: &str| line.bytes().filter(|&byte| byte == separator).count() > 1;
    let swallows = |cell: &String| {
        separator != b' '
            && cell.lines().skip(1).any(is_row)
            && is_row(cell.lines().next().unwrap_or_default())
    };
    let last_is_open = |row: &&Row| {
        let quotes = text.lines().skip(row.number - 1).map(|line| line.matches('"').count()).sum::<usize>();
        quotes % 2 == 1 && row.cells.iter().any(|cell| cell.contains('\n'))
    };
    match rows.iter().find(|row| row.cells.iter().any(swallows)).or(rows.last().filter(last_is_open)) {
        Some(row) => Err(Error::invalid(format!("Row {} opens a quote that it does not close.", row.number))),
        None => Ok(rows),
    }
}

fn records(text: &str, separator: u8, most: usize) -> Result<Vec<Row>> {
    // A quote counts only straight after a separator, but people type a space there.
    let [tight, loose] = ["", " "].map(|gap| format!("{}{gap}\"", char::from(separator)));
    let text = if text.contains(&tight) { Cow::from(text) } else { text.replace(&loose, &tight).into() };
    let mut reader = csv::ReaderBuilder::new()
        .delimiter(separator)
        .has_headers(false)
        .flexible(true)
        .from_reader(text.as_bytes());
    let mut record = csv::ByteRecord::new();
    let mut rows = Vec::new();
    while rows.len() < most
        && reader
            .read_byte_record(&mut record)
            .map_err(|_| Error::internal("Text in memory could not be read."))?
    {
        let (line, start) = record.position().map_or((1, 0), |at| (at.line() as usize, at.byte() as usize));
        let number = line + text.bytes().skip(start).take_while(|&byte| byte == b'\n').count();
        let cells = record.iter().filter(|cell| separator != b' ' || !cell.is_empty());
        let row = Row {
            number,
            cells: cells.map(|cell| String::from_utf8_lossy(cell).trim().to_owned()).collect(),
        };
        // Blank rows, and the rules of a table drawn in text.
        if !row.filled().all(|cell| cell.bytes().all(|byte| b"-:=+".contains(&byte))) {
            rows.push(row);
        }
    }
    Ok(rows)
}
