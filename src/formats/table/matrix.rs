//! A labelled distance matrix. Costs, capacities, demands and positions may stand in its margins.

use super::numbers::{self, Numbers};
use super::words::{self, Match};
use super::{Reading, Role, Row, Side, Table};
use crate::formats::Settings;
use crate::model::{Client, Error, Facility, Instance, Metric, Result};

/// The role of a row or column that holds something other than distances.
fn margin(label: &str) -> Option<Role> {
    match words::role_of(label) {
        _ if words::is_total(label) => Some(Role::Ignore),
        _ if label.eq_ignore_ascii_case("supply") => Some(Role::Capacity),
        Some((role @ (Role::X | Role::Y | Role::Cost | Role::Capacity | Role::Demand), Match::Exact)) => {
            Some(role)
        }
        _ => None,
    }
}

pub(super) fn is_corner(cell: &str) -> bool {
    cell.is_empty() || words::is_distance(cell)
}

/// Whether the rows and the columns name the same points, in the same order.
pub(super) fn is_square(headings: &[String], rows: &[Row]) -> bool {
    let is_point = |label: &&str| !label.is_empty() && margin(label).is_none();
    let across = || headings.iter().skip(1).map(String::as_str).filter(is_point);
    across().count() > 1 && across().eq(rows.iter().map(|row| row.cell(0)).filter(is_point))
}

fn is_wordy(table: &Table, column: usize) -> bool {
    let cells = || table.cells(column).filter(|cell| !numbers::is_missing(cell));
    cells().next().is_some() && !cells().any(|cell| cell.contains(char::is_numeric))
}

/// The rows or the columns of a matrix.
#[derive(Default)]
struct Axis<'a> {
    /// The index and label of each point.
    points: Vec<(usize, &'a str)>,
    margins: Vec<(Role, usize)>,
}

impl<'a> Axis<'a> {
    /// The rows, then the columns.
    fn both(table: &'a Table) -> [Self; 2] {
        let mut axes = [Self::default(), Self::default()];
        let rows = table.rows.iter().map(|row| row.cell(0)).enumerate().map(|label| (0, label));
        let columns = table.headings.iter().map(String::as_str).enumerate().skip(1);
        let columns =
            columns.filter(|&(column, label)| !label.is_empty() || table.cells(column).next().is_some());
        for (axis, (index, label)) in rows.chain(columns.map(|label| (1, label))) {
            let is_remarks = axis == 1 && !axes[1].points.is_empty() && is_wordy(table, index);
            match margin(label).or(is_remarks.then_some(Role::Ignore)) {
                Some(role) => axes[axis].margins.push((role, index)),
                None => axes[axis].points.push((index, label)),
            }
        }
        axes
    }

    fn margin(&self, role: Role) -> Option<usize> {
        self.margins.iter().find(|margin| margin.0 == role).map(|margin| margin.1)
    }

    /// The kind of point that all the labels name.
    fn side(&self) -> Option<Side> {
        let side = words::side_of(self.points.first()?.1)?;
        self.points.iter().all(|(_, label)| words::side_of(label) == Some(side)).then_some(side)
    }

    /// The kind of point that the margins describe, which is that of the other axis.
    fn described(&self) -> Option<Side> {
        let has = |role| self.margin(role).is_some();
        let facilities = (has(Role::Cost) || has(Role::Capacity)).then_some(Side::Facilities);
        facilities.or(has(Role::Demand).then_some(Side::Clients))
    }
}

/// Whether there are labels around a block of numbers.
pub(super) fn is_possible(table: &Table) -> bool {
    let [rows, columns] = Axis::both(table);
    let is_numeric = |&(column, _): &(usize, &str)| table.cells(column).any(numbers::is_numeric);
    table.header_row > 0
        && !rows.points.is_empty()
        && !columns.points.is_empty()
        && columns.points.iter().all(is_numeric)
}

/// Whether the table can hardly be a list of points.
pub(super) fn recognises(table: &Table, settings: &Settings) -> bool {
    if settings.matrix_rows.is_some() || !settings.column.is_empty() || table.separator.is_none() {
        return settings.matrix_rows.is_some();
    }
    let [rows, columns] = Axis::both(table);
    let corner = table.headings.first().map_or("", String::as_str);
    let is_position = |heading: &String| {
        words::role_of(heading).is_some_and(|(role, fit)| role.is_position() && fit > Match::Hint)
    };
    let is_likely = if table.headings.iter().any(is_position) {
        words::is_distance(corner) && rows.described().is_some()
    } else {
        // A blank corner over row numbers is the index column of a data frame.
        let is_index = || corner.is_empty() && table.cells(0).all(numbers::is_numeric);
        let is_pair_list = || columns.points.iter().any(|(_, label)| words::is_distance(label));
        (is_corner(corner) && !is_index() && !is_pair_list())
            || rows.described().is_some()
            || columns.side().is_some()
    };
    is_square(&table.headings, &table.rows) || (is_likely && is_possible(table))
}

pub(super) fn read(table: &Table, reading: &mut Reading) -> Result<Instance> {
    reading.format = "distance matrix";
    let axes = Axis::both(table);
    let is_square = is_square(&table.headings, &table.rows);
    let side = side_of_rows(table, &axes, is_square, reading);
    reading.tables.push(table.preview(Some(side), &[]));
    table.check_rows(reading)?;
    if axes.iter().any(|axis| axis.points.is_empty()) {
        return Err(Error::invalid(
            "A distance matrix needs names down its first column and along its top row.",
        ));
    }
    if let Some(column) = axes[1].margin(Role::Ignore) {
        reading.note(&format!(
            "Columns that hold no distances were left out, such as {}.",
            table.column_name(column)
        ));
    }
    let [facility_axis, client_axis] = if side == Side::Facilities { [0, 1] } else { [1, 0] };
    let sizes = [facility_axis, client_axis].map(|axis| axes[axis].points.len());
    Instance::check_size(sizes[0], sizes[1])?;

    let numbers = Numbers::survey(table, &(1..table.headings.len()).collect::<Vec<_>>())?;
    let mut matrix = Matrix { table, axes: &axes, is_square, numbers, reading };
    let mut instance = Instance { metric: Metric::Matrix, ..table.base.clone() };
    let [x, y, cost, capacity] =
        [Role::X, Role::Y, Role::Cost, Role::Capacity].map(|role| matrix.margin(facility_axis, role));
    let (x, y, cost, capacity) = (x?, y?, cost?, capacity?);
    for (i, (_, label)) in axes[facility_axis].points.iter().enumerate() {
        let (name, cost) = (table.name(label), cost[i].unwrap_or_default());
        instance.facilities.push(Facility { name, x: x[i], y: y[i], cost, capacity: capacity[i] });
    }
    let [x, y, demand] = [Role::X, Role::Y, Role::Demand].map(|role| matrix.margin(client_axis, role));
    let (x, y, demand) = (x?, y?, demand?);
    for (j, (_, label)) in axes[client_axis].points.iter().enumerate() {
        instance.clients.push(Client {
            name: table.name(label),
            x: x[j],
            y: y[j],
            demand: demand[j].unwrap_or_default(),
        });
    }
    let mut distances = vec![Vec::new(); sizes[0]];
    for (i, row) in distances.iter_mut().enumerate() {
        for j in 0..sizes[1] {
            row.push(if side == Side::Facilities { matrix.distance(i, j) } else { matrix.distance(j, i) }?);
        }
    }
    Ok(Instance { distances: Some(distances), ..instance })
}

fn side_of_rows(table: &Table, [rows, columns]: &[Axis; 2], is_square: bool, reading: &mut Reading) -> Side {
    let corner = table.headings.first().and_then(|corner| corner.split(['/', '\\']).next());
    let by_margins = columns.described().or(rows.described().map(Side::other));
    let by_labels = || corner.and_then(words::side_of).or(rows.side()).or(columns.side().map(Side::other));
    let side = reading.settings.matrix_rows.or(by_margins).or_else(by_labels).unwrap_or(Side::Facilities);
    reading.note(&if is_square {
        "The table is a distance matrix, and every point is both a facility and a client.".to_owned()
    } else {
        format!(
            "The table was read as a distance matrix, with {} as rows and {} as columns.",
            side.word(),
            side.other().word()
        )
    });
    side
}

struct Matrix<'a> {
    table: &'a Table,
    axes: &'a [Axis<'a>; 2],
    is_square: bool,
    numbers: Numbers<'a>,
    reading: &'a mut Reading,
}

impl<'a> Matrix<'a> {
    /// The cell where a point of one axis meets a row or column of the other.
    fn crossing(&self, axis: usize, point: usize, other: usize) -> (&'a Row, usize) {
        let own = self.axes[axis].points[point].0;
        if axis == 0 { (&self.table.rows[own], other) } else { (&self.table.rows[other], own) }
    }

    /// One value for each point of an axis.
    fn margin(&mut self, axis: usize, role: Role) -> Result<Vec<Option<f64>>> {
        let count = self.axes[axis].points.len();
        // Where both axes hold the same points, either margin describes them.
        let axes = [axis, if self.is_square { 1 - axis } else { axis }];
        let found = axes.into_iter().find_map(|axis| Some((axis, self.axes[1 - axis].margin(role)?)));
        let Some((axis, margin)) = found.filter(|&(axis, _)| self.axes[axis].points.len() == count) else {
            return Ok(vec![if role.is_position() { None } else { self.reading.fill(role, &[]) }; count]);
        };
        let value = |point| {
            let (row, column) = self.crossing(axis, point, margin);
            match (role, row.cell(column)) {
                (Role::X | Role::Y | Role::Capacity, "") => Ok(None),
                (Role::Capacity, cell) if numbers::is_unlimited(cell) => Ok(None),
                (Role::X | Role::Y, _) => self.numbers.get(row, column, self.reading).map(Some),
                _ => self.numbers.quantity(row, column, self.reading).map(Some),
            }
        };
        (0..count).map(value).collect()
    }

    /// A square matrix may leave out its diagonal, and one of its halves.
    fn distance(&mut self, down: usize, across: usize) -> Result<f64> {
        let cell = |down, across: usize| self.crossing(0, down, self.axes[1].points[across].0);
        let (mut row, mut column) = cell(down, across);
        let [rows, columns] = self.axes.each_ref().map(|axis| axis.points.len());
        if self.is_square && rows == columns && numbers::is_missing(row.cell(column)) {
            if down == across {
                return Ok(0.0);
            }
            (row, column) = cell(across, down);
        }
        self.numbers.quantity(row, column, self.reading)
    }
}
