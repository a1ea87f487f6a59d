//! Tables: CSV, TSV and pasted cells, as lists of points or as a distance matrix.

mod columns;
mod frame;
mod matrix;
mod numbers;
mod points;
mod split;
mod words;
pub(super) mod write;

use super::reading::{Answer, Preview, Reading, Row};
use super::settings::{Role, Side};
use super::text::{one_line, quoted};
use crate::model::{Error, Instance, Result};
pub(super) use frame::parse;

pub(super) const MAX_ROWS: usize = 50_000;
const PREVIEW_ROWS: usize = 6;
const PREVIEW_COLUMNS: usize = 60;

/// Rows of data under their headings.
#[derive(Clone, Default)]
pub(super) struct Table {
    /// One for each column, blank where the file has none.
    pub headings: Vec<String>,
    pub header_row: usize,
    pub rows: Vec<Row>,
    /// What parts the cells; nothing in GeoJSON.
    pub separator: Option<u8>,
    /// The settings that the file carries, in an instance with no points.
    pub base: Instance,
    /// See [`Reading::source`].
    pub source: String,
    /// Whether this is the second table of a pair.
    pub second: bool,
}

pub(super) fn read(mut tables: Vec<Table>, reading: &mut Reading) -> Result<Instance> {
    for (index, table) in tables.iter_mut().enumerate() {
        table.second = index > 0;
        let skipped =
            if table.second { &reading.settings.skip_client_row } else { &reading.settings.skip_row };
        table.rows.retain(|row| !skipped.contains(&row.number));
    }
    match tables.as_slice() {
        [table] if matrix::recognises(table, &reading.settings) => matrix::read(table, reading),
        [_] | [_, _] => points::read(&tables, reading),
        _ => {
            Err(Error::invalid("There are more than two tables. Give one of facilities and one of clients."))
        }
    }
}

impl Row {
    fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", String::as_str)
    }

    fn filled(&self) -> impl Iterator<Item = &str> {
        self.cells.iter().map(String::as_str).filter(|cell| !cell.is_empty())
    }

    /// The number of cells, not counting blank ones at the end.
    fn extent(&self) -> usize {
        self.cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1)
    }

    fn count_numbers(&self) -> usize {
        self.filled().filter(|cell| numbers::is_numeric(cell)).count()
    }
}

impl Table {
    fn cells(&self, column: usize) -> impl Iterator<Item = &str> {
        self.rows.iter().map(move |row| row.cell(column)).filter(|cell| !cell.is_empty())
    }

    /// `column 5 ("cost")`.
    fn column_name(&self, column: usize) -> String {
        match self.headings[column].as_str() {
            "" => format!("column {}", column + 1),
            heading => format!("column {} ({})", column + 1, quoted(heading)),
        }
    }

    fn place(&self, row: &Row, column: usize) -> String {
        format!("Row {}, {}", row.number, self.column_name(column))
    }

    /// An error in one cell, which leaving out its row would get past.
    fn fault(&self, row: &Row, column: usize, cause: &str, reading: &mut Reading) -> Error {
        reading.ask(format!("{}: {cause}.", self.place(row, column)), &[self.skip(row)])
    }

    fn skip(&self, row: &Row) -> Answer<'static> {
        Answer::SkipRow { second: self.second, row: row.number }
    }

    /// Refuses a table with no data, or with a row whose cells have slipped from under their headings.
    fn check_rows(&self, reading: &mut Reading) -> Result<()> {
        if self.rows.is_empty() {
            return Err(Error::invalid("The table has headings, but no rows of data."));
        }
        let width = self.headings.len();
        let some_fit = self.rows.iter().any(|row| row.cells.len() <= width);
        let is_split_number = |pair: &[String]| {
            self.separator == Some(b',') && numbers::is_numeric(&pair.join(",")) && !pair[0].is_empty()
        };
        let slipped = |row: &&Row| {
            row.extent() > width
                || (some_fit && row.cells.len() > width && row.cells.windows(2).any(is_split_number))
        };
        let Some(row) = self.rows.iter().find(slipped) else { return Ok(()) };
        let question = format!(
            "Row {} has {} cells, but there are {width} headings. A name or number that holds the separator needs quotes.",
            row.number,
            row.cells.len()
        );
        Err(reading.ask(question, &[self.skip(row)]))
    }

    fn name(&self, cell: &str) -> Option<String> {
        let name = if self.separator.is_some() { words::unguarded(cell) } else { cell };
        Some(one_line(name, usize::MAX).trim().to_owned()).filter(|name| !name.is_empty())
    }

    fn preview(&self, side: Option<Side>, roles: &[Role]) -> Preview {
        let cut =
            |cells: &[String]| cells.iter().take(PREVIEW_COLUMNS).map(|cell| one_line(cell, 40)).collect();
        // The last rows too, since a table of both kinds usually ends with its clients.
        let hidden = PREVIEW_ROWS / 2..self.rows.len().saturating_sub(PREVIEW_ROWS / 2);
        let shown =
            self.rows.iter().enumerate().filter(|(index, _)| hidden.len() < 2 || !hidden.contains(index));
        Preview {
            side,
            header_row: self.separator.map(|_| self.header_row),
            headings: cut(&self.headings),
            roles: roles.to_vec(),
            rows: shown.map(|(_, row)| Row { number: row.number, cells: cut(&row.cells) }).collect(),
            row_count: self.rows.len(),
            column_count: self.headings.len(),
        }
    }
}
