/* Answers each line of the file `calls`. What precedes this gives `real` and the list `SPANS`. */
#include <stdio.h>

typedef void span(const real *, real, real *);
static span *const spans[] = {SPANS};

int main(void)
{
    FILE *calls = fopen("calls", "r");
    size_t which, count;
    double tau, x;
    while (fscanf(calls, "%zu %zu %lf", &which, &count, &tau) == 3) {
        real points[52], out[2];
        for (size_t i = 0; i < 2 * count && fscanf(calls, "%lf", &x) == 1; ++i) {
            points[i] = (real)x;
        }
        spans[which](points, (real)tau, out);
        printf("%.17g %.17g\n", (double)out[0], (double)out[1]);
    }
    return fclose(calls);
}
