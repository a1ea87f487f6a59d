//! The volume algorithm of Barahona and Anbil: subgradient steps along a running average.

use super::market::Market;

/// Given the facilities' values, marks those to open and returns a lower bound on their total value.
pub(super) type Choose<'a> = &'a mut dyn FnMut(&[f64], &mut [bool]) -> f64;

/// A climb towards the prices with the best bound.
#[derive(Clone, Debug)]
pub(super) struct Ascent {
    /// The best bound so far.
    pub bound: f64,
    /// The prices, per unit of demand, that give it.
    pub prices: Vec<f64>,
    /// Each facility's value at those prices.
    pub values: Vec<f64>,
    /// The facilities that open at those prices.
    pub chosen: Vec<bool>,
    /// How often each facility opened of late: an estimate of the fractional optimum.
    pub opening: Vec<f64>,
    /// The running average of the share of each client's demand that goes unserved.
    direction: Vec<f64>,
    /// The share of the way to the target that a step aims to go.
    stride: f64,
    steps: usize,
    failures: usize,
    trial: Trial,
}

#[derive(Clone, Debug)]
struct Trial {
    prices: Vec<f64>,
    values: Vec<f64>,
    chosen: Vec<bool>,
    unserved: Vec<f64>,
}

impl Ascent {
    pub fn new(prices: &[f64], facility_count: usize) -> Self {
        let (values, chosen) = (vec![0.0; facility_count], vec![false; facility_count]);
        let direction = vec![0.0; prices.len()];
        Self {
            bound: f64::NEG_INFINITY,
            prices: prices.to_vec(),
            values: values.clone(),
            chosen: chosen.clone(),
            opening: values.clone(),
            direction: direction.clone(),
            stride: 0.5,
            steps: 0,
            failures: 0,
            trial: Trial { prices: prices.to_vec(), values, chosen, unserved: direction },
        }
    }

    /// The facilities' total takings if every client were served exactly.
    pub fn offered(&self, market: &Market) -> f64 {
        dot(&self.prices, &market.demands)
    }

    /// Tries one more set of prices, aiming at a bound of `target`. Only `facilities` may open.
    pub fn step(&mut self, market: &mut Market, facilities: &[usize], target: f64, choose: Choose) {
        let norm: f64 = self.direction.iter().zip(&market.demands).map(|(share, d)| share * share * d).sum();
        let length = if norm > 1e-20 * market.network.total_demand() {
            self.stride * (target - self.bound) / norm
        } else {
            0.0
        };
        let trial = &mut self.trial;
        for ((trial, price), share) in trial.prices.iter_mut().zip(&self.prices).zip(&self.direction) {
            *trial = price + length * share;
        }
        market.evaluate(&trial.prices, facilities, &mut trial.values);
        let bound = dot(&trial.prices, &market.demands) + choose(&trial.values, &mut trial.chosen);
        trial.unserved.copy_from_slice(&market.demands);
        for &facility in facilities.iter().filter(|&&facility| trial.chosen[facility]) {
            market.sales(facility, |client, amount| trial.unserved[client.0] -= amount);
        }
        let agreement = dot(&trial.unserved, &self.direction);

        self.steps += 1;
        let weight = (1.0 / self.steps as f64).max(0.1);
        for ((share, unserved), demand) in self.direction.iter_mut().zip(&trial.unserved).zip(&market.demands)
        {
            *share += weight * (unserved / demand.max(f64::MIN_POSITIVE) - *share);
        }
        for (opening, &chosen) in self.opening.iter_mut().zip(&trial.chosen) {
            *opening += weight * (f64::from(u8::from(chosen)) - *opening);
        }

        if bound > self.bound {
            self.bound = bound;
            std::mem::swap(&mut self.prices, &mut trial.prices);
            std::mem::swap(&mut self.values, &mut trial.values);
            std::mem::swap(&mut self.chosen, &mut trial.chosen);
            self.failures = 0;
            if agreement >= 0.0 {
                self.stride = (self.stride * 1.2).min(2.0);
            }
        } else {
            self.failures += 1;
            if self.failures >= 4 {
                self.stride *= 0.66;
                self.failures = 0;
            }
        }
    }
}

/// In four lanes, so that the additions do not wait for each other.
fn dot(a: &[f64], b: &[f64]) -> f64 {
    let ((a, a_rest), (b, b_rest)) = (a.as_chunks::<4>(), b.as_chunks::<4>());
    let mut lanes = [a_rest.iter().zip(b_rest).map(|(a, b)| a * b).sum(), 0.0, 0.0, 0.0];
    for (a, b) in a.iter().zip(b) {
        lanes = std::array::from_fn(|lane| lanes[lane] + a[lane] * b[lane]);
    }
    lanes.iter().sum()
}
