//! Every derived property and every derivative against high-precision differences, from a vacuum to the range's corners.

use std::collections::HashMap;

use gssd_substances::Property::{self, *};
use gssd_substances::{Benzene, Fluid, NButane, Pair, Parahydrogen, State, Substance};
use gssd_trials::states::{Kind, Sampler};

use crate::precision::with_reference;
use crate::reference::{Big, Reference, big, partial, small};

/// The properties that have second derivatives in a single phase.
const POTENTIALS: [Property; 8] = [T, P, Rho, H, S, U, Gibbs, Helmholtz];
/// The lowest pressure that the library accepts, Pa.
const LOWEST_P: f64 = 1e-100;

/// A property on a grid of states.
type Values<'a> = &'a dyn Fn(Property, i32, i32) -> Big;

fn first(values: Values<'_>, properties: [Property; 3], i: i32, j: i32) -> Big {
    let [of, by, constant] = properties.map(|property| move |i, j| values(property, i, j));
    partial([&of, &by, &constant], i, j)
}

fn second(values: Values<'_>, [of, by, constant, then_by, then_constant]: [Property; 5]) -> Big {
    let [then_by, then_constant] = [then_by, then_constant].map(|property| move |i, j| values(property, i, j));
    partial([&|i, j| first(values, [of, by, constant], i, j), &then_by, &then_constant], 0, 0)
}

/// The size that `property` would have by its dimensions alone.
fn natural_size(fluid: &Fluid, state: &State<&Fluid>, property: Property) -> f64 {
    match property {
        H | U | Gibbs | Helmholtz => fluid.gas_constant() * state.t(),
        S | Cv | Cp => fluid.gas_constant(),
        Q => 1.0,
        _ => state.get(property).unwrap(),
    }
}

/// `found` must have `digits` digits of `exact`. Where that is zero, or nearly, an error of `floor` is allowed.
#[track_caller]
fn assert_digits(found: f64, exact: &Big, digits: i32, floor: f64, what: std::fmt::Arguments<'_>) {
    let exact = small(exact);
    assert!((found - exact).abs() <= exact.abs() * 10_f64.powi(-digits) + floor, "{what}: {found:e}, not {exact:e}");
}

/// The four corners of the range, with `low_p` for its lowest pressure, and two states inside it.
fn corners_and_inside(fluid: &'static Fluid, low_p: f64) -> Vec<State<&'static Fluid>> {
    let ((t_min, t_max), mut sampler) = (fluid.t_range().into_inner(), Sampler::new(fluid, 3));
    let corners = [(t_min, low_p), (t_max, low_p), (t_min, fluid.p_max()), (t_max, fluid.p_max())];
    // The equation of a fixture need not be stable in its solid corner.
    let corners = corners.into_iter().filter_map(|(t, p)| fluid.at_t_p(t, p).ok());
    let states: Vec<_> =
        corners.chain([Kind::Typical, Kind::CriticalRegion].map(|kind| sampler.draw(kind).unwrap())).collect();
    assert!(states.len() >= 5);
    states.into_iter().filter(|state| state.q().is_none()).collect()
}

fn triples(properties: &[Property]) -> impl Iterator<Item = [Property; 3]> {
    let pairs = properties.iter().flat_map(move |&by| properties.iter().map(move |&constant| (by, constant)));
    pairs
        .filter(|(by, constant)| by != constant)
        .flat_map(move |(by, constant)| properties.iter().map(move |&of| [of, by, constant]))
}

#[test]
fn properties_and_first_derivatives_keep_their_digits_down_to_the_lowest_pressure() {
    for (fluid, reference) in with_reference() {
        for state in corners_and_inside(fluid, LOWEST_P) {
            let grid = reference.around(state.t(), state.rho(), 1);
            let values: Values<'_> = &|property, i, j| grid.at(i, j).get(property);
            let (exact, dilution) = (grid.at(0, 0), (state.rho() / fluid.critical_rho()).min(1.0));
            let size = |property| natural_size(fluid, &state, property);
            let responses = [Cv, Cp, W].into_iter().flat_map(|of| {
                [[of, T, P], [of, P, T], [of, T, Rho], [of, Rho, T], [of, P, H], [of, Rho, S], [P, of, T]]
            });
            for [of, by, constant] in triples(&POTENTIALS).chain(responses) {
                // The small factor comes in only on a path along which a dilute gas keeps its temperature.
                let floor =
                    1e-14 * if [T, H, U].contains(&constant) && by != T { dilution } else { 1.0 } * size(of) / size(by);
                let found = state.derivative(of, by, constant).unwrap();
                let expected = first(values, [of, by, constant], 0, 0);
                assert_digits(found, &expected, 8, floor, format_args!("d{of}/d{by} at {constant} of {state:?}"));
            }

            let slope = |properties| first(values, properties, 0, 0);
            let rt = reference.r() * &exact.t;
            let z = &exact.p / (&exact.rho * &rt);
            let ln_fugacity = reference.residual(&exact.t, &exact.rho) + &z - big(1.0);
            let derived = [
                (Expansivity, -slope([Rho, T, P]) / &exact.rho),
                (Compressibility, slope([Rho, P, T]) / &exact.rho),
                (JouleThomson, slope([T, P, H])),
                (IsentropicExponent, slope([P, Rho, S]) * &exact.rho / &exact.p),
                (FundamentalDerivative, big(1.0) + slope([W, Rho, S]) * &exact.rho / &exact.w),
                (Fugacity, &exact.rho * rt * ln_fugacity.exp()),
                (Z, z),
            ];
            for (property, expected) in derived.into_iter().chain([H, S, U, Cv, Cp, W].map(|one| (one, exact.get(one))))
            {
                let what = format_args!("{property} of {state:?}");
                assert_digits(state.get(property).unwrap(), &expected, 8, 0.0, what);
                let mut in_array = [0.0];
                let (t, p) = ([state.t()], [state.p()]);
                fluid.batch(Pair::TP, &t, &p).output(property, &mut in_array).for_each(|_, _| {}).unwrap();
                assert_digits(in_array[0], &expected, 8, 0.0, what);
            }
        }
    }
}

/// The values are from the equation in 256-bit arithmetic, at a pressure where `f64` still keeps them.
#[test]
fn parahydrogen_in_a_vacuum_has_the_limits_of_its_equation() {
    let joule_thomson = Parahydrogen.at_t_p(300.0, 1e-7).unwrap().get(JouleThomson).unwrap();
    assert_eq!(format!("{:.5}", joule_thomson * 1e6), "-0.28600");
    assert_eq!(
        format!("{:.5}", Parahydrogen.at_t_p(400.0, LOWEST_P).unwrap().derivative(U, P, T).unwrap()),
        "-0.00162"
    );
}

#[test]
fn second_derivatives_agree_with_differences() {
    for (fluid, reference) in with_reference() {
        let mut rng = fastrand::Rng::with_seed(4);
        for state in corners_and_inside(fluid, 1e-12) {
            let grid = reference.around(state.t(), state.rho(), 2);
            let values: Values<'_> = &|property, i, j| grid.at(i, j).get(property);
            let check = |properties @ [of, by, constant, then_by, then_constant]: [Property; 5], floor: f64| {
                let size = |property| natural_size(fluid, &state, property);
                let found = state.second_derivative(of, by, constant, then_by, then_constant).unwrap();
                let floor = floor * size(of) / (size(by) * size(then_by));
                assert_digits(
                    found,
                    &second(values, properties),
                    7,
                    floor,
                    format_args!("{properties:?} of {state:?}"),
                );
            };
            // In the usual variables they keep their digits even where they vanish for an ideal gas.
            let dilution = (state.rho() / fluid.critical_rho()).min(1.0);
            for [x, y] in [[T, P], [T, Rho]] {
                for of in [P, Rho, H, S, U] {
                    for [by, constant, then_by, then_constant] in
                        [[x, y, x, y], [x, y, y, x], [y, x, x, y], [y, x, y, x]]
                    {
                        let is_slope_of_heat_capacity = by == T && then_by == T && [H, S, U].contains(&of);
                        let floor = if is_slope_of_heat_capacity { 1e-13 } else { 1e-13 * dilution * dilution };
                        check([of, by, constant, then_by, then_constant], floor);
                    }
                }
            }
            let all: Vec<_> = triples(&POTENTIALS).collect();
            for _ in 0..40 {
                let ([of, by, constant], [_, then_by, then_constant]) =
                    (all[rng.usize(..all.len())], all[rng.usize(..all.len())]);
                // With two of T, h and u, a dilute gas's derivative has a factor 1/ρ, and so has the noise of a zero.
                let tied = |a, b| if [a, b].iter().all(|one| [T, H, U].contains(one)) { dilution } else { 1.0 };
                check(
                    [of, by, constant, then_by, then_constant],
                    1e-11 / (tied(by, constant) * tied(then_by, then_constant)),
                );
            }
        }
    }
}

#[test]
fn virial_coefficients_and_the_ideal_gas_are_the_limits_at_zero_density() {
    for (fluid, reference) in with_reference() {
        for t in [*fluid.t_range().start(), 0.9 * fluid.critical_t(), *fluid.t_range().end()] {
            let grid = reference.around(t, 1e-19, 2);
            let z = |j: i32| &grid.at(0, j).p / (&grid.at(0, j).rho * reference.r() * big(t));
            let b = |j: i32| (z(j) - big(1.0)) / grid.at(0, j).rho;
            let c = (b(1) - b(-1)) / (grid.at(0, 1).rho - grid.at(0, -1).rho);
            // They depend on T alone, so a dense state has them too, and so has a mixture.
            let state = fluid.at_t_rho(t, fluid.critical_rho() / 10.0).unwrap();
            for (property, expected) in [(SecondVirial, b(0)), (ThirdVirial, c), (Cp0, grid.at(0, 0).cp)] {
                assert_digits(
                    state.get(property).unwrap(),
                    &expected,
                    11,
                    0.0,
                    format_args!("{property} of {state:?}"),
                );
            }
        }
    }
}

/// Mixtures and saturated phases around a temperature, on a grid in T and q.
#[test]
fn derivatives_in_the_dome_and_along_its_edge_agree_with_differences() {
    const STEP: f64 = 1.0 / (1 << 26) as f64;
    for (fluid, reference) in with_reference() {
        let t = 0.85 * fluid.critical_t();
        let line = fluid.saturation_at_t(t).unwrap();
        let start = [line.liquid().rho(), line.vapour().rho()];
        let lines: HashMap<i32, _> =
            (-2..=2).map(|i| (i, reference.saturation(&(big(t) * big(1.0 + STEP * f64::from(i))), start))).collect();
        for q in [0.0, 0.3, 1.0] {
            let values: Values<'_> = &|property, i, j| {
                let ([liquid, vapour], q) = (&lines[&i], big(q) + big(STEP * f64::from(j)));
                let mixed = |liquid: Big, vapour: Big| &liquid + &q * (vapour - &liquid);
                match property {
                    Q => q.clone(),
                    T | P | Gibbs => vapour.get(property),
                    Rho => big(1.0) / mixed(big(1.0) / &liquid.rho, big(1.0) / &vapour.rho),
                    _ => mixed(liquid.get(property), vapour.get(property)),
                }
            };
            let state = fluid.at_t_q(t, q).unwrap();
            let size = |property| natural_size(fluid, &state, property);
            let two_phase = [[Rho, H, P], [Rho, P, H], [P, Rho, U], [Helmholtz, T, Rho], [Gibbs, P, S], [U, T, Rho]];
            let with_quality =
                [[P, T, Q], [T, P, Q], [Rho, T, Q], [H, P, Q], [S, T, Q], [Q, H, P], [Q, P, S], [H, Q, Rho]];
            for [of, by, constant] in with_quality.into_iter().chain(two_phase.into_iter().filter(|_| q == 0.3)) {
                let what = format_args!("d{of}/d{by} at {constant} of {state:?}");
                assert_digits(
                    state.derivative(of, by, constant).unwrap(),
                    &first(values, [of, by, constant], 0, 0),
                    8,
                    0.0,
                    what,
                );
                for [then_by, then_constant] in [[by, constant], [constant, by]] {
                    let found = state.second_derivative(of, by, constant, then_by, then_constant).unwrap();
                    let (expected, floor) =
                        (second(values, [of, by, constant, then_by, then_constant]), 1e-9 * size(of));
                    assert_digits(
                        found,
                        &expected,
                        7,
                        floor / (size(by) * size(then_by)),
                        format_args!("by {then_by}, {what}"),
                    );
                }
            }
            for of in [Cv, Cp, W] {
                match state.derivative(of, T, Q) {
                    Ok(found) => assert_digits(found, &first(values, [of, T, Q], 0, 0), 8, 0.0, format_args!("{of}")),
                    Err(_) => assert_eq!(q, 0.3),
                }
            }
            let vapour = &lines[&0][1];
            let ln_coefficient =
                reference.residual(&vapour.t, &vapour.rho) + &vapour.p / (&vapour.rho * reference.r() * big(t));
            let fugacity = &vapour.rho * reference.r() * big(t) * (ln_coefficient - big(1.0)).exp();
            assert_digits(state.get(Fugacity).unwrap(), &fugacity, 11, 0.0, format_args!("the fugacity of {state:?}"));
        }
    }
}

#[test]
fn transport_and_its_slopes_keep_their_digits_down_to_the_lowest_pressure() {
    for fluid in [Benzene.fluid(), NButane.fluid()] {
        let reference = Reference::new(fluid).unwrap();
        let dilute = [1e-6, 1e-2, 1.0, 1e2].map(|p| fluid.at_t_p(fluid.critical_t(), p).unwrap());
        for state in corners_and_inside(fluid, LOWEST_P).into_iter().chain(dilute) {
            // Benzene's viscosity ends under its highest temperature.
            let state = if state.mu().is_ok() { state } else { fluid.at_t_p(675.0, state.p()).unwrap() };
            let grid = reference.around(state.t(), state.rho(), 1);
            let transport =
                |(i, j)| ((i, j), (reference.viscosity(&grid.at(i, j)), reference.conductivity(&grid.at(i, j))));
            let transport = HashMap::from([(0, 0), (1, 0), (-1, 0), (0, 1), (0, -1)].map(transport));
            let values: Values<'_> = &|property, i, j| {
                let (exact, (mu, lambda)) = (grid.at(i, j), &transport[&(i, j)]);
                match property {
                    Mu => mu.clone(),
                    Lambda => lambda.clone(),
                    Nu => mu / &exact.rho,
                    Prandtl => mu * &exact.cp / lambda,
                    _ => exact.get(property),
                }
            };
            for property in [Mu, Lambda, Nu, Prandtl] {
                let what = format_args!("{property} of {state:?}");
                assert_digits(state.get(property).unwrap(), &values(property, 0, 0), 10, 0.0, what);
            }
            for property in [Mu, Lambda] {
                let found = state.budget(property, Pair::TP, [0.01, 0.0]).unwrap().sensitivities();
                for (found, [by, constant]) in found.into_iter().zip([[T, P], [P, T]]) {
                    let what = format_args!("d{property}/d{by} of {state:?}");
                    assert_digits(found, &first(values, [property, by, constant], 0, 0), 6, 0.0, what);
                }
            }
        }
    }
}
