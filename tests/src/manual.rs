//! The manual's pages, so that each Rust block in them runs as a doctest.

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
    splines = "docs/splines.md";
    formulas = "docs/formulas.md";
    geometry = "docs/geometry.md";
    fitting = "docs/fitting.md";
    control = "docs/control.md";
    emit = "docs/emit.md";
    interop = "docs/interop.md";
    io = "docs/io.md";
    linkages =  "docs/linkages.md";
    orientation = "docs/orientation.md";
    resample = "docs/resample.md";
    rotations = "docs/rotations.md";
    sample = "docs/sample.md";
    smoothing = "docs/smoothing.md";
    tables = "docs/tables.md";
    timing = "docs/timing.md";
    verify = "docs/verify.md";
}
