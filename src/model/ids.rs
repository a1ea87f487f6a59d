//! Typed indices, so that a facility is never used where a client is meant.

use serde::{Deserialize, Serialize};
use tsify::Tsify;
use typed_index_collections::TiVec;

macro_rules! index {
    ($(#[$doc:meta])* $name:ident, $variant:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize, Tsify)]
        pub struct $name(pub usize);

        impl From<usize> for $name {
            fn from(index: usize) -> Self {
                Self(index)
            }
        }

        impl From<$name> for usize {
            fn from(id: $name) -> Self {
                id.0
            }
        }

        impl From<$name> for Point {
            fn from(id: $name) -> Self {
                Self::$variant(id)
            }
        }
    };
}

index!(
    /// A facility's position in its instance, from 0.
    FacilityId,
    Facility
);
index!(
    /// A client's position in its instance, from 0.
    ClientId,
    Client
);

pub(crate) type PerFacility<T> = TiVec<FacilityId, T>;
pub(crate) type PerClient<T> = TiVec<ClientId, T>;

/// A facility or a client of the user's instance.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize, Tsify)]
#[serde(tag = "kind", content = "index", rename_all = "lowercase")]
pub(crate) enum Point {
    Facility(FacilityId),
    Client(ClientId),
}
