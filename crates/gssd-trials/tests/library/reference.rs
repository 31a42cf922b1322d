//! The standards' (1)–(4) as printed, in 256-bit arithmetic, differentiated by differences.
//! It shares only the reading of the file with the library.

use dashu_float::FBig;
use dashu_float::round::mode::HalfEven;
use gssd_codegen::internal::{File, Number, Shape, source_of};
use gssd_substances::{Fluid, Property};

pub type Big = FBig<HalfEven>;

/// The relative step of a difference. Its error is the square of this, and rounding is far smaller.
const STEP: f64 = 1.0 / (1_u64 << 40) as f64;

pub fn big(value: f64) -> Big {
    Big::try_from(value).unwrap().with_precision(256).value()
}

pub fn small(value: &Big) -> f64 {
    value.to_f64().value()
}

pub struct Reference(File);

/// A state in SI.
pub struct Exact {
    pub t: Big,
    pub rho: Big,
    pub p: Big,
    pub h: Big,
    pub s: Big,
    pub u: Big,
    pub cv: Big,
    pub cp: Big,
    pub w: Big,
    pub dp_drho: Big,
}

impl Exact {
    pub fn get(&self, property: Property) -> &Big {
        use Property::*;
        let all = [
            (T, &self.t),
            (Rho, &self.rho),
            (P, &self.p),
            (H, &self.h),
            (S, &self.s),
            (U, &self.u),
            (Cv, &self.cv),
            (Cp, &self.cp),
            (W, &self.w),
        ];
        all.into_iter().find(|entry| entry.0 == property).unwrap().1
    }
}

impl Reference {
    /// `None` for a file that has more than the standards' two tables of terms.
    pub fn new(fluid: &Fluid) -> Option<Self> {
        let file = File::read(source_of(fluid)).unwrap();
        let only_terms = file.residual.z_terms.is_empty() && file.ideal.heat_capacity.is_none();
        (only_terms && file.residual.extra.is_none() && file.ideal.extra.is_none()).then_some(Self(file))
    }

    /// The Helmholtz energy, J/kg.
    fn energy(&self, t: &Big, rho: &Big) -> Big {
        let (file, n) = (&self.0, |number: &Number| big(number.value));
        let (theta, omega) = (n(&file.constants.tc) / t, rho / n(&file.constants.rhoc));
        let (ln_theta, ln_omega, a) = (theta.ln(), omega.ln(), &file.ideal.terms);
        let mut f = &ln_omega + n(&a[0].a) + n(&a[1].a) * &theta + n(&a[2].a) * &ln_theta;
        for term in &a[3..] {
            f += n(&term.a) * (big(1.0) - (-n(term.delta.as_ref().unwrap()) * &theta).exp()).ln();
        }
        for term in &file.residual.terms {
            let shape = match &term.shape {
                Shape::Power { g, l } => n(g) * (n(l) * &ln_omega).exp(),
                Shape::Gaussian { alpha, beta, epsilon, gamma } => {
                    -n(alpha) * (&omega - n(epsilon)).sqr() - n(beta) * (&theta - n(gamma)).sqr()
                }
            };
            f += n(&term.b) * (n(&term.r) * &ln_omega + n(&term.t) * &ln_theta + shape).exp();
        }
        let [dh0, ds0] = [&file.ideal.dh0, &file.ideal.ds0].map(|offset| n(offset.as_ref().unwrap()));
        (n(&file.constants.r) * t * f + dh0 - t * ds0) * big(1e3)
    }

    pub fn at(&self, t: Big, rho: Big) -> Exact {
        let (dt, drho) = (&t * big(STEP), &rho * big(STEP));
        let f = |i: f64, j: f64| self.energy(&(&t + &dt * big(i)), &(&rho + &drho * big(j)));
        let [centre, hot, cold, dense, thin] =
            [(0.0, 0.0), (1.0, 0.0), (-1.0, 0.0), (0.0, 1.0), (0.0, -1.0)].map(|(i, j)| f(i, j));
        let two = big(2.0);
        let (f_t, f_rho) = ((&hot - &cold) / (&two * &dt), (&dense - &thin) / (&two * &drho));
        let (along_t, along_rho) = (hot + cold - &two * &centre, dense + thin - &two * &centre);
        let f_t_rho = (f(1.0, 1.0) + f(-1.0, -1.0) - &two * &centre - &along_t - &along_rho) / (&two * &dt * &drho);
        let (p, u, cv) = (rho.sqr() * &f_rho, &centre - &t * &f_t, -&t * along_t / dt.sqr());
        let dp_drho = two * &rho * f_rho + rho.sqr() * along_rho / drho.sqr();
        let cp = &cv + &t * (&rho * f_t_rho).sqr() / &dp_drho;
        let w = ((&dp_drho * &cp / &cv).ln() * big(0.5)).exp();
        Exact { h: &u + &p / &rho, s: -f_t, t, rho, p, u, cv, cp, w, dp_drho }
    }

    /// The states a step to either side of (`t`, `rho`), in T and then in ρ.
    pub fn around(&self, t: f64, rho: f64) -> [[Exact; 2]; 2] {
        let moved = |value: f64, by: f64| big(value) * (big(1.0) + big(by * STEP));
        [(1.0, 0.0), (0.0, 1.0)].map(|(i, j)| [1.0, -1.0].map(|side| self.at(moved(t, side * i), moved(rho, side * j))))
    }
}
