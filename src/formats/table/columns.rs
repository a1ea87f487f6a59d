//! Which column holds what: the user's word first, then the headings and the cells under them.

use super::words::{self, Match};
use super::{Answer, Reading, Role, Side, Table, matrix, numbers};
use crate::formats::Settings;
use crate::formats::text::quoted;
use crate::model::{Error, Result};

/// The role of each column. Until [`Columns::check`] passes, several may claim the same one.
pub(super) struct Columns {
    pub roles: Vec<Role>,
    /// The columns that the user gave a role.
    given: Vec<usize>,
}

impl Columns {
    pub fn guess(table: &Table, settings: &Settings) -> Result<Self> {
        let width = table.headings.len();
        let mut claims: Vec<_> = (0..width).map(|column| claim(table, column, settings)).collect();
        let mut roles = vec![Role::Ignore; width];
        let mut given = Vec::new();
        for assignment in if table.second { &settings.client_column } else { &settings.column } {
            let (column, role) = (find(table, &assignment.column)?, assignment.role);
            let together = |other: Role| {
                Role::POSITIONS.iter().any(|pair| pair.contains(&role) && pair.contains(&other))
            };
            let displaces = |other: Role| {
                other == role || (role.is_position() && other.is_position() && !together(other))
            };
            for claim in &mut claims {
                claim.take_if(|(other, _)| displaces(*other));
            }
            (claims[column], roles[column]) = (None, role);
            given.push(column);
        }
        let mut best = [None; Role::Ignore as usize];
        for &(role, fit) in claims.iter().flatten() {
            best[role as usize] = best[role as usize].max(Some(fit));
        }
        for (column, claim) in claims.into_iter().enumerate() {
            if let Some((role, _)) = claim.filter(|&(role, fit)| best[role as usize] == Some(fit)) {
                roles[column] = role;
                // Any name will do, so the first is taken without asking.
                best[role as usize].take_if(|_| role == Role::Name);
            }
        }
        Ok(Self { roles, given })
    }

    pub fn of(&self, role: Role) -> Option<usize> {
        self.roles.iter().position(|&other| other == role)
    }

    /// The kind of point that the columns describe, if only one.
    pub fn side(&self) -> Option<Side> {
        match (self.of(Role::Cost).or(self.of(Role::Capacity)), self.of(Role::Demand)) {
            (Some(_), None) => Some(Side::Facilities),
            (None, Some(_)) => Some(Side::Clients),
            _ => None,
        }
    }

    /// Drops the roles that mean nothing in a table of one kind of point.
    pub fn keep_to(&mut self, side: Side) {
        for (column, role) in self.roles.iter_mut().enumerate() {
            let is_idle = match role {
                Role::Cost | Role::Capacity => side == Side::Clients,
                Role::Demand => side == Side::Facilities,
                Role::Type => !self.given.contains(&column),
                _ => false,
            };
            if is_idle {
                *role = Role::Ignore;
            }
        }
    }

    /// Asks about a role that is claimed twice or a position that is unclear, and gives the columns of x and y.
    pub fn check(&self, table: &Table, is_alone: bool, reading: &mut Reading) -> Result<[usize; 2]> {
        let answer = |column: usize| Answer::Column {
            second: table.second,
            role: self.roles[column],
            column,
            heading: &table.headings[column],
        };
        let mut choose = |what: &str, rivals: &[usize]| {
            let names: Vec<String> = rivals.iter().map(|&column| table.column_name(column)).collect();
            let question = format!("The {what} could be in {}. Which should be used?", names.join(" or "));
            reading.ask(question, &rivals.iter().copied().map(answer).collect::<Vec<_>>())
        };
        for &role in self.roles.iter().filter(|&&role| role != Role::Ignore) {
            let rivals: Vec<usize> =
                (0..self.roles.len()).filter(|&column| self.roles[column] == role).take(12).collect();
            if rivals.len() > 1 {
                return Err(choose(role.word(), &rivals));
            }
        }
        let pairs = Role::POSITIONS.iter().filter_map(|&[x, y]| Some([self.of(x)?, self.of(y)?]));
        match pairs.collect::<Vec<_>>().as_slice() {
            [] => Err(self.ask_for_position(table, is_alone, reading)),
            // A cell with both angles beside a column for each only repeats them.
            [pair] => Ok(*pair),
            [pair, ..] if self.roles[pair[0]] == Role::Longitude => Ok(*pair),
            pairs => Err(choose("position", &pairs.iter().map(|pair| pair[0]).collect::<Vec<_>>())),
        }
    }

    fn ask_for_position(&self, table: &Table, is_alone: bool, reading: &mut Reading) -> Error {
        let cause = match self.roles.iter().find(|role| role.is_position()) {
            Some(role) => {
                format!("There is a column for {}, but none for the other coordinate.", role.word())
            }
            None if table.header_row == 0 => "The table has no headings.".to_owned(),
            None => format!("No heading in row {} names a coordinate.", table.header_row),
        };
        let mut answers = vec![Answer::AnyColumns { second: table.second }];
        if is_alone && matrix::is_possible(table) {
            answers.extend([Side::Facilities, Side::Clients].map(Answer::MatrixRows));
        }
        reading.ask(format!("{cause} Which columns hold x and y, or latitude and longitude?"), &answers)
    }

    pub fn note_unused(&self, table: &Table, reading: &mut Reading) {
        let is_unused =
            |&column: &usize| self.roles[column] == Role::Ignore && table.cells(column).next().is_some();
        let names: Vec<String> =
            (0..self.roles.len()).filter(is_unused).take(7).map(|column| table.column_name(column)).collect();
        if !names.is_empty() {
            let more = if names.len() > 6 { " and more" } else { "" };
            reading.note(&format!("Not used: {}{more}.", names[..names.len().min(6)].join(", ")));
        }
    }
}

/// The role that a column's heading suggests, if its cells bear that out.
fn claim(table: &Table, column: usize, settings: &Settings) -> Option<(Role, Match)> {
    let heading = &table.headings[column];
    let cells = || table.cells(column);
    let is_kind = |cell: &str| !cell.contains(char::is_numeric) && side_named(cell, settings).is_some();
    if words::is_type_heading(heading) {
        return cells().any(is_kind).then_some((Role::Type, Match::Exact));
    }
    let claim = words::role_of(heading);
    let names = |side| cells().any(|cell| side_named(cell, settings) == Some(side));
    let is_name = matches!(claim, Some((Role::Name, Match::Exact | Match::Partial)));
    if !is_name
        && cells().all(|cell| is_kind(cell) && !cell.contains(' '))
        && names(Side::Facilities)
        && names(Side::Clients)
    {
        return Some((Role::Type, Match::Hint));
    }
    match claim? {
        // In GeoJSON the geometry gives the position, whatever the properties say.
        (role, _) if role.is_position() && table.separator.is_none() && column > 1 => None,
        (Role::Name, _) | (_, Match::Exact) => claim,
        (Role::LatLon, _) if cells().any(|cell| numbers::position(cell).is_some()) => claim,
        (Role::LatLon, _) => Some((Role::Name, Match::Hint)),
        // "Demand class" and "cost centre" hold words.
        _ => claim.filter(|_| cells().any(|cell| cell.contains(char::is_numeric))),
    }
}

/// The kind of point that a cell of the type column names.
pub(super) fn side_named(cell: &str, settings: &Settings) -> Option<Side> {
    let is_in = |list: &[String]| list.iter().any(|word| word.eq_ignore_ascii_case(cell));
    if is_in(&settings.facility_type) {
        Some(Side::Facilities)
    } else if is_in(&settings.client_type) {
        Some(Side::Clients)
    } else {
        words::side_of(cell)
    }
}

fn find(table: &Table, column: &str) -> Result<usize> {
    let width = table.headings.len();
    let number = column.trim_start_matches('#').parse().ok().filter(|number| (1..=width).contains(number));
    let by_number = number.map(|number: usize| number - 1);
    let by_heading = table.headings.iter().position(|heading| heading.eq_ignore_ascii_case(column));
    let found = if column.starts_with('#') { by_number.or(by_heading) } else { by_heading.or(by_number) };
    found.ok_or_else(|| {
        Error::invalid(format!(
            "There is no column {}. Give a heading, or a number from 1 to {width}.",
            quoted(column)
        ))
    })
}
