//! Finds the table among what surrounds it: titles, comments, units, totals, and a second table.

use super::{Reading, Role, Row, Table, matrix, numbers, split, words};
use crate::formats::json;
use crate::formats::text::{plain_number, quoted};
use crate::model::{Error, Result};

/// How many rows are tried as headings.
const TOP_ROWS: usize = 50;

/// The table in a text, or the two that it holds one above the other.
pub(in crate::formats) fn parse(text: &str, reading: &mut Reading) -> Result<Vec<Table>> {
    let separator = split::separator(text);
    let mut blank = Table { separator: Some(separator), source: reading.source.clone(), ..Table::default() };
    let mut rows = Vec::new();
    for row in split::rows(text, separator)? {
        if !take_setting(&row, &mut blank)? && !is_comment(&row) {
            rows.push(row);
        }
    }
    if rows.iter().all(|row| row.extent() < 2) {
        return Err(Error::invalid(
            "This is not a table with two or more columns, nor JSON, GeoJSON, TSPLIB, OR-Library or Klose–Görtz.",
        ));
    }

    let (start, has_header) = match reading.settings.header_row {
        None => find_start(&rows),
        Some(0) => (0, false),
        Some(number) => {
            let start = rows.iter().position(|row| row.number == number);
            (
                start.ok_or_else(|| {
                    Error::invalid(format!("Row {number} is empty, so it cannot hold the headings."))
                })?,
                true,
            )
        }
    };
    if start > 0 {
        reading
            .note(&format!("The table starts at row {}; what is above it was left out.", rows[start].number));
    }
    let mut rows = rows.split_off(start);
    if !has_header {
        let headings = vec![String::new(); rows.iter().map(Row::extent).max().unwrap_or(0)];
        return Ok(vec![Table { headings, rows, ..blank }]);
    }

    let first = rows[0].cells.clone();
    let has_title = |rows: &[Row], at: usize| at > 1 && rows[at - 1].filled().count() == 1;
    let mut wordy = (1..rows.len()).filter(|&at| rows[at].count_numbers() == 0).take(TOP_ROWS);
    let second =
        wordy.find(|&at| names_position(&rows[at]) && (rows[at].cells != first || has_title(&rows, at)));
    let below = second.map(|at| {
        let titled = has_title(&rows, at);
        let below = rows.split_off(at);
        rows.truncate(at - usize::from(titled));
        below
    });
    Ok([rows].into_iter().chain(below).map(|rows| headed(rows, blank.clone(), reading)).collect())
}

/// Reads a row such as `# k,3`, in which an export keeps what is not a point.
fn take_setting(row: &Row, table: &mut Table) -> Result<bool> {
    let (Some(key), 2) = (row.cell(0).strip_prefix("# "), row.extent()) else { return Ok(false) };
    let value = row.cell(1);
    let number = || plain_number(value, row.number);
    match key {
        "name" => table.base.name = table.name(value),
        "metric" => table.base.metric = json::keyword(value)?,
        "unit_cost" => table.base.unit_cost = number()?,
        "k" => table.base.k = Some(json::parse(value, "k")?),
        "budget" => table.base.budget = Some(number()?),
        "min_load" => table.base.min_load = Some(number()?),
        _ => return Ok(false),
    }
    Ok(true)
}

fn is_comment(row: &Row) -> bool {
    row.extent() == 1 && (row.cell(0).starts_with("# ") || row.cell(0).starts_with("sep="))
}

/// Whether the row reads as the headings of a list of points.
fn names_position(row: &Row) -> bool {
    if row.count_numbers() > row.extent() / 2 || row.filled().any(|cell| numbers::position(cell).is_some()) {
        return false;
    }
    let roles: Vec<Role> = row.filled().filter_map(words::role_of).map(|(role, _)| role).collect();
    let is_pair =
        |[x, y]: &[Role; 2]| roles.contains(x) && roles.contains(y) && (x != y || row.count_numbers() == 0);
    row.extent() > 1 && Role::POSITIONS.iter().any(is_pair)
}

/// The index of the table's first row, and whether that holds headings.
fn find_start(rows: &[Row]) -> (usize, bool) {
    let top = &rows[..rows.len().min(TOP_ROWS)];
    // Of two rows of headings, the upper names groups and has gaps.
    let headings = (0..top.len()).take_while(|&at| at == 0 || top[at - 1].count_numbers() < 2);
    let named = headings.filter(|&at| names_position(&top[at]));
    if let Some(at) = crate::order::least(named, |&at| -(top[at].filled().count() as f64)) {
        return (at, true);
    }
    let extents = crate::order::ascending(top.iter().map(Row::extent), |&extent| extent as f64);
    let usual = extents[extents.len() / 2].max(2);
    let at = top.iter().position(|row| row.extent() >= usual || row.count_numbers() > 1).unwrap_or(0);
    let row = &rows[at];
    let is_text = row.count_numbers() == 0 && row.filled().all(|cell| numbers::position(cell).is_none());
    (at, is_text || matrix::is_corner(row.cell(0)) || matrix::is_square(&row.cells, &rows[at + 1..]))
}

fn headed(mut rows: Vec<Row>, blank: Table, reading: &mut Reading) -> Table {
    let header = rows.remove(0);
    rows.retain(|row| row.cells != header.cells);
    let is_units = |row: &Row| {
        let is_short =
            |cell: &str| cell.chars().count() < 12 && !cell.contains(|letter: char| letter.is_ascii_digit());
        let is_measure = |column: usize| {
            words::role_of(header.cell(column))
                .is_some_and(|(role, _)| !matches!(role, Role::Name | Role::Type))
        };
        let labels_measure = (0..header.cells.len())
            .any(|column| is_measure(column) && !numbers::is_missing(row.cell(column)));
        labels_measure && row.count_numbers() == 0 && row.filled().all(is_short)
    };
    if rows.len() > 1 && is_units(&rows[0]) {
        reading.note(&format!("Row {} looks like units, so it was left out.", rows.remove(0).number));
    }
    if let Some(row) = rows.pop_if(|row| row.filled().next().is_some_and(words::is_total)) {
        let label = quoted(row.filled().next().unwrap_or_default());
        reading.note(&format!("Row {} ({label}) looks like a sum, so it was left out.", row.number));
    }
    Table { headings: header.cells, header_row: header.number, rows, ..blank }
}
