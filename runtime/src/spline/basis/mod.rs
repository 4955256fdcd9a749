//! The basis functions: from a degree's tables, or by recursion on any knots.

pub(crate) mod cox_de_boor;
pub(crate) mod degree;
