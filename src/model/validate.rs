//! What makes an instance well formed, and how large it may be.

use super::{ClientId, Error, FacilityId, Instance, Metric, Point, Result};
use crate::number::{count, num};

/// The largest size of any number, which keeps products of three of them finite.
const LARGEST: f64 = 1e15;
/// The smallest size of a cost, capacity or demand that is not zero, which keeps quotients finite.
const SMALLEST: f64 = 1e-15;

impl Instance {
    pub(crate) const MAX_FACILITIES: usize = 2_000;
    pub(crate) const MAX_CLIENTS: usize = 20_000;
    /// The most facility–client pairs; each has an entry in the cost table.
    pub(crate) const MAX_PAIRS: usize = 4_000_000;

    pub(crate) fn check_size(facilities: usize, clients: usize) -> Result<()> {
        let sizes = [
            (facilities, Self::MAX_FACILITIES, "facilities"),
            (clients, Self::MAX_CLIENTS, "clients"),
            (facilities.saturating_mul(clients), Self::MAX_PAIRS, "facility–client pairs"),
        ];
        match sizes.into_iter().find(|(size, limit, _)| size > limit) {
            Some((size, limit, what)) => Err(Error::too_large(format!(
                "The instance has {} {what}; the limit is {}.",
                num(size as f64),
                num(limit as f64)
            ))),
            None => Ok(()),
        }
    }

    pub(crate) fn check_format(format: &str) -> Result<()> {
        if format == Self::FORMAT {
            return Ok(());
        }
        Err(Error::invalid(format!(
            "The format is \"{format}\", but this version reads \"{}\". \
             A file from a newer Facility Lab needs that version.",
            Self::FORMAT
        )))
    }

    pub(crate) fn validate(&self) -> Result<()> {
        Self::check_format(&self.format)?;
        Self::check_size(self.facilities.len(), self.clients.len())?;
        let settings =
            [("unit_cost", Some(self.unit_cost)), ("budget", self.budget), ("min_load", self.min_load)];
        for (field, value) in settings {
            quantity(value, &|| field.to_owned())?;
        }
        for (i, facility) in self.facilities.iter().enumerate() {
            let point = FacilityId(i).into();
            self.check_position(point, [facility.x, facility.y])?;
            quantity(Some(facility.cost), &|| self.field("cost", point))?;
            quantity(facility.capacity, &|| self.field("capacity", point))?;
        }
        for (j, client) in self.clients.iter().enumerate() {
            let point = ClientId(j).into();
            self.check_position(point, [client.x, client.y])?;
            quantity(Some(client.demand), &|| self.field("demand", point))?;
        }
        self.check_distances()
    }

    fn field(&self, field: &str, point: Point) -> String {
        let kind = if matches!(point, Point::Facility(_)) { "facility" } else { "client" };
        format!("The {field} of {kind} {}", self.name_of(point))
    }

    fn check_position(&self, point: Point, position: [Option<f64>; 2]) -> Result<()> {
        if self.metric == Metric::Matrix && position == [None, None] {
            return Ok(());
        }
        let axes = match self.metric {
            Metric::Haversine => [("longitude (x)", 360.0), ("latitude (y)", 90.0)],
            _ => [("x", LARGEST), ("y", LARGEST)],
        };
        for (value, (axis, limit)) in position.into_iter().zip(axes) {
            let fault = match value {
                Some(value) if value.abs() <= limit => continue,
                Some(value) => format!("is {}, but must be between −{1} and {1}", num(value), num(limit)),
                None => "is missing".to_owned(),
            };
            return Err(Error::invalid(format!("{} {fault}.", self.field(axis, point))));
        }
        Ok(())
    }

    fn check_distances(&self) -> Result<()> {
        let table = match (&self.distances, self.metric == Metric::Matrix) {
            (None, false) => return Ok(()),
            (Some(table), true) => table,
            (None, true) => {
                return Err(Error::invalid("The metric is \"matrix\", but distances is missing."));
            }
            (Some(_), false) => {
                return Err(Error::invalid("distances is given, but the metric is not \"matrix\"."));
            }
        };
        if table.len() != self.facilities.len() {
            return Err(Error::invalid(format!(
                "distances has {}, but needs one for each of {}.",
                count(table.len(), "row", "rows"),
                count(self.facilities.len(), "facility", "facilities")
            )));
        }
        for (i, row) in table.iter().enumerate() {
            let facility = self.name_of(FacilityId(i));
            if row.len() != self.clients.len() {
                return Err(Error::invalid(format!(
                    "The row of distances for {facility} has {}, but needs one for each of {}.",
                    count(row.len(), "entry", "entries"),
                    count(self.clients.len(), "client", "clients")
                )));
            }
            for (j, &distance) in row.iter().enumerate() {
                let what = || format!("The distance from {facility} to {}", self.name_of(ClientId(j)));
                quantity(Some(distance), &what)?;
            }
        }
        Ok(())
    }
}

fn quantity(value: Option<f64>, what: &dyn Fn() -> String) -> Result<()> {
    let Some(value) = value.filter(|&value| value != 0.0 && !(SMALLEST..=LARGEST).contains(&value)) else {
        return Ok(());
    };
    let rule = if value < 0.0 { "cannot be negative" } else { "must be 0 or between 1e-15 and 1e15" };
    Err(Error::invalid(format!("{} is {}, but {rule}.", what(), num(value))))
}
