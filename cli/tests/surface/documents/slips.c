/* The uniform quadratic B-spline, with one entry mistyped. */
static const double basis[3][3] = {{0.5, -1, 0.5}, {-1, 1, 0.5}, {0.5, 0, 0.5}};

double right(double a, double b, double c, double t) {
    return (1 - t) * (1 - t) * a + 2 * (1 - t) * t * b + t * t * c;
}

double wrong_bezier(double a, double b, double c, double d, double t) {
    double s = 1 - t;
    return s * s * s * a + 3 * s * s * t * b + 2 * s * t * t * c + t * t * t * d;
}
