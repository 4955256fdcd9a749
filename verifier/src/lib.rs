//! Finds spline tables in text and checks them.
