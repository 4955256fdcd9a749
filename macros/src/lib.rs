//! The procedural macros of knotsmith.
