/* gssd: fluid properties by Russia's standard reference data, in SI. Link with -lgssd_c.
 *
 * Generated from the Rust source by `GSSD_UPDATE=1 cargo test -p gssd-c`; do not edit.
 *
 * - A function that returns int32_t returns a status: GSSD_OK, or the cause of the failure. Its last
 *   argument, if not null, then gets the whole message.
 * - Any other null pointer is refused, unless its array is empty or the function says otherwise. A pointer
 *   that is not null must be valid for what it stands for. Strings are in UTF-8. Outputs may not overlap.
 * - Set a struct's `size` before the call: GssdState state = {.size = sizeof state};
 *   Later versions only add fields at the end. The library writes no more than `size` bytes, and sets
 *   `size` to the number that it wrote.
 * - No call raises a floating-point exception, whatever traps are on, or changes the flags or the rounding mode.
 * - There is no global state, and any function may be called from any thread.
 */

#ifndef GSSD_H
#define GSSD_H

#include <stddef.h>
#include <stdint.h>

#define GSSD_OK 0 /* the call succeeded */
#define GSSD_BAD_INPUT 1 /* an input is NaN, infinite or impossible, or the call is malformed */
#define GSSD_OUT_OF_RANGE 2 /* the state is outside the standard's range */
#define GSSD_NO_SUCH_STATE 3 /* the equation has no such state */
#define GSSD_ON_SATURATION_LINE 4 /* T and p are on the saturation line: name a phase, or give a quality */
#define GSSD_NOT_AVAILABLE 5 /* the standard, or this state, has no such property or uncertainty */
#define GSSD_NO_CONVERGENCE 6 /* a solver did not converge: please report the substance and inputs */
#define GSSD_NULL_POINTER 51 /* a pointer that may not be null is null */
#define GSSD_UNKNOWN_SUBSTANCE 52 /* no built-in substance has this name */
#define GSSD_SUBSTANCE_FILE 53 /* the substance file can't be read, has mistakes or fails its check */
#define GSSD_INCOMPLETE 54 /* the arrays are filled, but some points have NaN: see each point's status */
#define GSSD_INTERNAL_FAULT 55 /* the library has a fault: please report the call */

#define GSSD_PROPERTY_T 101 /* K */
#define GSSD_PROPERTY_P 102 /* Pa */
#define GSSD_PROPERTY_RHO 103 /* kg/m3 */
#define GSSD_PROPERTY_H 104 /* J/kg */
#define GSSD_PROPERTY_S 105 /* J/(kg*K) */
#define GSSD_PROPERTY_U 106 /* J/kg */
#define GSSD_PROPERTY_CV 107 /* J/(kg*K) */
#define GSSD_PROPERTY_CP 108 /* J/(kg*K) */
#define GSSD_PROPERTY_W 109 /* m/s */
#define GSSD_PROPERTY_MU 110 /* Pa*s */
#define GSSD_PROPERTY_LAMBDA 111 /* W/(m*K) */
#define GSSD_PROPERTY_Q 112
#define GSSD_PROPERTY_Z 113
#define GSSD_PROPERTY_GIBBS 114 /* J/kg */
#define GSSD_PROPERTY_HELMHOLTZ 115 /* J/kg */
#define GSSD_PROPERTY_EXPANSIVITY 116 /* 1/K */
#define GSSD_PROPERTY_COMPRESSIBILITY 117 /* 1/Pa */
#define GSSD_PROPERTY_JOULE_THOMSON 118 /* K/Pa */
#define GSSD_PROPERTY_ISENTROPIC_EXPONENT 119
#define GSSD_PROPERTY_NU 120 /* m2/s */
#define GSSD_PROPERTY_PRANDTL 121
#define GSSD_PROPERTY_CP0 122 /* J/(kg*K) */
#define GSSD_PROPERTY_SECOND_VIRIAL 123 /* m3/kg */
#define GSSD_PROPERTY_THIRD_VIRIAL 124 /* m6/kg2 */
#define GSSD_PROPERTY_FUGACITY 125 /* Pa */
#define GSSD_PROPERTY_FUNDAMENTAL_DERIVATIVE 126

#define GSSD_PAIR_T_P 201
#define GSSD_PAIR_T_RHO 202
#define GSSD_PAIR_T_Q 203
#define GSSD_PAIR_P_Q 204
#define GSSD_PAIR_P_H 205
#define GSSD_PAIR_P_S 206
#define GSSD_PAIR_P_U 207
#define GSSD_PAIR_RHO_P 208
#define GSSD_PAIR_RHO_H 209
#define GSSD_PAIR_RHO_S 210
#define GSSD_PAIR_RHO_U 211
#define GSSD_PAIR_T_S 212
#define GSSD_PAIR_H_S 213
#define GSSD_PAIR_RHO_Q 214
#define GSSD_PAIR_T_H 215
#define GSSD_PAIR_T_U 216
#define GSSD_PAIR_H_Q 217
#define GSSD_PAIR_S_Q 218

#define GSSD_PHASE_LIQUID 301
#define GSSD_PHASE_VAPOUR 302
#define GSSD_PHASE_SUPERCRITICAL 303
#define GSSD_PHASE_TWO_PHASE 304

#define GSSD_BASIS_STATED 401
#define GSSD_BASIS_INFERRED 402

#define GSSD_WARNING_EXTRAPOLATED 1
#define GSSD_WARNING_POSSIBLY_SOLID 2
#define GSSD_WARNING_METASTABLE 4
#define GSSD_WARNING_CRITICAL 8
#define GSSD_WARNING_MISSING_OUTPUT 16
#define GSSD_WARNING_TRANSPORT_EXTRAPOLATED 32
#define GSSD_WARNING_AMBIGUOUS 64
#define GSSD_WARNING_TRANSPORT_DOUBTFUL 128
#define GSSD_WARNING_UNVERIFIED 256

// A substance with its options. It never changes, so any number of threads may use one at once.
typedef struct GssdSubstance GssdSubstance;

// The whole story of a call that failed. A call that succeeds leaves it as it was.
typedef struct GssdError {
  // Set this to the struct's size.
  uint32_t size;
  // What the call returned.
  int32_t status;
  // The limit that an out-of-range state passes; otherwise NaN.
  double limit;
  // The property that the limit is of; otherwise 0.
  int32_t limit_property;
  // In UTF-8, with a closing zero. If it doesn't fit, it ends in "...".
  char message[2044];
} GssdError;

// A substance's constants and range.
typedef struct GssdInfo {
  // Set this to the struct's size.
  uint32_t size;
  // Zero. It keeps the layout the same on every platform.
  uint32_t reserved;
  // Molar mass, kg/mol.
  double molar_mass;
  // Specific gas constant as the standard prints it, J/(kg*K).
  double gas_constant;
  // The standard's lowest and highest temperatures, K.
  double t_range[2];
  // The standard's highest pressure, Pa.
  double p_max;
  // Temperature of the equation's own critical point, K.
  double critical_t;
  // Its pressure, Pa.
  double critical_p;
  // Its density, kg/m3.
  double critical_rho;
  // Temperature of the triple point, K; NaN if the substance file gives none.
  double triple_t;
  // Its pressure, Pa; NaN if the file gives no triple point.
  double triple_p;
  // The saturation pressure at the lowest temperature, Pa.
  double lowest_saturation_p;
  // Pitzer's acentric factor; NaN if 0.7 of the critical temperature is far under the range.
  double acentric_factor;
} GssdInfo;

// One state. The phase and `saturated` say which fields exist; gssd_get gives the other properties.
typedef struct GssdState {
  // Set this to the struct's size.
  uint32_t size;
  // A GSSD_PHASE_ constant.
  int32_t phase;
  // GSSD_WARNING_ bits. GSSD_WARNING_MISSING_OUTPUT is set if cv, cp or w is NaN, as in a two-phase mixture.
  int32_t warnings;
  // 1 if the state is saturated or two-phase, and so has a quality; otherwise 0.
  int32_t saturated;
  // Temperature, K.
  double t;
  // Pressure, Pa.
  double p;
  // Density, kg/m3.
  double rho;
  // Specific enthalpy, J/kg.
  double h;
  // Specific entropy, J/(kg*K).
  double s;
  // Specific internal energy, J/kg.
  double u;
  // Isochoric heat capacity, J/(kg*K).
  double cv;
  // Isobaric heat capacity, J/(kg*K).
  double cp;
  // Speed of sound, m/s.
  double w;
  // Quality, from 0 to 1; NaN unless `saturated`.
  double q;
} GssdState;

// A point of the saturation line. Its two states come apart from it, so that either struct can grow.
typedef struct GssdSaturation {
  // Set this to the struct's size.
  uint32_t size;
  // Zero. It keeps the layout the same on every platform.
  uint32_t reserved;
  // Temperature, K.
  double t;
  // Saturation pressure, Pa.
  double p;
  // The vapour's enthalpy less the liquid's, J/kg.
  double heat_of_vaporisation;
  // The slope of the line, Pa/K.
  double dp_dt;
} GssdSaturation;

// The standard's expanded uncertainty (95 %) of one property.
typedef struct GssdUncertainty {
  // Set this to the struct's size.
  uint32_t size;
  // GSSD_BASIS_STATED by the standard, or GSSD_BASIS_INFERRED from the values printed at its control points.
  int32_t basis;
  // In the property's SI unit.
  double absolute;
  // In per cent of the value. For h and s it depends on their zero.
  double percent;
} GssdUncertainty;

// The combined expanded uncertainty (k = 2) of one property, and its parts, in the property's SI unit.
typedef struct GssdBudget {
  // Set this to the struct's size.
  uint32_t size;
  // 1 if the inputs' intervals reach across the saturation line, so that this budget can't be trusted.
  int32_t crosses_saturation;
  // The standard's part and the two contributions, added in quadrature.
  double combined;
  // The standard's own part; gssd_uncertainty gives its basis.
  double standard;
  // The property's derivative by each input, with the other held.
  double sensitivities[2];
  // Each input's uncertainty times the size of its sensitivity.
  double contributions[2];
  // The shares of the variance, which add up to 1: the standard's, then each input's.
  double shares[3];
} GssdBudget;

// What the inputs' uncertainties are worth in one property, in its SI unit. The equation's own uncertainty is not in it.
typedef struct GssdPropagation {
  // Set this to the struct's size.
  uint32_t size;
  // 1 if the inputs' intervals reach across the saturation line, so that these figures can't be trusted.
  int32_t crosses_saturation;
  // The two contributions, added in quadrature.
  double combined;
  // The property's derivative by each input, with the other held.
  double sensitivities[2];
  // Each input's uncertainty times the size of its sensitivity.
  double contributions[2];
} GssdPropagation;

// A property, a first derivative or a second one. Each field is a GSSD_PROPERTY_ constant, or 0 if it isn't used.
// {CP} is cp; {RHO, P, H} is (drho/dp) at constant h; {RHO, P, H, H, P} is the derivative of that by h at constant p.
typedef struct GssdQuantity {
  // The property.
  int32_t of;
  // What it is differentiated by.
  int32_t by;
  // What is held then. With GSSD_PROPERTY_Q, the derivative is along the saturation line.
  int32_t constant;
  // What that derivative is differentiated by.
  int32_t then_by;
  // What is held then.
  int32_t then_constant;
} GssdQuantity;

#ifdef __cplusplus
extern "C" {
#endif // __cplusplus

// Finds a built-in substance by name or alias, in any letter case. Like every substance, give it to gssd_free.
int32_t gssd_by_name(const char *name, struct GssdSubstance **result, struct GssdError *error);

// The number of built-in substances.
size_t gssd_count(void);

// Gives each built-in substance in turn, for an index from 0 to gssd_count() - 1.
int32_t gssd_by_index(size_t index, struct GssdSubstance **result, struct GssdError *error);

// Reads a substance file. It is interpreted, so it is slower than a built-in one, and unchecked until gssd_check.
int32_t gssd_load(const char *path, struct GssdSubstance **result, struct GssdError *error);

// Like gssd_load, from the file's text. Messages call it by the given name.
int32_t gssd_parse(const char *name, const char *source, struct GssdSubstance **result, struct GssdError *error);

// Holds a substance against the control tables in its own file. If it fails, the message is the report.
int32_t gssd_check(const struct GssdSubstance *substance, struct GssdError *error);

// Frees a substance; those made from it stay valid. Like free(), it does nothing with a null pointer.
void gssd_free(struct GssdSubstance *substance);

// Gives a new substance with its phase named. That settles (T, p) on the saturation line, and follows a liquid or a
// vapour past the line as far as its spinodal, with GSSD_WARNING_METASTABLE.
int32_t gssd_in_phase(const struct GssdSubstance *substance,
                      int32_t phase,
                      struct GssdSubstance **result,
                      struct GssdError *error);

// Gives a new substance that allows states outside the standard's range, with GSSD_WARNING_EXTRAPOLATED.
int32_t gssd_extrapolating(const struct GssdSubstance *substance,
                           struct GssdSubstance **result,
                           struct GssdError *error);

// Gives a new substance with the zero of h, u and s of a convention: "standard", "NBP", "IIR" or "ASHRAE".
int32_t gssd_with_reference(const struct GssdSubstance *substance,
                            const char *name,
                            struct GssdSubstance **result,
                            struct GssdError *error);

// Gives a new substance that has the given h and s at the state (a, b). The pair is two of T, p, rho and q.
int32_t gssd_with_custom_reference(const struct GssdSubstance *substance,
                                   int32_t pair,
                                   double a,
                                   double b,
                                   double h,
                                   double s,
                                   struct GssdSubstance **result,
                                   struct GssdError *error);

// Gives a substance's constants and range.
int32_t gssd_info(const struct GssdSubstance *substance, struct GssdInfo *info, struct GssdError *error);

// Gives the melting pressure at the temperature t, Pa. It is GSSD_NOT_AVAILABLE if the file has no melting line.
int32_t gssd_melting_p(const struct GssdSubstance *substance, double t, double *value, struct GssdError *error);

// Gives the melting temperature at the pressure p, K.
int32_t gssd_melting_t(const struct GssdSubstance *substance, double p, double *value, struct GssdError *error);

// Gives the surface tension at the temperature t, N/m. It is GSSD_NOT_AVAILABLE if the file has no formula for it.
int32_t gssd_surface_tension(const struct GssdSubstance *substance, double t, double *value, struct GssdError *error);

// Sets the result to 1 if the standard gives the property, or else to 0. Only transport properties can be missing.
int32_t gssd_has(const struct GssdSubstance *substance, int32_t property, int32_t *result, struct GssdError *error);

// Like gssd_has, for the property's uncertainty; for p, that of the saturation pressure.
int32_t gssd_has_uncertainty(const struct GssdSubstance *substance,
                             int32_t property,
                             int32_t *result,
                             struct GssdError *error);

// The name, such as "n-butane". Like the next three, it lives as long as the substance, and is null if that is.
const char *gssd_name(const struct GssdSubstance *substance);

// The other names, one on a line.
const char *gssd_aliases(const struct GssdSubstance *substance);

// The standard that defines the substance.
const char *gssd_standard(const struct GssdSubstance *substance);

// The text of the substance's file, which gssd_parse takes.
const char *gssd_source(const struct GssdSubstance *substance);

// Finds the state where the pair's two properties are a and b, in the order of the pair's name.
int32_t gssd_at(const struct GssdSubstance *substance,
                int32_t pair,
                double a,
                double b,
                struct GssdState *state,
                struct GssdError *error);

// Finds a state once, and sets values[i] to its properties[i]. If the state lacks one, that value is NaN, the rest
// are still given, and the status is that of the first failure. `warnings` may be null; otherwise it gets the
// state's GSSD_WARNING_ bits.
int32_t gssd_get(const struct GssdSubstance *substance,
                 int32_t pair,
                 double a,
                 double b,
                 size_t count,
                 const int32_t *properties,
                 double *values,
                 int32_t *warnings,
                 struct GssdError *error);

// Like gssd_get, per mole: rho in mol/m3, energies in J/mol, and s, cv and cp in J/(mol*K). The inputs are per kg.
int32_t gssd_molar(const struct GssdSubstance *substance,
                   int32_t pair,
                   double a,
                   double b,
                   size_t count,
                   const int32_t *properties,
                   double *values,
                   int32_t *warnings,
                   struct GssdError *error);

// Gives the derivative of one property by a second, with a third held constant; each is T, p, rho, h, s, u, gibbs,
// helmholtz, q, cv, cp or w. With q held, it is along the saturation line. gssd_evaluate gives many from one solve.
// A two-phase mixture gives the derivative along which it stays in equilibrium.
int32_t gssd_derivative(const struct GssdSubstance *substance,
                        int32_t pair,
                        double a,
                        double b,
                        int32_t of,
                        int32_t by,
                        int32_t constant,
                        double *value,
                        struct GssdError *error);

// Finds both saturated phases at a temperature.
int32_t gssd_saturation_at_t(const struct GssdSubstance *substance,
                             double t,
                             struct GssdSaturation *saturation,
                             struct GssdState *liquid,
                             struct GssdState *vapour,
                             struct GssdError *error);

// Finds both saturated phases at a pressure.
int32_t gssd_saturation_at_p(const struct GssdSubstance *substance,
                             double p,
                             struct GssdSaturation *saturation,
                             struct GssdState *liquid,
                             struct GssdState *vapour,
                             struct GssdError *error);

// Gives the standard's uncertainty of rho, h, s, cv, cp, w, mu, lambda or nu, or of a saturated state's p.
// A two-phase, metastable or extrapolated state has none.
int32_t gssd_uncertainty(const struct GssdSubstance *substance,
                         int32_t pair,
                         double a,
                         double b,
                         int32_t property,
                         struct GssdUncertainty *uncertainty,
                         struct GssdError *error);

// Combines the standard's uncertainty of a property with those of the measured a and b, both expanded with k = 2.
int32_t gssd_budget(const struct GssdSubstance *substance,
                    int32_t pair,
                    double a,
                    double b,
                    int32_t property,
                    double uncertainty_of_a,
                    double uncertainty_of_b,
                    struct GssdBudget *budget,
                    struct GssdError *error);

// Carries the uncertainties of the measured a and b through to a property. Unlike gssd_budget it needs none from the
// standard, so it also serves for T, for a two-phase state, and for a substance whose file gives none.
int32_t gssd_propagate(const struct GssdSubstance *substance,
                       int32_t pair,
                       double a,
                       double b,
                       int32_t property,
                       double uncertainty_of_a,
                       double uncertainty_of_b,
                       struct GssdPropagation *propagation,
                       struct GssdError *error);

// Finds the states (a[i], b[i]) on the processor's vector unit, and sets values[k][i] to properties[k] of state i.
// Only these `count` properties are computed. All the other arrays have `length` items; `phases` may be null.
//
// A bad point gets NaN and its own status, and costs the others nothing. A state that lacks a property gets NaN for
// it, GSSD_OK and GSSD_WARNING_MISSING_OUTPUT. In both cases the call returns GSSD_INCOMPLETE. After any other
// failure, no array has been written to.
int32_t gssd_batch(const struct GssdSubstance *substance,
                   int32_t pair,
                   size_t length,
                   const double *a,
                   const double *b,
                   size_t count,
                   const int32_t *properties,
                   double *const *values,
                   int32_t *statuses,
                   int32_t *warnings,
                   int32_t *phases,
                   struct GssdError *error);

// Like gssd_derivative, for arrays. A point that has no answer gets NaN and its own status, and the call returns
// GSSD_INCOMPLETE.
int32_t gssd_batch_derivative(const struct GssdSubstance *substance,
                              int32_t pair,
                              size_t length,
                              const double *a,
                              const double *b,
                              int32_t of,
                              int32_t by,
                              int32_t constant,
                              double *values,
                              int32_t *statuses,
                              struct GssdError *error);

// Like gssd_uncertainty, for arrays: the uncertainties in the property's SI unit, and their bases. A point that has
// none gets NaN, basis 0 and its own status, and the call returns GSSD_INCOMPLETE.
int32_t gssd_batch_uncertainty(const struct GssdSubstance *substance,
                               int32_t pair,
                               size_t length,
                               const double *a,
                               const double *b,
                               int32_t property,
                               double *absolute,
                               int32_t *bases,
                               int32_t *statuses,
                               struct GssdError *error);

// Like gssd_get, for derivatives as well as properties: finds a state once, and sets values[i] to its quantities[i].
// First derivatives are among T, p, rho, h, s, u, gibbs, helmholtz, q, cv, cp and w; second ones, all but the last three.
int32_t gssd_evaluate(const struct GssdSubstance *substance,
                      int32_t pair,
                      double a,
                      double b,
                      size_t count,
                      const struct GssdQuantity *quantities,
                      double *values,
                      int32_t *warnings,
                      struct GssdError *error);

// Like gssd_batch, for derivatives as well as properties: finds each state once, and sets values[k][i] to
// quantities[k] of state i. For properties alone, gssd_batch is faster.
int32_t gssd_batch_evaluate(const struct GssdSubstance *substance,
                            int32_t pair,
                            size_t length,
                            const double *a,
                            const double *b,
                            size_t count,
                            const struct GssdQuantity *quantities,
                            double *const *values,
                            int32_t *statuses,
                            int32_t *warnings,
                            int32_t *phases,
                            struct GssdError *error);

// CoolProp's PropsSI, for a built-in substance: gssd_props_si("D", "T", 300, "P", 1e5, "Toluene", NULL, NULL).
// It returns the value, or NaN if the call fails; `error` then says why. `warnings`, if not null, gets 0 or one of
// GSSD_WARNING_EXTRAPOLATED, GSSD_WARNING_AMBIGUOUS and GSSD_WARNING_POSSIBLY_SOLID.
double gssd_props_si(const char *output,
                     const char *name1,
                     double value1,
                     const char *name2,
                     double value2,
                     const char *fluid,
                     int32_t *warnings,
                     struct GssdError *error);

// Like gssd_props_si, for a substance that was loaded from a file, or that has an option.
double gssd_props_si_with(const char *output,
                          const char *name1,
                          double value1,
                          const char *name2,
                          double value2,
                          const struct GssdSubstance *substance,
                          int32_t *warnings,
                          struct GssdError *error);

// The name of a status, property, pair, phase or basis, as in the other interfaces: "out-of-range", "rho", "T,p",
// "two-phase", "stated". Like the next three, it gives a constant string, which is "unknown" for a wrong code.
const char *gssd_code_name(int32_t code);

// What a status means. A GssdError says more: the values, the limit, the argument.
const char *gssd_status_message(int32_t status);

// The name of one GSSD_WARNING_ bit, such as "possibly-solid".
const char *gssd_warning_name(int32_t warning);

// A property's SI unit, such as "J/(kg*K)". It is empty for a pure number.
const char *gssd_unit(int32_t property);

#ifdef __cplusplus
}  // extern "C"
#endif  // __cplusplus

#endif  /* GSSD_H */
