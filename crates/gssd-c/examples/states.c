/* One state with its uncertainty, a failure, and an isobar as arrays. */
#include <stdio.h>
#include <stdlib.h>

#include "gssd.h"

enum { POINTS = 4 };

static void check(int32_t status, const GssdError *error) {
    if (status != GSSD_OK) {
        fprintf(stderr, "%s\n", error->message);
        exit(EXIT_FAILURE);
    }
}

int main(void) {
    GssdError error = {.size = sizeof error};
    GssdSubstance *toluene;
    check(gssd_by_name("toluene", &toluene, &error), &error);

    GssdState state = {.size = sizeof state};
    GssdUncertainty uncertainty = {.size = sizeof uncertainty};
    check(gssd_at(toluene, GSSD_PAIR_T_P, 300.0, 1e5, &state, &error), &error);
    check(gssd_uncertainty(toluene, GSSD_PAIR_T_P, 300.0, 1e5, GSSD_PROPERTY_RHO, &uncertainty, &error), &error);
    printf("%s: rho = %.2f +- %.2f kg/m3 (%s)\n", gssd_code_name(state.phase), state.rho, uncertainty.absolute,
           gssd_code_name(uncertainty.basis));

    /* The last point is outside the standard's range, which costs the others nothing. */
    double t[POINTS] = {300, 400, 500, 800}, p[POINTS] = {1e5, 1e5, 1e5, 1e5}, rho[POINTS], cp[POINTS];
    int32_t properties[] = {GSSD_PROPERTY_RHO, GSSD_PROPERTY_CP}, statuses[POINTS], warnings[POINTS];
    double *values[] = {rho, cp};
    int32_t status =
        gssd_batch(toluene, GSSD_PAIR_T_P, POINTS, t, p, 2, properties, values, statuses, warnings, NULL, &error);
    if (status != GSSD_INCOMPLETE) check(status, &error);
    for (int i = 0; i < POINTS; i++) {
        if (statuses[i] == GSSD_OK) {
            printf("%.0f K: rho = %.2f kg/m3, cp = %.0f J/(kg*K)\n", t[i], rho[i], cp[i]);
        } else {
            printf("%.0f K: %s\n", t[i], gssd_status_message(statuses[i]));
        }
    }

    gssd_free(toluene);
    return EXIT_SUCCESS;
}
