//! The generic marks that a scene is made of.
//!
//! Marks stand on points of the instance, not on coordinates, so they follow a dragged point. The page
//! animates a mark from the step before if a mark there has the same `key`. The legend is the distinct
//! `meaning`s on screen.

use serde::Serialize;
use tsify::Tsify;

use crate::model::{Point, tolerance};
use crate::number::num;

/// A colour, by role. The page chooses the shades for its theme.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Tsify)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Tone {
    #[default]
    Neutral,
    /// What the step is about.
    Accent,
    /// Opened, gained or satisfied.
    Good,
    /// Closed, lost or over a limit.
    Bad,
    /// Undecided or fractional.
    Warn,
    /// Of the optimal solution.
    Optimum,
    /// The colour of the n-th cluster or group.
    Group(usize),
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Tsify)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Emphasis {
    /// No part of the instance on screen: only a trace is drawn, so that it can still be edited.
    Absent,
    Faded,
    #[default]
    Normal,
    Focus,
}

/// A square, filled as far as the facility is open.
#[derive(Clone, Debug, Default, Serialize, Tsify)]
pub(crate) struct FacilityMark {
    /// From 0 to 1.
    pub open: f64,
    pub tone: Tone,
    pub emphasis: Emphasis,
    /// A few characters of plain text beside the name: "62%".
    pub note: Option<String>,
    pub gauge: Option<Gauge>,
    /// Struck out: closed by this step, or ruled out.
    pub crossed: bool,
}

/// A disc, with area by demand.
#[derive(Clone, Debug, Default, Serialize, Tsify)]
pub(crate) struct ClientMark {
    pub tone: Tone,
    pub emphasis: Emphasis,
    /// A few characters of plain text beside the name.
    pub note: Option<String>,
    /// A ring around the disc, and what it means: "Cluster centre".
    pub ring: Option<&'static str>,
    /// Where the client has slid to. Links to the client follow it.
    pub moved_to: Option<Point>,
    /// The demand to draw, if not the client's own.
    pub demand: Option<f64>,
}

/// A small bar under a facility.
#[derive(Clone, Debug, Serialize, Tsify)]
pub(crate) struct Gauge {
    pub value: f64,
    /// The value at the bar's end.
    pub full: f64,
    pub ticks: Vec<Tick>,
    pub tone: Tone,
    /// "Load against capacity".
    pub meaning: &'static str,
}

/// A labelled mark on a scale: "u", "5u", "budget".
#[derive(Clone, Debug, Serialize, Tsify)]
pub(crate) struct Tick {
    pub at: f64,
    pub label: String,
}

impl Tick {
    pub fn new(at: f64, label: impl Into<String>) -> Self {
        Self { at, label: label.into() }
    }
}

/// A point of a derived instance. Tokens at one point are set side by side above it.
#[derive(Clone, Debug, Serialize, Tsify)]
pub(crate) struct Token {
    pub key: String,
    pub at: Point,
    pub shape: Shape,
    pub filled: bool,
    /// A few characters of plain text.
    pub note: Option<String>,
    pub tone: Tone,
    pub emphasis: Emphasis,
    pub meaning: &'static str,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Tsify)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Shape {
    Triangle,
    InvertedTriangle,
    Diamond,
}

/// An end of a link: a point, or the key of a token.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Tsify)]
#[serde(untagged)]
pub(crate) enum Anchor {
    Point(Point),
    Token(String),
}

impl<P: Into<Point>> From<P> for Anchor {
    fn from(point: P) -> Self {
        Self::Point(point.into())
    }
}

#[derive(Clone, Debug, Serialize, Tsify)]
pub(crate) struct Link {
    /// By default the stroke and both ends. Give two arrows one key to swing the first into the second.
    pub key: String,
    pub from: Anchor,
    pub to: Anchor,
    pub stroke: Stroke,
    /// The demand carried, which sets the width. With none the line is thin.
    pub amount: Option<f64>,
    /// A few characters of plain text at the middle.
    pub note: Option<String>,
    pub tone: Tone,
    pub emphasis: Emphasis,
    pub meaning: &'static str,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Tsify)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Stroke {
    Solid,
    Dashed,
    /// Straight, with a head: a pointer, such as the edge of a tree.
    Arrow,
    /// Curved, with a head, and dots that travel along it on arrival: demand on the move.
    Transfer,
}

/// All that lies within a unit cost of a point.
#[derive(Clone, Debug, Serialize, Tsify)]
pub(crate) struct Disc {
    pub key: String,
    pub at: Point,
    /// In the unit of `Network::cost`.
    pub radius: f64,
    /// Only a dashed outline, with no fill.
    pub outline: bool,
    pub tone: Tone,
    pub emphasis: Emphasis,
    pub meaning: &'static str,
}

/// A soft shape around some points.
#[derive(Clone, Debug, Serialize, Tsify)]
pub(crate) struct Region {
    pub key: String,
    pub members: Vec<Point>,
    /// Only a dashed outline, a little wider, so that it can enclose filled regions.
    pub outline: bool,
    /// A word or two of plain text: "dense".
    pub note: Option<String>,
    pub tone: Tone,
    pub emphasis: Emphasis,
    pub meaning: &'static str,
}

/// The chainable setters that all marks share.
macro_rules! styled {
    ($($mark:ty),*) => {$(
        #[allow(dead_code, reason = "every mark has both setters, whether or not a story uses each")]
        impl $mark {
            pub fn tone(&mut self, tone: Tone) -> &mut Self {
                self.tone = tone;
                self
            }

            pub fn emphasis(&mut self, emphasis: Emphasis) -> &mut Self {
                self.emphasis = emphasis;
                self
            }
        }
    )*};
}
styled!(FacilityMark, ClientMark, Token, Link, Disc, Region);

impl Gauge {
    /// A load against a capacity, in the warning colour once past it. An unlimited facility has none.
    pub fn of_load(load: f64, capacity: f64) -> Option<Self> {
        let over = tolerance::less(capacity, load);
        (capacity.is_finite() && capacity > 0.0).then(|| Self {
            value: load,
            full: capacity.max(load),
            ticks: if over { vec![Tick::new(capacity, num(capacity))] } else { Vec::new() },
            tone: if over { Tone::Bad } else { Tone::Neutral },
            meaning: "Load against capacity",
        })
    }
}

impl Anchor {
    pub(super) fn key(&self) -> String {
        match self {
            Self::Point(point) => super::text::name(*point).to_string(),
            Self::Token(key) => key.clone(),
        }
    }
}
