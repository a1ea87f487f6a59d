//! Every tolerance. Each is relative: to the numbers compared, or to the instance's scale.

/// Two computed numbers this close, relative to their size, are a tie.
pub(crate) const TIE: f64 = 1e-9;
/// An LP variable in [0, 1] this close to an end is at that end.
pub(crate) const FRACTION: f64 = 1e-7;
/// How far a check or the verifier lets one side pass the other, relative to their size.
pub(crate) const CHECK: f64 = 1e-7;
/// What rounding can leave of zero, relative to the instance's scale.
pub(crate) const NOISE: f64 = 1e-12;

/// `a <= b`, counting a tie.
pub(crate) fn at_most(a: f64, b: f64) -> bool {
    a <= b || (a.is_finite() && b.is_finite() && a - b <= TIE * a.abs().max(b.abs()))
}

/// `a < b`, by more than a tie.
pub(crate) fn less(a: f64, b: f64) -> bool {
    !at_most(b, a)
}

pub(crate) fn tied(a: f64, b: f64) -> bool {
    at_most(a, b) && at_most(b, a)
}

/// Whether `lhs <= rhs` stands as a check, where `noise` is what counts as zero in their unit.
pub(crate) fn holds(lhs: f64, rhs: f64, noise: f64) -> bool {
    lhs.is_finite() && lhs - rhs <= CHECK * lhs.abs().max(rhs.abs()) + noise
}

/// What counts as zero on one instance, in each unit.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Noise {
    /// Of demand, load or capacity.
    pub amount: f64,
    /// Of a cost per unit of demand.
    pub distance: f64,
    /// Of a total cost.
    pub cost: f64,
}

impl Noise {
    pub(super) fn new(total_demand: f64, longest: f64, dearest: f64) -> Self {
        Self {
            amount: NOISE * total_demand,
            distance: NOISE * longest,
            cost: NOISE * (total_demand * longest + dearest),
        }
    }
}
