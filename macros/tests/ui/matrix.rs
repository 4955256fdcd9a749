use knotsmith::matrix;

fn main() {
    let _ = matrix!();
    let _ = matrix!(opne, degree = 3);
    let _ = matrix!(open, degree = 3.0);
    let _ = matrix!(open, degree = 3, span = 0);
    let _ = matrix!(open, degree = 3, derivative = 4);
    let _ = matrix!(open, degree = 3, form = inverse);
    let _ = matrix!(hermite, degree = 4);
    let _ = matrix!(clamped, degree = 3, points = 3, span = 0);
    let _ = matrix!(clamped, degree = 3, points = 5, span = 2);
    let _ = matrix!(clamped, degree = 3, points = 5);
    let _ = matrix!(knots, degree = 1, knots = [0, 2, 1, 3], span = 0);
    let _ = matrix!(knots, degree = 1, knots = [0, 1/0, 2, 3], span = 0);
}
