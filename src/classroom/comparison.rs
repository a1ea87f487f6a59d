//! The chart that compares answers to one problem.

use serde::Deserialize;
use tsify::Tsify;

use crate::model::Instance;
use crate::story::chart::{Chart, Style};
use crate::story::scene::Tone;

/// One algorithm's answer.
#[derive(Deserialize, Tsify)]
pub(crate) struct Contender {
    /// A letter or two, which the table beside the chart explains.
    pub label: String,
    pub cost: f64,
    /// Whether the answer bends a constraint, and so is no rival to the others.
    pub bent: bool,
}

/// A column per contender, against the optimum if it is known.
pub(crate) fn chart(contenders: &[Contender], optimum: Option<f64>) -> Chart {
    let mut chart = Chart::new("", "Cost");
    for (bent, name, style, tone) in [
        (false, "Keeps every constraint", Style::Blocks, Tone::Accent),
        (true, "Bends a constraint", Style::Frames, Tone::Warn),
    ] {
        let columns = contenders.iter().zip(1..).filter(|(contender, _)| contender.bent == bent);
        let corners = columns
            .flat_map(|(contender, x)| [[f64::from(x) - 0.3, 0.0], [f64::from(x) + 0.3, contender.cost]]);
        let corners: Vec<[f64; 2]> = corners.collect();
        if !corners.is_empty() {
            chart.series(name, style, tone, corners);
        }
    }
    if let Some(optimum) = optimum {
        chart.series(
            "Optimum",
            Style::Dashed,
            Tone::Optimum,
            vec![[0.3, optimum], [contenders.len() as f64 + 0.7, optimum]],
        );
    }
    chart.notes =
        contenders.iter().zip(1..).map(|(it, x)| ([f64::from(x), it.cost], it.label.clone())).collect();
    chart.finish(&Instance::default(), false);
    chart
}
