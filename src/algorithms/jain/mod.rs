//! Jain and Vazirani: the primal-dual algorithm.
