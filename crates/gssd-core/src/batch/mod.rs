//! Many states at once.

mod job;

use job::{Job, Outputs};

use crate::error::Cause;
use crate::{Conductivity, Error, Pair, Property, State, Status, Substance, Viscosity};

/// A calculation over arrays, on the processor's vector unit. Name the outputs, then [`run`](Self::run) it.
///
/// Only what is named is computed, and nothing is allocated. A bad point gets NaN and its own
/// status. A point's result doesn't depend on its neighbours.
///
/// ```
/// use gssd_substances::{ErrorKind, Pair, Status, Substance, Toluene};
/// let (t, p) = ([300.0, 400.0, 900.0], [0.1e6; 3]);
/// let (mut rho, mut status) = ([0.0; 3], [Status::default(); 3]);
/// let failed = Toluene.batch(Pair::TP, &t, &p).rho(&mut rho).run(&mut status)?;
/// assert_eq!((failed, status[2].error()), (1, Some(ErrorKind::OutOfRange)));
/// assert!(rho[0] > 860.0 && rho[2].is_nan());
/// # Ok::<(), gssd_substances::Error>(())
/// ```
#[must_use = "a batch does nothing until it is run"]
pub struct Batch<'a, S> {
    substance: S,
    pair: Pair,
    inputs: [&'a [f64]; 2],
    outputs: Outputs<'a>,
    /// The first mistake made in naming the outputs.
    mistake: Option<Cause>,
}

macro_rules! outputs {
    ($($(#[doc = $doc:literal])* $name:ident $property:ident $(where $bound:path)?;)*) => {$(
        $(#[doc = $doc])*
        #[inline]
        pub fn $name(self, values: &'a mut [f64]) -> Self $(where S: $bound)? {
            self.output(Property::$property, values)
        }
    )*};
}

impl<'a, S: Substance> Batch<'a, S> {
    pub(crate) fn new(substance: S, pair: Pair, a: &'a [f64], b: &'a [f64]) -> Self {
        let mistake = (a.len() != b.len()).then_some(Cause::BadCall("the two inputs differ in length"));
        Self { substance, pair, inputs: [a, b], outputs: Outputs::default(), mistake }
    }

    /// Asks for any property, in its [SI unit](Property::unit). Where a state has no such property,
    /// the value is NaN and the status has [`Warning::MissingOutput`](crate::Warning::MissingOutput).
    pub fn output(mut self, property: Property, values: &'a mut [f64]) -> Self {
        self.expect(property, values.len(), self.outputs.values[property as usize].is_some());
        self.outputs.values[property as usize] = Some(values);
        self
    }

    /// Asks for the standard's [uncertainty](State::uncertainty) of `property`, in its SI unit.
    /// Where there is none, the value is NaN and the status has [`Warning::MissingOutput`](crate::Warning::MissingOutput).
    pub fn uncertainty(mut self, property: Property, values: &'a mut [f64]) -> Self {
        self.expect(property, values.len(), self.outputs.uncertainties[property as usize].is_some());
        if !self.substance.fluid().has_uncertainty(property) {
            self.mistake.get_or_insert(Cause::NoUncertainty(property, crate::uncertainty::NOT_GIVEN));
        }
        self.outputs.uncertainties[property as usize] = Some(values);
        self
    }

    fn expect(&mut self, property: Property, length: usize, repeated: bool) {
        if !self.substance.fluid().has(property) {
            self.mistake.get_or_insert(Cause::NotInStandard(property));
        } else if length != self.inputs[0].len() {
            self.mistake.get_or_insert(Cause::BadCall("an output differs in length from the inputs"));
        } else if repeated {
            self.mistake.get_or_insert(Cause::BadCall("the same output is asked for twice"));
        }
    }

    outputs! {
        /// Asks for temperature, K.
        t T;
        /// Asks for pressure, Pa.
        p P;
        /// Asks for density, kg/m³.
        rho Rho;
        /// Asks for specific enthalpy, J/kg.
        h H;
        /// Asks for specific entropy, J/(kg·K).
        s S;
        /// Asks for specific internal energy, J/kg.
        u U;
        /// Asks for isochoric heat capacity, J/(kg·K).
        cv Cv;
        /// Asks for isobaric heat capacity, J/(kg·K).
        cp Cp;
        /// Asks for speed of sound, m/s.
        w W;
        /// Asks for quality.
        q Q;
        /// Asks for dynamic viscosity, Pa·s.
        mu Mu where Viscosity;
        /// Asks for thermal conductivity, W/(m·K).
        lambda Lambda where Conductivity;
    }

    fn start<R>(self, status: Option<&mut [Status]>, work: impl FnOnce(Job<'_>) -> R) -> Result<R, Error> {
        let Self { substance, pair, inputs, mut outputs, mistake } = self;
        if let Some(cause) = mistake {
            return Err(cause.into());
        } else if status.as_ref().is_some_and(|status| status.len() != inputs[0].len()) {
            return Err(Cause::BadCall("the statuses differ in length from the inputs").into());
        }
        let (fluid, options) = (substance.fluid(), substance.options());
        Ok(work(Job { fluid, options, pair, inputs, outputs: outputs.reborrow(), status }))
    }

    /// Fills the outputs and `status`, and returns the number of points that failed.
    ///
    /// # Errors
    /// Nothing is written if the slices differ in length, an output is named twice, or the standard doesn't give one.
    pub fn run(self, status: &mut [Status]) -> Result<usize, Error> {
        self.start(Some(status), |job| job.run(None))
    }

    /// Like [`run`](Self::run), on rayon's threads. The results are the same to the last bit.
    ///
    /// # Errors
    /// As for [`run`](Self::run).
    #[cfg(feature = "rayon")]
    pub fn run_parallel(self, status: &mut [Status]) -> Result<usize, Error> {
        self.start(Some(status), |job| job.run_parallel())
    }

    /// Like [`run`](Self::run), but hands each point's index and whole result to `visit`, in order.
    /// The states are still found on the vector unit. Use it for derivatives, budgets and error messages.
    ///
    /// # Errors
    /// As for [`run`](Self::run).
    pub fn for_each(self, mut visit: impl FnMut(usize, Result<State<S>, Error>)) -> Result<usize, Error> {
        let substance = self.substance;
        self.start(None, |job| {
            job.run(Some(&mut |index, solved| {
                visit(index, solved.map(|solved| State::new(substance, *solved)).map_err(Error::from));
            }))
        })
    }
}
