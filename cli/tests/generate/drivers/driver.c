/* Answers each line of the file `calls`. `all.c` gives `real` and the list `EVALUATORS`. */
#include "all.c"

#include <stdio.h>

typedef int evaluator(const real *, size_t, size_t, real, real, real, unsigned, real *);
static evaluator *const evaluators[] = {EVALUATORS};

static const char *refusal(int status)
{
    switch (status) {
    case D0_TOO_FEW_POINTS: return "too few control points";
    case D0_BAD_SPACING: return "the spacing";
    case D0_BAD_DOMAIN: return "the domain";
    case D0_NAN_TIME: return "the time is NaN";
    case D0_BAD_POINT: return "is not finite";
    case D0_OVERFLOW: return "too large";
    default: return "unexpected status";
    }
}

int main(void)
{
    FILE *calls = fopen("calls", "r");
    size_t which, count;
    unsigned derivative;
    double start, spacing, t, x;
    while (fscanf(calls, "%zu %u %zu %lf %lf %lf", &which, &derivative, &count, &start, &spacing, &t) == 6) {
        real points[256], out[2];
        for (size_t i = 0; i < 2 * count && fscanf(calls, "%lf", &x) == 1; ++i) {
            points[i] = (real)x;
        }
        int status = evaluators[which](points, count, 2, (real)start, (real)spacing, (real)t, derivative, out);
        if (status == 0) {
            printf("%.17g %.17g\n", (double)out[0], (double)out[1]);
        } else {
            printf("refused: %s\n", refusal(status));
        }
    }
    return fclose(calls);
}
