//! Aardal, van den Berg, Gijswijt and Li: at most k facilities.

use crate::registry::Algorithm;

pub(crate) static ALGORITHMS: &[&dyn Algorithm] = &[];
