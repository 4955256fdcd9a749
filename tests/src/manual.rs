//! The manual's pages, so that each Rust block in them runs as a doctest.
//!
//! `.ci/manual.py` runs the other blocks, and fails if a page with Rust is missing here.

macro_rules! pages {
    ($($name:ident = $path:literal;)*) => {$(
        #[doc = include_str!(concat!("../../", $path))]
        mod $name {}
    )*};
}

pages! {
    readme = "README.md";
    generator_readme = "generator/README.md";
    macros_readme = "macros/README.md";
    runtime_readme = "runtime/README.md";
    verifier_readme = "verifier/README.md";
    getting_started = "docs/getting-started.md";
    splines = "docs/guides/splines.md";
    formulas = "docs/reference/formulas.md";
    wpilib = "docs/reference/wpilib.md";
    errata = "docs/background/errata.md";
    bspline_guide = "docs/background/bspline-guide.md";
    geometry = "docs/guides/geometry.md";
    fitting = "docs/guides/fitting.md";
    control = "docs/guides/control.md";
    emit = "docs/guides/emit.md";
    interop = "docs/reference/interop.md";
    io = "docs/guides/io.md";
    linkages =  "docs/guides/linkages.md";
    orientation = "docs/guides/orientation.md";
    resample = "docs/guides/resample.md";
    rotations = "docs/guides/rotations.md";
    sample = "docs/guides/sample.md";
    smoothing = "docs/guides/smoothing.md";
    tables = "docs/reference/tables.md";
    timing = "docs/guides/timing.md";
    verify = "docs/guides/verify.md";
}
