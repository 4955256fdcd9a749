//! Splines and Bézier curves, against exact arithmetic, scipy's values and closed forms.

knotsmith::basis!(Degree9, degree = 9);
knotsmith::basis!(Degree15, degree = 15);

/// Calls `$function(marker, …)` with the marker of a degree known at run time.
macro_rules! with_degree {
    ($degree:expr, $function:ident($($argument:expr),*)) => {
        match $degree {
            0 => $function(knotsmith::Degree::<0>, $($argument),*),
            1 => $function(knotsmith::Degree::<1>, $($argument),*),
            2 => $function(knotsmith::Degree::<2>, $($argument),*),
            3 => $function(knotsmith::Degree::<3>, $($argument),*),
            4 => $function(knotsmith::Degree::<4>, $($argument),*),
            5 => $function(knotsmith::Degree::<5>, $($argument),*),
            6 => $function(knotsmith::Degree::<6>, $($argument),*),
            7 => $function(knotsmith::Degree::<7>, $($argument),*),
            8 => $function(<crate::Degree9 as knotsmith::DegreeMarker>::Lower::default(), $($argument),*),
            9 => $function(crate::Degree9, $($argument),*),
            degree => panic!("no marker of degree {degree}"),
        }
    };
}

mod accuracy;
mod batches;
mod cancellation;
mod conditioning;
mod constrained;
mod conversions;
mod drawn;
mod dynamic;
mod edits;
mod fitting;
mod fitting_laws;
mod geometry;
mod geometry_laws;
mod interop;
mod laps;
mod macros;
mod monotone;
mod pitfalls;
mod queries;
mod query_laws;
mod routes;
mod support;
mod vectors;
