//! The one adapter around minilp.
