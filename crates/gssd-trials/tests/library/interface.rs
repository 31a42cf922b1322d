//! A snapshot of the public Rust interface, as a program that uses all of it with its exact types.
//! Lines may be added here. If one has to change, users' programs break.

use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::ops::RangeInclusive;

use gssd_codegen::Verification;
use gssd_substances::*;

type Found<T> = Result<T, Error>;
type B = Benzene;
type Arrays = Batch<'static, B>;
type Output = &'static mut [f64];
type At = fn(B, f64, f64) -> Found<State<B>>;
type Getter = fn(&State<B>) -> Found<f64>;
type Line = fn(B, f64) -> Found<Saturation<B>>;
type Loaded<T> = Result<T, gssd_codegen::Error>;

fn plain_value<T: Copy + Debug + PartialEq + Send + Sync + 'static>() {}
fn enumeration<T: Copy + Debug + Eq + Hash + Send + Sync + 'static>() {}
fn failure<T: std::error::Error + Clone + PartialEq + Send + Sync + 'static>() {}
fn handle<T: Clone + Debug + Send + Sync>() {}
fn displayed(_: impl Display) {}
fn substance<T: Substance + Default + Debug + Eq + Hash>() {}
fn with_transport<T: Viscosity + Conductivity>() {}

#[test]
#[allow(clippy::type_complexity)]
fn signatures_are_as_released() {
    let _: fn(B, Pair, f64, f64) -> Found<State<B>> = B::at;
    let _: [At; 7] = [B::at_t_p, B::at_t_rho, B::at_t_q, B::at_p_q, B::at_p_h, B::at_p_s, B::at_p_u];
    let _: [At; 6] = [B::at_rho_p, B::at_rho_h, B::at_rho_s, B::at_rho_u, B::at_t_s, B::at_h_s];
    let _: fn(B, f64, f64) -> Found<(f64, Status)> = B::rho_at_t_p;
    let _: [Line; 2] = [B::saturation_at_t, B::saturation_at_p];
    let _: fn(B, Pair, &'static [f64], &'static [f64]) -> Arrays = B::batch;
    let _: (fn(&B) -> &Fluid, fn(B, Phase) -> Configured<B>, fn(B) -> Configured<B>) =
        (B::fluid, B::in_phase, B::extrapolating);
    let _: fn(B, Reference) -> Found<Configured<B>> = B::with_reference;
    let _: Found<Configured<B>> =
        Configured::new(Benzene).in_phase(Phase::Liquid).extrapolating().with_reference(Reference::default());

    let _: fn(Configured<B>) -> Configured<Fluid> = Configured::into_owned;
    let _: fn(&Configured<Fluid>) -> Configured<&Fluid> = Configured::borrowed;
    let _: fn(&Configured<Fluid>) -> &Fluid = Configured::<Fluid>::fluid;

    let _: [fn(&State<B>) -> f64; 6] = [State::t, State::p, State::rho, State::h, State::s, State::u];
    let _: [Getter; 7] = [State::cv, State::cp, State::w, State::mu, State::lambda, State::nu, State::prandtl];
    let _: (fn(&State<B>) -> Option<f64>, fn(&State<B>) -> Phase, fn(&State<B>) -> Status) =
        (State::q, State::phase, State::status);
    let _: [fn(&State<B>, Property) -> Found<f64>; 2] = [State::get, State::molar];
    let _: fn(&State<B>, Property, Property, Property) -> Found<f64> = State::derivative;
    let _: fn(&State<B>, Property) -> Found<Uncertainty> = State::uncertainty;
    let _: fn(&State<B>, Property, Pair, [f64; 2]) -> Found<Budget> = State::budget;
    let _: fn(&State<B>, Property, Pair, [f64; 2]) -> Found<Propagation> = State::propagate;
    let _: (fn(&Propagation) -> f64, fn(&Propagation) -> bool, [fn(&Propagation) -> [f64; 2]; 2]) = (
        Propagation::combined,
        Propagation::crosses_saturation,
        [Propagation::sensitivities, Propagation::contributions],
    );
    let _: [fn(&Saturation<B>) -> f64; 4] =
        [Saturation::t, Saturation::p, Saturation::heat_of_vaporisation, Saturation::dp_dt];
    let _: [fn(&Saturation<B>) -> State<B>; 2] = [Saturation::liquid, Saturation::vapour];
    let _: ([fn(&Uncertainty) -> f64; 2], fn(&Uncertainty) -> Basis) =
        ([Uncertainty::absolute, Uncertainty::percent], Uncertainty::basis);
    let _: (fn(&Budget) -> f64, fn(&Budget) -> Uncertainty, fn(&Budget) -> bool) =
        (Budget::combined, Budget::standard, Budget::crosses_saturation);
    let _: ([fn(&Budget) -> [f64; 2]; 2], fn(&Budget) -> [f64; 3]) =
        ([Budget::sensitivities, Budget::contributions], Budget::shares);

    let _: [fn(Arrays, Output) -> Arrays; 6] = [Batch::t, Batch::p, Batch::rho, Batch::h, Batch::s, Batch::u];
    let _: [fn(Arrays, Output) -> Arrays; 6] = [Batch::cv, Batch::cp, Batch::w, Batch::q, Batch::mu, Batch::lambda];
    let _: [fn(Arrays, Property, Output) -> Arrays; 2] = [Batch::output, Batch::uncertainty];
    let _: [fn(Arrays, &mut [Status]) -> Found<usize>; 2] = [Batch::run, Batch::run_parallel];
    let _: fn(Arrays, fn(usize, Found<State<B>>)) -> Found<usize> = Batch::for_each;
    let _: (fn(Status) -> bool, fn(Status) -> Option<Phase>, fn(Status) -> Option<ErrorKind>) =
        (Status::is_ok, Status::phase, Status::error);
    let _: fn(Status, Warning) -> bool = Status::has;
    let _: Vec<Warning> = Status::default().warnings().chain(Benzene.at_t_p(300.0, 1e5).unwrap().warnings()).collect();

    let _: [fn(&Fluid) -> &str; 3] = [Fluid::name, Fluid::standard, Fluid::source];
    let _: [fn(&Fluid) -> f64; 6] = [
        Fluid::molar_mass,
        Fluid::gas_constant,
        Fluid::p_max,
        Fluid::critical_t,
        Fluid::critical_p,
        Fluid::critical_rho,
    ];
    let _: (fn(&Fluid) -> RangeInclusive<f64>, [fn(&Fluid, Property) -> bool; 2]) =
        (Fluid::t_range, [Fluid::has, Fluid::has_uncertainty]);
    let _: (Vec<&str>, Vec<&'static Fluid>) = (Benzene.fluid().aliases().collect(), all().collect());
    let _: (fn(&str) -> Result<&'static Fluid, UnknownSubstance>, fn(&UnknownSubstance) -> Option<&'static str>) =
        (by_name, UnknownSubstance::nearest);
    let _: (fn(&Error) -> ErrorKind, fn(&Error) -> Option<(Property, f64)>) = (Error::kind, Error::limit);
    displayed(Benzene.at_t_p(0.0, 0.0).unwrap_err().in_standard_units());
    let _: [fn(Property) -> &'static str; 3] = [Property::name, Property::unit, Property::standard_unit];
    let _: [fn(Property, f64) -> f64; 2] = [Property::to_si, Property::to_standard];
    let _: (fn(&str) -> Option<Property>, fn(&str) -> Option<Phase>, fn(&str) -> Option<Reference>) =
        (Property::from_name, Phase::from_name, Reference::from_name);
    let _: (fn(Pair) -> [Property; 2], fn((Property, u8), (Property, u8)) -> Option<(Pair, u8, u8)>) =
        (Pair::properties, Pair::arrange);
    let _ = [
        Reference::Standard,
        Reference::Nbp,
        Reference::Iir,
        Reference::Ashrae,
        Reference::Custom { pair: Pair::TP, values: [0.0; 2], h: 0.0, s: 0.0 },
    ];

    let _: (fn(&'static str) -> Loaded<Fluid>, fn(&str, &str) -> Loaded<Fluid>) =
        (gssd_codegen::load, gssd_codegen::parse);
    let _: (fn(&Fluid) -> Loaded<Verification>, fn(&'static str) -> Loaded<Verification>) =
        (gssd_codegen::check, gssd_codegen::check_file);
    let _: (fn(&'static str) -> Loaded<()>, fn(&Verification) -> bool) =
        (gssd_codegen::compile, Verification::is_verified);

    let _ = [substance::<Toluene>, substance::<Benzene>, substance::<Parahydrogen>, substance::<NButane>];
    let _ = [
        with_transport::<Benzene>,
        with_transport::<NButane>,
        with_transport::<&Fluid>,
        with_transport::<Configured<B>>,
    ];
    let _ = [
        enumeration::<Property>,
        enumeration::<Pair>,
        enumeration::<Phase>,
        enumeration::<Warning>,
        enumeration::<ErrorKind>,
    ];
    let _ = [
        enumeration::<Basis>,
        enumeration::<Status>,
        plain_value::<Error>,
        plain_value::<Uncertainty>,
        plain_value::<Budget>,
        plain_value::<Propagation>,
        plain_value::<Reference>,
    ];
    let _ = [failure::<Error>, failure::<UnknownSubstance>, failure::<gssd_codegen::Error>];
    let _ =
        [handle::<Fluid>, handle::<State<B>>, handle::<Saturation<B>>, handle::<Configured<B>>, handle::<Verification>];
    assert_eq!(Budget::COVERAGE_FACTOR, 2.0);
}

#[test]
#[allow(clippy::type_complexity)]
fn the_calls_for_simulation_programs_are_as_released() {
    let _: [At; 5] = [B::at_rho_q, B::at_t_h, B::at_t_u, B::at_h_q, B::at_s_q];
    let _: fn(&State<B>, Property, Property, Property, Property, Property) -> Found<f64> = State::second_derivative;
    let _: [fn(&Fluid) -> Option<f64>; 3] = [Fluid::triple_t, Fluid::triple_p, Fluid::acentric_factor];
    let _: (fn(&Fluid) -> f64, [fn(&Fluid, f64) -> Found<f64>; 2]) =
        (Fluid::lowest_saturation_p, [Fluid::melting_p, Fluid::melting_t]);
    let names =
        |all: &[Property]| all.iter().map(|property| format!("{property:?}={property}")).collect::<Vec<_>>().join(" ");
    assert_eq!(
        names(&Property::ALL[21..26]),
        "Cp0=cp0 SecondVirial=second_virial ThirdVirial=third_virial Fugacity=fugacity FundamentalDerivative=fundamental_derivative"
    );
    assert_eq!(Pair::ALL[13..18], [Pair::RhoQ, Pair::TH, Pair::TU, Pair::HQ, Pair::SQ]);
    assert_eq!(
        Warning::ALL[5..7].iter().map(|warning| warning.name()).collect::<Vec<_>>(),
        ["transport-extrapolated", "ambiguous"]
    );
}

#[test]
fn names_and_their_order_are_as_released() {
    fn starts<T: Copy + Debug>(all: &[T], name: impl Fn(T) -> String, released: &str) {
        let now: Vec<_> = all.iter().map(|&item| format!("{item:?}={}", name(item))).collect();
        assert!(now.join(" ").starts_with(released), "{}", now.join(" "));
    }
    starts(
        Property::ALL,
        |property| property.to_string(),
        "T=T P=p Rho=rho H=h S=s U=u Cv=cv Cp=cp W=w Mu=mu Lambda=lambda Q=q Z=Z Gibbs=gibbs Helmholtz=helmholtz \
         Expansivity=expansivity Compressibility=compressibility JouleThomson=joule_thomson \
         IsentropicExponent=isentropic_exponent Nu=nu Prandtl=prandtl",
    );
    starts(
        Pair::ALL,
        |pair| pair.to_string(),
        "TP=T,p TRho=T,rho TQ=T,q PQ=p,q PH=p,h PS=p,s PU=p,u RhoP=rho,p RhoH=rho,h RhoS=rho,s RhoU=rho,u TS=T,s HS=h,s",
    );
    starts(
        Phase::ALL,
        |phase| phase.name().into(),
        "Liquid=liquid Vapour=vapour Supercritical=supercritical TwoPhase=two-phase",
    );
    starts(
        Warning::ALL,
        |warning| warning.name().into(),
        "Extrapolated=extrapolated PossiblySolid=possibly-solid Metastable=metastable Critical=critical MissingOutput=missing-output",
    );
    starts(
        ErrorKind::ALL,
        |kind| kind.name().into(),
        "BadInput=bad-input OutOfRange=out-of-range NoSuchState=no-such-state OnSaturationLine=on-saturation-line \
         NotAvailable=not-available NoConvergence=no-convergence",
    );
    starts(Basis::ALL, |basis| basis.name().into(), "Stated=stated Inferred=inferred");
}

#[test]
fn serialised_forms_are_as_released() {
    use serde_json::{json, to_value};
    let state = Toluene.at_t_p(180.0, 50e6).unwrap();
    let keys = |value: serde_json::Value| value.as_object().unwrap().keys().cloned().collect::<Vec<_>>().join(" ");
    let value = to_value(state).unwrap();
    assert_eq!(
        (&value["p"], &value["phase"], &value["warnings"]),
        (&json!(50e6), &json!("liquid"), &json!(["possibly-solid"]))
    );
    assert_eq!(keys(value), "substance T p rho h s u cv cp w phase warnings");
    let budget = state.budget(Property::Rho, Pair::TP, [0.1, 1e3]).unwrap();
    assert_eq!(keys(to_value(budget).unwrap()), "standard sensitivities contributions crosses_saturation");
    assert_eq!(keys(to_value(budget.standard()).unwrap()), "absolute percent basis");
    let enums =
        (Property::JouleThomson, Pair::RhoU, Phase::TwoPhase, ErrorKind::OutOfRange, Basis::Stated, Reference::Iir);
    let written = json!(["joule_thomson", "rho,u", "two-phase", "out-of-range", "stated", "iir"]);
    assert_eq!((to_value(enums).unwrap(), serde_json::from_value(written.clone()).ok()), (written, Some(enums)));
}
