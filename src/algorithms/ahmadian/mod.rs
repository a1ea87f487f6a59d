//! Ahmadian and Swamy: lower-bounded facility location.
