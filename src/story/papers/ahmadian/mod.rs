//! Ahmadian and Swamy: lower-bounded facility location.

use crate::registry::Algorithm;

pub(crate) static ALGORITHMS: &[&dyn Algorithm] = &[];
