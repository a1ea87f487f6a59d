//! The built-in instances of `lower-bounded`.

use crate::story::guide::Example;

pub(super) const ALL: &[Example] = &[
    Example {
        id: "three-phases",
        title: "All three phases",
        shows: "The whole chain, with spare clients (A1), a tree (A2) and a supplier that has too few (A3).",
        json: include_str!("../../../../../gallery/lower-bounded/three-phases.json"),
        options: |_| {},
    },
    Example {
        id: "stuck",
        title: "Plain search gets stuck",
        shows: "Add, delete and swap alone stop far above what the reductions find, because the lower bound blocks every good move.",
        json: include_str!("../../../../../gallery/lower-bounded/stuck.json"),
        options: |_| {},
    },
    Example {
        id: "enough-clients",
        title: "Enough after all",
        shows: "A supplier promises more than it has, but A2 closes the gap: the first case of A3.",
        json: include_str!("../../../../../gallery/lower-bounded/enough-clients.json"),
        options: |_| {},
    },
    Example {
        id: "light-cycle",
        title: "A light cycle",
        shows: "Two suppliers point to each other with too few clients left for either, and send them elsewhere.",
        json: include_str!("../../../../../gallery/lower-bounded/light-cycle.json"),
        options: |_| {},
    },
    Example {
        id: "cut-trees",
        title: "Cut trees",
        shows: "With a small α many suppliers keep most of their clients, so A2 cuts a tree and a cycle.",
        json: include_str!("../../../../../gallery/lower-bounded/cut-trees.json"),
        options: |options| options.alpha = Some(0.55),
    },
    Example {
        id: "self-supply",
        title: "Supplying only itself",
        shows: "Two cases that the paper passes over: a delete after the search, and a supply point that serves only its own location.",
        json: include_str!("../../../../../gallery/lower-bounded/self-supply.json"),
        options: |_| {},
    },
    Example {
        id: "every-alpha",
        title: "Every α",
        shows: "The cost rises and falls with α, and the cheapest run wins.",
        json: include_str!("../../../../../gallery/lower-bounded/every-alpha.json"),
        options: |options| options.all_alphas = true,
    },
];
