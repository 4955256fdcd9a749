//! Exact spline tables.
