/* Every function of the header, from C. Expected values are the standards' control values, or follow from
 * definitions. The argument is the path of the propane test file. */
#undef NDEBUG
#include <assert.h>
#include <math.h>
#include <pthread.h>
#include <string.h>

#include "gssd.h"

#define NEW(Type, name) Type name = {.size = sizeof name}
#define NEAR(value, expected, tolerance) assert(fabs((value) - (expected)) <= (tolerance))
#define SAME(value, expected) NEAR(value, expected, 1e-9 * fabs((double)(expected)))
#define TEXT(text, expected) assert(strcmp(text, expected) == 0)
#define OK(call) assert((call) == GSSD_OK)
#define FAILS(call, code, words) assert((call) == (code) && error.status == (code) && strstr(error.message, words))

enum { TP = GSSD_PAIR_T_P, T = GSSD_PROPERTY_T, P = GSSD_PROPERTY_P, RHO = GSSD_PROPERTY_RHO, H = GSSD_PROPERTY_H };
enum { CP = GSSD_PROPERTY_CP, MU = GSSD_PROPERTY_MU, LONG = 2500, THREADS = 8 };

static NEW(GssdError, error);
static GssdSubstance *benzene;

static void substances(const char *path) {
    GssdSubstance *found = benzene, *parsed, *shifted;
    FAILS(gssd_by_name("benzen", &found, &error), GSSD_UNKNOWN_SUBSTANCE, "did you mean benzene");
    assert(found == NULL);
    FAILS(gssd_by_name("\xff", &found, &error), GSSD_BAD_INPUT, "UTF-8");
    FAILS(gssd_by_index(gssd_count(), &found, &error), GSSD_UNKNOWN_SUBSTANCE, "index");
    FAILS(gssd_load("absent.toml", &found, &error), GSSD_SUBSTANCE_FILE, "can't read absent.toml");
    FAILS(gssd_parse("text", "format = ", &found, &error), GSSD_SUBSTANCE_FILE, "text:1");

    NEW(GssdInfo, info);
    int32_t has;
    OK(gssd_info(benzene, &info, NULL));
    assert(info.t_range[0] == 280 && info.t_range[1] == 725 && info.p_max == 100e6);
    NEAR(info.molar_mass * info.gas_constant, 8.3145, 1e-3);
    NEAR(info.critical_t, 562.02, 0.01);
    NEAR(info.critical_p, 4.9e6, 0.02e6);
    NEAR(info.critical_rho, 305, 1);
    assert(gssd_has(benzene, MU, &has, NULL) == GSSD_OK && has == 1);
    assert(gssd_has_uncertainty(benzene, GSSD_PROPERTY_U, &has, NULL) == GSSD_OK && has == 0);
    assert(strstr(gssd_aliases(benzene), "\nC6H6") && strstr(gssd_standard(benzene), "GOST"));

    OK(gssd_load(path, &found, NULL));
    OK(gssd_check(found, NULL));
    OK(gssd_parse("copy", gssd_source(found), &parsed, NULL));
    OK(gssd_with_reference(parsed, "IIR", &shifted, NULL));
    gssd_free(found);
    gssd_free(parsed);
    NEW(GssdState, state);
    TEXT(gssd_name(shifted), "propane");
    OK(gssd_at(shifted, GSSD_PAIR_T_Q, 273.15, 0, &state, NULL));
    SAME(state.h, 200e3);
    gssd_free(shifted);
}

static void one_state(void) {
    NEW(GssdState, state);
    OK(gssd_at(benzene, TP, 300, 1e5, &state, NULL));
    assert(state.t == 300 && state.p == 1e5 && state.phase == GSSD_PHASE_LIQUID && !state.warnings && !state.saturated);
    NEAR(state.rho, 871.54, 0.005);
    NEAR(state.h, 37.4e3, 50);
    NEAR(state.s, 2225.6, 0.05);
    NEAR(state.cv, 1216, 0.5);
    NEAR(state.cp, 1740, 0.5);
    NEAR(state.w, 1292.5, 0.05);
    SAME(state.u, state.h - state.p / state.rho);

    double values[3], slope;
    OK(gssd_derivative(benzene, GSSD_PAIR_P_H, 1e5, state.h, H, T, P, &slope, NULL));
    SAME(slope, state.cp);
    int32_t wanted[] = {MU, GSSD_PROPERTY_LAMBDA, RHO};
    OK(gssd_get(benzene, TP, 300, 1e5, 3, wanted, values, NULL, NULL));
    NEAR(values[0], 586.83e-6, 0.005e-6);
    NEAR(values[1], 140.52e-3, 0.005e-3);
    OK(gssd_molar(benzene, TP, 300, 1e5, 3, wanted, values, NULL, NULL));
    NEAR(values[2], 871.54 / 0.078112, 0.2);
    FAILS(gssd_get(benzene, GSSD_PAIR_T_Q, 300, 0.5, 3, wanted, values, NULL, &error), GSSD_NOT_AVAILABLE, "no mu");
    assert(isnan(values[0]) && values[2] > 0);

    int32_t warnings;
    OK(gssd_get(benzene, TP, 281, 90e6, 1, &wanted[2], values, &warnings, NULL));
    assert(warnings == GSSD_WARNING_POSSIBLY_SOLID);

    OK(gssd_at(benzene, GSSD_PAIR_T_Q, 300, 0.5, &state, NULL));
    assert(state.saturated && state.q == 0.5 && isnan(state.cp) && state.warnings == GSSD_WARNING_MISSING_OUTPUT);
    FAILS(gssd_at(benzene, TP, 800, 1e5, &state, &error), GSSD_OUT_OF_RANGE, "T = 800 K");
    assert(error.limit_property == T && error.limit == 725 && isnan(state.rho) && state.phase == 0);

    NEW(GssdSaturation, line);
    NEW(GssdState, vapour);
    OK(gssd_saturation_at_t(benzene, 300, &line, &state, &vapour, NULL));
    NEAR(line.p, 13818, 0.5);
    NEAR(vapour.rho, 0.43610, 0.000005);
    SAME(line.heat_of_vaporisation, vapour.h - state.h);
    SAME(line.dp_dt, line.heat_of_vaporisation / 300 / (1 / vapour.rho - 1 / state.rho));
    OK(gssd_saturation_at_p(benzene, line.p, &line, &state, &vapour, NULL));
    SAME(line.t, 300);
    FAILS(gssd_at(benzene, TP, line.t, line.p, &state, &error), GSSD_ON_SATURATION_LINE, "name a phase");
    FAILS(gssd_saturation_at_t(benzene, 600, &line, &state, &vapour, &error), GSSD_NO_SUCH_STATE, "critical");
}

static void options(void) {
    GssdSubstance *liquid, *anywhere, *zeroed;
    NEW(GssdState, state);
    OK(gssd_in_phase(benzene, GSSD_PHASE_LIQUID, &liquid, NULL));
    assert(gssd_at(liquid, TP, 370, 1e5, &state, NULL) == GSSD_OK && state.warnings == GSSD_WARNING_METASTABLE);
    OK(gssd_extrapolating(benzene, &anywhere, NULL));
    assert(gssd_at(anywhere, TP, 800, 1e5, &state, NULL) == GSSD_OK && state.warnings == GSSD_WARNING_EXTRAPOLATED);
    OK(gssd_with_custom_reference(benzene, TP, 300, 1e5, 5, 7, &zeroed, NULL));
    OK(gssd_at(zeroed, TP, 300, 1e5, &state, NULL));
    SAME(state.h, 5);
    SAME(state.s, 7);
    gssd_free(liquid);
    gssd_free(anywhere);
    gssd_free(zeroed);
}

static void uncertainties(void) {
    NEW(GssdUncertainty, standard);
    NEW(GssdBudget, budget);
    double slope;
    OK(gssd_uncertainty(benzene, TP, 300, 1e5, RHO, &standard, NULL));
    NEAR(standard.percent, 0.10, 0.005);
    NEAR(standard.absolute, 0.87154, 0.00001);
    OK(gssd_budget(benzene, TP, 300, 1e5, RHO, 0.5, 0, &budget, NULL));
    OK(gssd_derivative(benzene, TP, 300, 1e5, RHO, T, P, &slope, NULL));
    SAME(budget.sensitivities[0], slope);
    SAME(budget.contributions[0], -0.5 * slope);
    SAME(budget.combined, hypot(standard.absolute, 0.5 * slope));
    SAME(budget.shares[0], pow(budget.standard / budget.combined, 2));
    assert(!budget.crosses_saturation);

    /* A mixture has no budget. By the lever rule, an uncertainty of h is worth one of q. */
    NEW(GssdPropagation, propagation);
    NEW(GssdSaturation, line);
    NEW(GssdState, liquid);
    NEW(GssdState, vapour);
    OK(gssd_saturation_at_p(benzene, 1e5, &line, &liquid, &vapour, NULL));
    OK(gssd_propagate(benzene, GSSD_PAIR_P_H, 1e5, liquid.h + 1e5, GSSD_PROPERTY_Q, 0, 2e3, &propagation, NULL));
    NEAR(propagation.combined, 2e3 / line.heat_of_vaporisation, 1e-12);

    double t[] = {300, 300}, q[] = {0, 0.5}, values[2];
    int32_t bases[2], statuses[2];
    FAILS(gssd_batch_uncertainty(benzene, GSSD_PAIR_T_Q, 2, t, q, RHO, values, bases, statuses, &error),
          GSSD_INCOMPLETE, "index 1");
    NEAR(values[0], 0.87147, 0.00001);
    assert(bases[0] == standard.basis && !bases[1] && isnan(values[1]) && statuses[1] == GSSD_NOT_AVAILABLE);
}

/* Each thread holds a long array against single calls, on the one shared substance. */
static void *arrays(void *unused) {
    static _Thread_local double t[LONG], p[LONG], rho[LONG], cp[LONG], slopes[LONG];
    static _Thread_local int32_t statuses[LONG], warnings[LONG], phases[LONG];
    NEW(GssdError, error);
    NEW(GssdState, state);
    for (int i = 0; i < LONG; i++) t[i] = 290 + 0.17 * i, p[i] = i == 2000 ? -1 : 6e6;
    FAILS(gssd_batch_derivative(benzene, TP, LONG, t, p, H, T, P, slopes, statuses, &error), GSSD_INCOMPLETE, "2000");
    FAILS(gssd_batch(benzene, TP, LONG, t, p, 2, (int32_t[]){RHO, CP}, (double *[]){rho, cp}, statuses, warnings,
                     phases, &error), GSSD_INCOMPLETE, "index 2000, counting from 0: p = -1 Pa");
    for (int i = 0; i < LONG; i++) {
        assert(gssd_at(benzene, TP, t[i], p[i], &state, NULL) == statuses[i]);
        assert(state.phase == phases[i] && state.warnings == warnings[i] && !isnan(rho[i]) == (i != 2000));
        if (i == 2000) continue;
        SAME(rho[i], state.rho);
        SAME(cp[i], state.cp);
        SAME(slopes[i], state.cp);
    }
    return unused;
}

static void misuse(void) {
    NEW(GssdState, state);
    double t[] = {300}, x[] = {0.5}, out[] = {7}, *values[] = {out};
    int32_t cp[] = {CP}, status[1], warning[1];
    FAILS(gssd_at(NULL, TP, 300, 1e5, &state, &error), GSSD_NULL_POINTER, "substance");
    FAILS(gssd_at(benzene, TP, 300, 1e5, NULL, &error), GSSD_NULL_POINTER, "state");
    FAILS(gssd_at(benzene, RHO, 300, 1e5, &state, &error), GSSD_BAD_INPUT, "GSSD_PAIR_");
    FAILS(gssd_by_name(NULL, &(GssdSubstance *){NULL}, &error), GSSD_NULL_POINTER, "name");
    FAILS(gssd_by_name("benzene", NULL, &error), GSSD_NULL_POINTER, "result");
    assert(gssd_name(NULL) == NULL);
    gssd_free(NULL);

#define BATCH(length, a, values) \
    gssd_batch(benzene, GSSD_PAIR_T_Q, length, a, x, 1, cp, values, status, warning, NULL, &error)
    FAILS(BATCH(1, NULL, values), GSSD_NULL_POINTER, "a is");
    FAILS(BATCH(1, t, (double *[]){NULL}), GSSD_NULL_POINTER, "values");
    FAILS(BATCH(1, t, (double *[]){t}), GSSD_BAD_INPUT, "overlaps");
    FAILS(BATCH((size_t)-1, t, values), GSSD_BAD_INPUT, "negative");
    OK(BATCH(0, NULL, values));
    assert(out[0] == 7);
    FAILS(BATCH(1, t, values), GSSD_INCOMPLETE, "two-phase mixture has no cp");
    assert(isnan(out[0]) && status[0] == GSSD_OK && warning[0] == GSSD_WARNING_MISSING_OUTPUT);

    state.size = 0;
    FAILS(gssd_at(benzene, TP, 300, 1e5, &state, &error), GSSD_BAD_INPUT, "state->size");
    struct { GssdState known; double added; } later = {{.size = sizeof later}, 7};
    OK(gssd_at(benzene, TP, 300, 1e5, &later.known, NULL));
    assert(later.known.size == sizeof(GssdState) && later.added == 7);
}

/* Table Б.2 has benzene's ps at 0.13818E-1 MPa at 300 K, and its h'' - h' at 432.3 kJ/kg. */
static void many_from_one_solve(void) {
    enum { Q = GSSD_PROPERTY_Q, COUNT = 4 };
    const GssdQuantity wanted[COUNT] = {
        {.of = P}, {.of = H, .by = Q, .constant = T}, {H, Q, T, Q, T}, {.of = CP, .by = T, .constant = Q}};
    double one[COUNT], columns[COUNT][3], *values[COUNT] = {columns[0], columns[1], columns[2], columns[3]};
    const double t[] = {300, 300, 600}, q[] = {0, 0.5, 0};
    int32_t statuses[3], warnings[3], phases[3];
    OK(gssd_evaluate(benzene, GSSD_PAIR_T_Q, 300, 0, COUNT, wanted, one, NULL, NULL));
    NEAR(one[0], 13818, 0.5);
    NEAR(one[1], 432.3e3, 100);
    NEAR(one[2], 0, 1e-3);
    FAILS(gssd_batch_evaluate(benzene, GSSD_PAIR_T_Q, 3, t, q, COUNT, wanted, values, statuses, warnings, phases, &error),
          GSSD_INCOMPLETE, "index 1, counting from 0: a two-phase mixture has no cp");
    SAME(columns[3][0], one[3]);
    SAME(columns[1][1], one[1]);
    assert(isnan(columns[3][1]) && statuses[1] == GSSD_OK && warnings[1] == GSSD_WARNING_MISSING_OUTPUT);
    assert(isnan(columns[0][2]) && statuses[2] == GSSD_NO_SUCH_STATE && phases[2] == 0);
    assert(warnings[0] == 0 && phases[0] == GSSD_PHASE_LIQUID && phases[1] == GSSD_PHASE_TWO_PHASE);
    const GssdQuantity half = {.of = H, .by = T};
    FAILS(gssd_evaluate(benzene, TP, 300, 1e5, 1, &half, one, NULL, &error), GSSD_BAD_INPUT, "constant is 0");
    FAILS(gssd_melting_p(benzene, 290, one, &error), GSSD_NOT_AVAILABLE, "no melting line");
}

/* Table Б.1 has benzene's density at 871.54 kg/m3 at 300 K and 0.1 MPa, and its cp at 1.740 kJ/(kg*K). */
static void string_keys(void) {
    int32_t warnings = -1;
    NEAR(gssd_props_si("D", "T", 300, "P", 1e5, "Benzene", &warnings, NULL), 871.54, 0.005);
    assert(warnings == 0);
    NEAR(gssd_props_si("d(Hmass)/d(T)|P", "P", 1e5, "T", 300, "HEOS::Benzene", NULL, NULL), 1740, 0.5);
    NEAR(gssd_props_si_with("P", "Q", 0, "T", 300, benzene, NULL, NULL), 13818, 0.5);
    NEAR(gssd_props_si("Ttriple", "", 0, "", 0, "benzene", NULL, NULL), 278.674, 1e-9);
    assert(gssd_props_si("D", "T", 14.5, "P", 5e6, "ParaHydrogen", &warnings, NULL) > 0);
    assert(warnings == GSSD_WARNING_POSSIBLY_SOLID);
    assert(isnan(gssd_props_si("D", "T", 800, "P", 1e5, "benzene", &warnings, &error)));
    assert(error.status == GSSD_OUT_OF_RANGE && error.limit == 725 && warnings == 0);
    assert(isnan(gssd_props_si("D", "T", 300, "P", 1e5, "Water", NULL, &error)));
    assert(error.status == GSSD_UNKNOWN_SUBSTANCE);
    assert(isnan(gssd_props_si_with("Density", "T", 300, NULL, 1e5, benzene, NULL, &error)));
    assert(error.status == GSSD_NULL_POINTER);
    assert(isnan(gssd_props_si_with("Density", "T", 300, "P", 1e5, benzene, NULL, &error)));
    assert(error.status == GSSD_BAD_INPUT && strstr(error.message, "Density"));
}

int main(int count, char **arguments) {
    assert(count == 2);
    OK(gssd_by_name("Бензол", &benzene, NULL));
    pthread_t threads[THREADS];
    for (int i = 0; i < THREADS; i++) assert(pthread_create(&threads[i], NULL, arrays, NULL) == 0);
    substances(arguments[1]);
    one_state();
    many_from_one_solve();
    string_keys();
    options();
    uncertainties();
    misuse();
    for (int i = 0; i < THREADS; i++) assert(pthread_join(threads[i], NULL) == 0);
    gssd_free(benzene);

    TEXT(gssd_code_name(GSSD_OUT_OF_RANGE), "out-of-range");
    TEXT(gssd_code_name(GSSD_PAIR_RHO_U), "rho,u");
    TEXT(gssd_code_name(GSSD_PHASE_TWO_PHASE), "two-phase");
    TEXT(gssd_warning_name(GSSD_WARNING_POSSIBLY_SOLID), "possibly-solid");
    TEXT(gssd_unit(MU), "Pa*s");
    TEXT(gssd_status_message(-1), "unknown");
    assert(strstr(gssd_status_message(GSSD_NULL_POINTER), "null"));
    return 0;
}
