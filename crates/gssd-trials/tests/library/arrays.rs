//! What arrays promise: independent points, a status for each, and the same bits on any number of threads.

use gssd_core::internal::{InstructionSet, on};
use gssd_substances::{Benzene, Configured, ErrorKind, Pair, Phase, Property, Status, Substance, Toluene, Warning};
use gssd_trials::states::{Kind, Sampler};

fn inputs(pair: Pair, count: usize) -> [Vec<f64>; 2] {
    let mut sampler = Sampler::new(Benzene.fluid(), 4);
    let kinds = [Kind::Typical, Kind::NearCritical, Kind::Wet, Kind::NearSaturation, Kind::Edge];
    let states: Vec<_> = kinds.into_iter().cycle().take(count).filter_map(|kind| sampler.draw(kind).ok()).collect();
    let mut columns = pair
        .properties()
        .map(|property| states.iter().map(|state| state.get(property).unwrap_or(f64::NAN)).collect::<Vec<_>>());
    columns[0].iter_mut().step_by(11).for_each(|value| *value *= 1e9);
    columns
}

/// The bits of ρ, cp, λ and the uncertainty of h, and the status, of each point.
fn run(substance: impl Substance, pair: Pair, a: &[f64], b: &[f64], parallel: bool) -> Vec<([u64; 4], Status)> {
    let (mut columns, mut status) = ([(); 4].map(|()| vec![0.0; a.len()]), vec![Status::default(); a.len()]);
    let [rho, cp, lambda, u_h] = &mut columns;
    let batch =
        substance.batch(pair, a, b).rho(rho).cp(cp).output(Property::Lambda, lambda).uncertainty(Property::H, u_h);
    let failed = if parallel { batch.run_parallel(&mut status) } else { batch.run(&mut status) };
    assert_eq!(failed, Ok(status.iter().filter(|status| !status.is_ok()).count()));
    let bits = |value: f64| if value.is_nan() { u64::MAX } else { value.to_bits() };
    (0..a.len()).map(|index| (columns.each_ref().map(|column| bits(column[index])), status[index])).collect()
}

#[test]
fn a_point_does_not_depend_on_its_neighbours() {
    for substance in InstructionSet::available().map(|set| on(Benzene, set)) {
        for &pair in Pair::ALL {
            let [a, b] = inputs(pair, 600);
            for (index, together) in run(substance, pair, &a, &b, false).into_iter().enumerate() {
                assert_eq!(
                    [together],
                    run(substance, pair, &a[index..=index], &b[index..=index], false)[..],
                    "{pair} {} {}",
                    a[index],
                    b[index]
                );
                // A NaN is never silent.
                assert_eq!(
                    together.0.contains(&u64::MAX),
                    !together.1.is_ok() || together.1.has(Warning::MissingOutput)
                );
            }
        }
    }
}

#[test]
fn threads_give_the_same_bits() {
    for pair in [Pair::TP, Pair::PH] {
        let [a, b] = inputs(pair, 50_001);
        assert!(run(Benzene, pair, &a, &b, true) == run(Benzene, pair, &a, &b, false));
    }
}

#[test]
fn each_point_has_its_own_status() {
    let (t, rho) = ([300.0, f64::NAN, 900.0, 500.0, 180.0], [861.0, 1.0, 1.0, 100.0, 990.0]);
    let (mut cp, mut status) = ([0.0; 5], [Status::default(); 5]);
    assert_eq!(Toluene.batch(Pair::TRho, &t, &rho).cp(&mut cp).run(&mut status), Ok(2));
    assert_eq!(status.map(Status::error), [None, Some(ErrorKind::BadInput), Some(ErrorKind::OutOfRange), None, None]);
    assert_eq!(
        status.map(Status::phase),
        [Some(Phase::Liquid), None, None, Some(Phase::TwoPhase), Some(Phase::Liquid)]
    );
    assert_eq!(cp.map(f64::is_nan), [false, true, true, true, false]);
    assert!(status[3].warnings().eq([Warning::MissingOutput]) && status[4].warnings().eq([Warning::PossiblySolid]));
}

#[test]
fn density_alone_is_the_same_density() {
    let [t, p] = inputs(Pair::TP, 2000);
    let (mut alone, mut status) = (vec![0.0; t.len()], vec![Status::default(); t.len()]);
    Benzene.batch(Pair::TP, &t, &p).rho(&mut alone).run(&mut status).unwrap();
    for index in 0..t.len() {
        let (full, quick) = (Benzene.at_t_p(t[index], p[index]), Benzene.rho_at_t_p(t[index], p[index]));
        assert_eq!((full.is_ok(), quick.is_ok()), (status[index].is_ok(), status[index].is_ok()));
        if let (Ok(full), Ok(quick)) = (full, quick) {
            // Rounding in p is worth this much of ρ.
            let allowed = 1e-13 * (1.0 + full.get(Property::Compressibility).unwrap() * full.p());
            assert!(
                (alone[index] / full.rho() - 1.0).abs() < allowed && (quick.0 / full.rho() - 1.0).abs() < allowed,
                "{full:?}"
            );
        }
    }
}

/// The solvers leave out the entropy's logarithms where no output needs them. Each property is asked for alone here, so
/// one that needs them and doesn't say so comes out as NaN.
#[test]
fn a_value_does_not_depend_on_the_other_outputs() {
    let loaded = gssd_codegen::parse("benzene", Benzene.fluid().source()).unwrap();
    let compiled = InstructionSet::available().map(|set| on(Benzene.fluid(), set));
    for substance in compiled.chain([Configured::new(&loaded)]) {
        for &pair in Pair::ALL {
            let [a, b] = inputs(pair, 40);
            let (mut entropy, mut status) = (vec![0.0; a.len()], vec![Status::default(); a.len()]);
            for &property in Property::ALL.iter().filter(|&&property| property != Property::S) {
                let (mut alone, mut with_entropy) = (vec![0.0; a.len()], vec![0.0; a.len()]);
                substance.batch(pair, &a, &b).output(property, &mut alone).run(&mut status).unwrap();
                let both = substance.batch(pair, &a, &b).output(property, &mut with_entropy);
                both.output(Property::S, &mut entropy).run(&mut status).unwrap();
                // (T, p) has a shorter way to the density alone, whose last digits differ.
                let allowed = if pair == Pair::TP { 1e-8 } else { 0.0 };
                let same = |(x, y): (&f64, &f64)| (x - y).abs() <= allowed * y.abs() || x.is_nan() && y.is_nan();
                assert!(alone.iter().zip(&with_entropy).all(same), "{pair}, {property}: {alone:?} {with_entropy:?}");
                assert!(entropy.iter().zip(&status).all(|(s, status)| s.is_nan() != status.is_ok()), "{pair}");
            }
        }
    }
}

#[test]
fn a_malformed_call_writes_nothing() {
    let (inputs, mut out, mut other, mut status) = ([300.0; 2], [7.0; 2], [7.0; 2], [Status::default(); 2]);
    let batch = || Toluene.batch(Pair::TP, &inputs, &inputs);
    let kind = |result: Result<usize, gssd_substances::Error>| result.unwrap_err().kind();
    assert_eq!(kind(batch().rho(&mut out[..1]).run(&mut status)), ErrorKind::BadInput);
    assert_eq!(kind(batch().rho(&mut out).run(&mut status[..1])), ErrorKind::BadInput);
    assert_eq!(kind(batch().rho(&mut out).rho(&mut other).run(&mut status)), ErrorKind::BadInput);
    assert_eq!(kind(batch().rho(&mut out).output(Property::Mu, &mut other).run(&mut status)), ErrorKind::NotAvailable);
    assert_eq!(kind(Toluene.batch(Pair::TP, &inputs, &inputs[..1]).run(&mut status)), ErrorKind::BadInput);
    assert_eq!((out, other, status), ([7.0; 2], [7.0; 2], [Status::default(); 2]));
    assert_eq!(Toluene.batch(Pair::TP, &[], &[]).run(&mut []), Ok(0));
}
