//! A long run of every algorithm on hostile instances: `npm run soak`.

use std::panic::{AssertUnwindSafe, catch_unwind};

use fastrand::Rng;

use super::every_algorithm::fixed;
use super::{assert_tells, solved};
use crate::clock;
use crate::model::{Client, Facility, Improvement, Instance, Metric, Options, Start};
use crate::registry;

/// A run that takes this many seconds counts as a hang.
const PATIENCE: f64 = 10.0;

fn pick<T: Copy>(random: &mut Rng, choices: &[T]) -> T {
    choices[random.u32(0..choices.len() as u32) as usize]
}

/// An instance at any scale from 1e-6 to 1e9, often degenerate, and often infeasible until it is fixed.
fn instance(random: &mut Rng) -> Instance {
    const SCALES: [f64; 8] = [1e-6, 1e-3, 1.0, 1.0, 1.0, 1e3, 1e6, 1e9];
    let metric = pick(
        random,
        &[Metric::Euclidean, Metric::Euclidean, Metric::Manhattan, Metric::Haversine, Metric::Matrix],
    );
    let length =
        if metric == Metric::Haversine { pick(random, &[1e-3, 80.0]) } else { pick(random, &SCALES) };
    let amount = pick(random, &SCALES);
    let price = length * amount * pick(random, &[0.0, 1e-3, 0.3, 1.0, 3.0, 10.0, 1e3]);
    let price = if price > 0.0 { price.clamp(1e-9, 1e13) } else { price };
    // Few distinct values make ties and stacks; one makes everything equal.
    let mut sampler = |levels: &[u32]| {
        let (levels, mut own) = (pick(random, levels), random.fork());
        move || match levels {
            0 => own.f64().max(1e-5),
            1 => 1.0,
            _ => f64::from(own.u32(0..levels)) / f64::from(levels - 1),
        }
    };
    let (mut x, mut y) = (sampler(&[0, 0, 0, 3, 11]), sampler(&[0, 0, 1, 3, 11]));
    let (mut cost, mut share, mut demand) =
        (sampler(&[0, 1, 4]), sampler(&[0, 1, 4]), sampler(&[0, 1, 5, 5]));

    let clients: Vec<Client> = (0..pick(random, &[1, 2, 3, 5, 8, 12, 20]))
        .map(|_| Client::new(length * x(), length * y(), 4.0 * amount * demand()))
        .collect();
    let total: f64 = clients.iter().map(|client| client.demand).sum();
    let shares: Vec<f64> = (0..random.u32(1..=9)).map(|_| share()).collect();
    let per_share =
        total * pick(random, &[0.9, 1.0, 1.0, 1.1, 1.5, 3.0, 10.0]) / shares.iter().sum::<f64>().max(0.1);
    let unlimited = pick(random, &[0.0, 0.0, 0.0, 0.3, 1.0]);
    let facility = |share: &f64| {
        Facility::new(
            length * x(),
            length * y(),
            price * cost(),
            (random.f64() >= unlimited).then_some(share * per_share),
        )
    };
    let facilities: Vec<Facility> = shares.iter().map(facility).collect();
    let row = |_| clients.iter().map(|_| length * y()).collect();
    Instance {
        metric,
        distances: (metric == Metric::Matrix).then(|| facilities.iter().map(row).collect()),
        k: Some(random.u32(1..=9)),
        budget: Some(
            facilities.iter().map(|facility| facility.cost).sum::<f64>()
                * pick(random, &[0.3, 0.5, 0.8, 1.0]),
        ),
        min_load: Some((total * pick(random, &[0.0, 0.1, 0.2, 0.3, 0.5, 1.0])).floor()),
        facilities,
        clients,
        ..Instance::default()
    }
}

fn options(random: &mut Rng, guide: &crate::story::guide::Guide) -> Options {
    Options {
        problem: Some(pick(random, guide.problems)),
        epsilon: pick(random, &[None, Some(0.05), Some(0.45)]),
        start: pick(random, &[None, Some(Start::Random), Some(Start::LpRounding)]),
        seed: Some(random.u32(..)),
        improvement: pick(random, &[None, Some(Improvement::First)]),
        scaled: random.bool(),
        alpha: pick(random, &[None, Some(0.55), Some(1.0)]),
        all_alphas: random.u32(0..4) == 0,
        swap_size: pick(random, &[None, Some(2)]),
        with_optimum: random.bool(),
        ..Options::new(guide.id)
    }
}

/// Each seed makes one instance, for the next algorithm in turn. Returns a line for each that fails.
fn failures(seeds: std::ops::Range<u64>) -> Vec<String> {
    let only = std::env::var("SOAK_ONLY").ok();
    let guides: Vec<_> = registry::all().map(registry::Algorithm::guide).collect();
    let run = |seed: u64| {
        let guide = guides[seed as usize % guides.len()];
        if only.as_ref().is_some_and(|only| !only.split(',').any(|id| id == guide.id)) {
            return None;
        }
        let mut random = Rng::with_seed(seed);
        let (mut instance, options) = (instance(&mut random), options(&mut random, guide));
        // At its limit this algorithm takes seconds, so only some of its runs go that far.
        if guide.id == "few-clients" && random.u32(0..100) > 0 {
            instance.clients.truncate(3);
            instance.distances.iter_mut().flatten().for_each(|row| row.truncate(3));
        }
        let start = clock::seconds();
        let outcome = catch_unwind(AssertUnwindSafe(|| {
            let (instance, options) = fixed(instance, options);
            solved(&instance, &options);
            if random.u32(0..4) == 0 {
                assert_tells(&instance, &options);
            }
        }));
        (outcome.is_err() || clock::seconds() - start > PATIENCE)
            .then(|| format!("{} at seed {seed}", guide.id))
    };
    seeds.filter_map(run).collect()
}

/// `SOAK_SEEDS=FIRST..END` chooses the seeds, and `SOAK_ONLY=ID,ID` the algorithms.
#[test]
#[ignore = "takes minutes"]
fn soak() {
    let chosen = std::env::var("SOAK_SEEDS").ok().and_then(|seeds| {
        let (first, end) = seeds.split_once("..")?;
        Some(first.parse().ok()?..end.parse().ok()?)
    });
    let seeds = chosen.unwrap_or(0..140_000);
    let failures = failures(seeds.clone());
    assert!(failures.is_empty(), "{} of the seeds {seeds:?} fail:\n{}", failures.len(), failures.join("\n"));
}
