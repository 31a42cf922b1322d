//! The standards' equations as printed, in arithmetic of 256 bits or more, differentiated by differences.
//! It shares only the reading of the file with the library.

mod elementary;
mod formula;
mod transport;

use std::cell::RefCell;
use std::collections::HashMap;

use dashu_float::FBig;
use dashu_float::round::mode::HalfEven;
use gssd_codegen::internal::{File, Number, Shape, source_of};
use gssd_substances::{Fluid, Property};

use elementary::{exp, ln};

pub type Big = FBig<HalfEven>;

/// The relative step of a difference is two to minus this power. Its error is the square of that.
const STEP_BITS: usize = 40;

pub fn big(value: f64) -> Big {
    Big::try_from(value).unwrap().with_precision(256).value()
}

pub fn small(value: &Big) -> f64 {
    value.to_f64().value()
}

fn n(number: &Number) -> Big {
    big(number.value)
}

pub struct Reference(File);

/// A state in SI.
#[derive(Clone)]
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
    pub fn get(&self, property: Property) -> Big {
        match property {
            Property::T => self.t.clone(),
            Property::Rho => self.rho.clone(),
            Property::P => self.p.clone(),
            Property::H => self.h.clone(),
            Property::S => self.s.clone(),
            Property::U => self.u.clone(),
            Property::Cv => self.cv.clone(),
            Property::Cp => self.cp.clone(),
            Property::W => self.w.clone(),
            Property::Gibbs => &self.h - &self.t * &self.s,
            Property::Helmholtz => &self.u - &self.t * &self.s,
            _ => panic!("the reference has no {property}"),
        }
    }
}

impl Reference {
    /// `None` for a file that gives z or cp0 in place of the Helmholtz energy.
    pub fn new(fluid: &Fluid) -> Option<Self> {
        let file = File::read(source_of(fluid)).unwrap();
        let plain = file.residual.z_terms.is_empty() && file.ideal.heat_capacity.is_none();
        plain.then_some(Self(file))
    }

    /// The gas constant, J/(kg·K).
    pub fn r(&self) -> Big {
        n(&self.0.constants.r) * big(1e3)
    }

    /// (3) and (4): fr.
    pub fn residual(&self, t: &Big, rho: &Big) -> Big {
        let file = &self.0;
        let (theta, omega) = (n(&file.constants.tc) / t, rho / n(&file.constants.rhoc));
        let (ln_theta, ln_omega) = (ln(&theta), ln(&omega));
        let power = |exponent: &Number| match exponent.value.fract() == 0.0 {
            true => omega.powi((exponent.value as i32).into()),
            false => exp(&(n(exponent) * &ln_omega)),
        };
        let mut fr = self.extra(file.residual.extra.as_ref(), t, rho);
        for term in &file.residual.terms {
            let shape = match &term.shape {
                Shape::Power { g, l } => n(g) * power(l),
                Shape::Gaussian { alpha, beta, epsilon, gamma } => {
                    -n(alpha) * (&omega - n(epsilon)).sqr() - n(beta) * (&theta - n(gamma)).sqr()
                }
            };
            fr += n(&term.b) * power(&term.r) * exp(&(n(&term.t) * &ln_theta + shape));
        }
        fr
    }

    /// (1) and (2): the Helmholtz energy, J/kg.
    fn energy(&self, t: &Big, rho: &Big) -> Big {
        let file = &self.0;
        let (theta, omega, a) = (n(&file.constants.tc) / t, rho / n(&file.constants.rhoc), &file.ideal.terms);
        let mut f = ln(&omega) + n(&a[0].a) + n(&a[1].a) * &theta + n(&a[2].a) * ln(&theta);
        for term in &a[3..] {
            f += n(&term.a) * ln(&(big(1.0) - exp(&(-n(term.delta.as_ref().unwrap()) * &theta))));
        }
        f += self.extra(file.ideal.extra.as_ref(), t, rho) + self.residual(t, rho);
        let [dh0, ds0] = [&file.ideal.dh0, &file.ideal.ds0].map(|offset| offset.as_ref().map_or(big(0.0), n));
        self.r() * t * f + (dh0 - t * ds0) * big(1e3)
    }

    pub fn at(&self, t: Big, rho: Big) -> Exact {
        Grid::with_step(self, t, rho, STEP_BITS).at(0, 0)
    }

    /// The states around (`t`, `rho`). In a dilute gas a derivative can rest on terms as small as ω to the power `order`
    /// beside the ideal gas's, so the step shrinks and the precision grows with that.
    pub fn around(&self, t: f64, rho: f64, order: usize) -> Grid<'_> {
        let lost_bits = order * (self.0.constants.rhoc.value / rho).log2().max(0.0) as usize;
        let precise = |value: f64| big(value).with_precision(256 + 5 * lost_bits / 2).value();
        Grid::with_step(self, precise(t), precise(rho), STEP_BITS + lost_bits / 2)
    }

    /// The saturated liquid and vapour at `t`, by Newton's method on (6) from densities that are nearly right.
    pub fn saturation(&self, t: &Big, start: [f64; 2]) -> [Exact; 2] {
        let mut phases = start.map(|rho| self.at(t.clone(), big(rho)));
        for _ in 0..2 {
            let steps = equilibrium_step(&phases);
            phases = [0, 1].map(|i| self.at(t.clone(), &phases[i].rho * (big(1.0) + &steps[i])));
        }
        phases
    }
}

/// The relative changes in the liquid's and the vapour's density that would make their p and Gibbs energy equal.
pub fn equilibrium_step([liquid, vapour]: &[Exact; 2]) -> [Big; 2] {
    let gibbs = vapour.get(Property::Gibbs) - liquid.get(Property::Gibbs);
    let shared = (&vapour.p - &liquid.p - &vapour.rho * &gibbs) / (&liquid.rho - &vapour.rho);
    [&shared / &liquid.dp_drho, (shared - gibbs) / &vapour.dp_drho]
}

/// States a whole number of small steps away from one state: `i` steps in T, and `j` in ρ.
pub struct Grid<'a> {
    reference: &'a Reference,
    t: Big,
    rho: Big,
    step: Big,
    energies: RefCell<HashMap<(i32, i32), Big>>,
    states: RefCell<HashMap<(i32, i32), Exact>>,
}

impl<'a> Grid<'a> {
    fn with_step(reference: &'a Reference, t: Big, rho: Big, step_bits: usize) -> Self {
        let step = big(0.5).with_precision(t.precision()).value().powi(step_bits.into());
        Self { reference, t, rho, step, energies: RefCell::default(), states: RefCell::default() }
    }

    fn place(&self, i: i32, j: i32) -> (Big, Big) {
        let moved = |value: &Big, steps: i32| value + value * &self.step * big(steps.into());
        (moved(&self.t, i), moved(&self.rho, j))
    }

    fn energy(&self, i: i32, j: i32) -> Big {
        let (t, rho) = self.place(i, j);
        self.energies.borrow_mut().entry((i, j)).or_insert_with(|| self.reference.energy(&t, &rho)).clone()
    }

    pub fn at(&self, i: i32, j: i32) -> Exact {
        self.states.borrow_mut().entry((i, j)).or_insert_with(|| self.differentiate(i, j)).clone()
    }

    fn differentiate(&self, i: i32, j: i32) -> Exact {
        let ((t, rho), dt, drho) = (self.place(i, j), &self.t * &self.step, &self.rho * &self.step);
        let f = |di: i32, dj: i32| self.energy(i + di, j + dj);
        let (centre, hot, cold, dense, thin, two) = (f(0, 0), f(1, 0), f(-1, 0), f(0, 1), f(0, -1), big(2.0));
        let (f_t, f_rho) = ((&hot - &cold) / (&two * &dt), (&dense - &thin) / (&two * &drho));
        let (along_t, along_rho) = (hot + cold - &two * &centre, dense + thin - &two * &centre);
        let f_t_rho = (f(1, 1) + f(-1, -1) - &two * &centre - &along_t - &along_rho) / (&two * &dt * &drho);
        let (p, u, cv) = (rho.sqr() * &f_rho, &centre - &t * &f_t, -&t * along_t / dt.sqr());
        let dp_drho = two * &rho * f_rho + rho.sqr() * along_rho / drho.sqr();
        let cp = &cv + &t * (&rho * f_t_rho).sqr() / &dp_drho;
        let w = (&dp_drho * &cp / &cv).sqrt();
        Exact { h: &u + &p / &rho, s: -f_t, t, rho, p, u, cv, cp, w, dp_drho }
    }
}

/// A quantity on a grid, as a function of the steps in T and in ρ.
pub type Field<'a> = &'a dyn Fn(i32, i32) -> Big;

/// (∂`of`/∂`by`) at `constant`, at the grid point (`i`, `j`).
pub fn partial([of, by, constant]: [Field<'_>; 3], i: i32, j: i32) -> Big {
    let change = |field: Field<'_>| [field(i + 1, j) - field(i - 1, j), field(i, j + 1) - field(i, j - 1)];
    let [held_by_t, held_by_rho] = change(constant);
    let cross = |[by_t, by_rho]: [Big; 2]| by_t * &held_by_rho - by_rho * &held_by_t;
    cross(change(of)) / cross(change(by))
}
