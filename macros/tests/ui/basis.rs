knotsmith::basis!(pub TooHigh, degree = 16);
knotsmith::basis!(Negative, degree = -1);
knotsmith::basis!(Misspelt, order = 9);
knotsmith::basis!(Twice, degree = 8, degree = 9);
knotsmith::basis!(Missing);
knotsmith::basis!(degree = 9);

fn main() {
    // A marker with a mistake adds no error where it is used.
    let _ = knotsmith::BSpline::open(TooHigh, [0.0; 20], 0.0, 1.0);
}
