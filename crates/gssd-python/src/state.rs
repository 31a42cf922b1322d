//! `gssd.State`: a state, or an array of states, as the user sees it.

use gssd_substances::{Property, Warning};
use numpy::ndarray::{ArrayView, IxDyn, ShapeBuilder};
use numpy::{Element, PyArray, PyArrayMethods};
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyFloat, PyTuple};

use crate::codes::{CodeNames, Codes, PHASE_NAMES, STATUS_NAMES};
use crate::inputs::{Input, Numbers};
use crate::names::{self, PairArguments};
use crate::point::Point;
use crate::points::Points;
use crate::question::Question;
use crate::request::{OnMissing, Request};
use crate::substance::SubstanceBase;
use crate::{errors, pickling};

/// A float or an array, as the state is.
type Value<'py> = PyResult<Bound<'py, PyAny>>;
/// The name of a property or a warning, as the user gave it.
type Word<'a, 'py> = &'a Bound<'py, PyAny>;

pub enum Solved {
    One(Point),
    Many(Points),
}

/// What `Substance.state` gives: floats for numbers, arrays for arrays, all in SI.
///
/// A value that doesn't exist, such as cp of a two-phase mixture or q of a compressed liquid, raises
/// `NotAvailableError` when it is read. `get(name, errors="nan")` gives NaN there instead.
#[pyclass(frozen, generic, module = "gssd")]
pub struct State {
    #[pyo3(get, name = "_substance")]
    pub substance: Py<SubstanceBase>,
    pub request: Request,
    pub solved: Solved,
}

impl State {
    /// The values of `property`. `nan` is the read's own `errors=` option.
    #[inline]
    fn read<'py>(this: &Bound<'py, Self>, property: Property, nan: Option<bool>) -> Value<'py> {
        let (py, Self { substance, request, solved }) = (this.py(), this.get());
        let (substance, rule) = (substance.get().substance()?, request.on_missing_property(property, nan));
        match solved {
            Solved::One(point) => Ok(PyFloat::new(py, point.get(py, substance, property, rule)?).into_any()),
            Solved::Many(points) => Self::read_array(this, points, property, rule),
        }
    }

    /// An input as a read-only view, and any other property as a copy. Neither lets the user change the state.
    #[inline(never)]
    fn read_array<'py>(this: &Bound<'py, Self>, points: &Points, property: Property, rule: OnMissing) -> Value<'py> {
        let (py, Self { substance, request, .. }) = (this.py(), this.get());
        let column = points.column(py, substance.get().substance()?, request, property, rule)?;
        if !request.pair.properties().contains(&property) {
            return points.layout.array(py, column.iter().copied());
        }
        let view = ArrayView::from_shape(IxDyn(&points.layout.shape).set_f(points.layout.fortran), column)
            .map_err(|error| errors::of_kind("bad-input", error))?;
        // SAFETY: The array keeps `this` alive. That owns the column, and never changes, moves or drops it.
        let array = unsafe { PyArray::borrow_from_array(&view, this.clone().into_any()) };
        array.try_readwrite()?.make_nonwriteable();
        Ok(array.into_any())
    }

    /// Answers a `question` about the uncertainties `inputs`. `reader` is the function that names the answer's numbers.
    fn ask_with_inputs<'py>(
        &self,
        name: Word<'_, 'py>,
        inputs: Option<Bound<'py, PyDict>>,
        question: fn(Property, gssd_substances::Pair) -> Question,
        reader: &str,
    ) -> Value<'py> {
        let (py, mut arguments) = (name.py(), PairArguments::new());
        let inputs = inputs.unwrap_or_else(|| PyDict::new(py));
        let all_taken = inputs.iter().all(|(keyword, value)| arguments.add(&keyword, value));
        let not_a_pair = || names::not_a_pair(py, inputs.keys().iter().collect());
        let (pair, [a, b]) = arguments.finish().filter(|_| all_taken).ok_or_else(not_a_pair)?;
        let [first, second] = pair.properties();
        let [name_a, name_b] = [first, second].map(|property| format!("the uncertainty of {property}"));
        let arguments =
            [(&*name_a, Input::new(&name_a, first.unit(), &a)?), (&*name_b, Input::new(&name_b, second.unit(), &b)?)];
        let answer = self.ask(py, question(names::property(name)?, pair), arguments)?;
        py.import("gssd._uncertainty")?.call_method1(reader, (answer, (first.name(), second.name())))
    }

    /// The answer to a `question` that has one number for an answer.
    #[inline]
    fn ask_one<'py>(&self, py: Python<'py>, question: Question) -> Value<'py> {
        let Solved::One(point) = &self.solved else {
            return Ok(self.ask(py, question, [("", Input::Number(0.0)), ("", Input::Number(0.0))])?.swap_remove(0));
        };
        let mut answer = [0.0];
        if let Err(error) = point.ask(self.substance.get().substance()?, question, [0.0; 2], &mut answer) {
            errors::of_missing(py, self.request.on_missing_answer(), || errors::of_state(error))?;
        }
        Ok(PyFloat::new(py, answer[0]).into_any())
    }

    /// Each number in the answer to `question`. An argument comes with its name for messages.
    #[inline(never)]
    fn ask<'py>(
        &self,
        py: Python<'py>,
        question: Question,
        mut arguments: [(&str, Input<'py>); 2],
    ) -> PyResult<Vec<Bound<'py, PyAny>>> {
        let substance = self.substance.get().substance()?;
        match &self.solved {
            Solved::One(point) => {
                let [a, b] = arguments.map(|(name, input)| match input {
                    Input::Number(number) => Ok(number),
                    Input::Array(_) => {
                        Err(errors::of_kind("bad-input", format!("{name} must be one number here, as the state is")))
                    }
                });
                let mut answer = vec![0.0; question.width()];
                if let Err(error) = point.ask(substance, question, [a?, b?], &mut answer) {
                    errors::of_missing(py, self.request.on_missing_answer(), || errors::of_state(error))?;
                }
                Ok(answer.into_iter().map(|number| PyFloat::new(py, number).into_any()).collect())
            }
            Solved::Many(points) => {
                for (name, input) in &mut arguments {
                    points.layout.fit(name, input)?;
                }
                let numbers: [Numbers<'_>; 2] = [arguments[0].1.numbers()?, arguments[1].1.numbers()?];
                let columns = points.ask(py, substance, &self.request, question, numbers)?;
                columns.into_iter().map(|column| points.layout.array(py, column.into_iter())).collect()
            }
        }
    }

    /// What `describe` says of each point's status.
    #[inline]
    fn of_codes<'py, T: Element + IntoPyObject<'py>>(
        &self,
        py: Python<'py>,
        describe: impl Fn(Codes) -> T,
    ) -> Value<'py> {
        match &self.solved {
            Solved::One(point) => describe(point.codes(self.substance.get().substance()?)).into_bound_py_any(py),
            Solved::Many(points) => points.layout.array(py, points.codes.iter().copied().map(describe)),
        }
    }

    /// The name at each point's `code` in the table `names`.
    #[inline]
    fn name_codes<'py>(&self, py: Python<'py>, names: &CodeNames, code: fn(Codes) -> u8) -> Value<'py> {
        match &self.solved {
            Solved::One(point) => names.of_one(py, code(point.codes(self.substance.get().substance()?))),
            Solved::Many(_) => names.array(py)?.get_item(self.of_codes(py, code)?),
        }
    }
}

/// Declares the Python methods of [`State`], with an attribute for each listed property. PyO3 takes one block of
/// methods for a class, and expands no macro inside it.
macro_rules! state_methods {
    ({ $($attribute:ident $property:ident $doc:literal;)* } $($methods:tt)*) => {
        #[pymethods]
        #[allow(non_snake_case, reason = "T and Z are the properties' names in every interface")]
        impl State {
            $(
                #[doc = $doc]
                #[getter]
                fn $attribute<'py>(this: &Bound<'py, Self>) -> Value<'py> {
                    Self::read(this, Property::$property, None)
                }
            )*
            $($methods)*
        }
    };
}

state_methods! {
    {
        T T "Temperature, K.";
        p P "Pressure, Pa.";
        rho Rho "Density, kg/m3.";
        h H "Specific enthalpy, J/kg.";
        s S "Specific entropy, J/(kg*K).";
        u U "Specific internal energy, J/kg.";
        cv Cv "Isochoric heat capacity, J/(kg*K).";
        cp Cp "Isobaric heat capacity, J/(kg*K).";
        w W "Speed of sound, m/s.";
        mu Mu "Dynamic viscosity, Pa*s.";
        lambda_ Lambda "Thermal conductivity (`lambda` is a keyword), W/(m*K).";
        q Q "Quality of a saturated or two-phase state: the vapour's share of the mass.";
        Z Z "Compressibility factor p/(rho*R*T).";
        gibbs Gibbs "Specific Gibbs energy h - T*s, J/kg.";
        helmholtz Helmholtz "Specific Helmholtz energy u - T*s, J/kg.";
        expansivity Expansivity "Isobaric expansivity, 1/K.";
        compressibility Compressibility "Isothermal compressibility, 1/Pa.";
        joule_thomson JouleThomson "Joule-Thomson coefficient, K/Pa.";
        isentropic_exponent IsentropicExponent "Isentropic exponent rho*w^2/p.";
        nu Nu "Kinematic viscosity, m2/s.";
        prandtl Prandtl "Prandtl number.";
        cp0 Cp0 "Isobaric heat capacity of the ideal gas at this temperature, J/(kg*K).";
        second_virial SecondVirial "The coefficient B in Z = 1 + B*rho + C*rho^2 + ..., m3/kg.";
        third_virial ThirdVirial "The coefficient C in Z = 1 + B*rho + C*rho^2 + ..., m6/kg2.";
        fugacity Fugacity "Fugacity, Pa.";
        fundamental_derivative FundamentalDerivative "The fundamental derivative of gas dynamics.";
    }

    /// The phase: "liquid", "vapour", "supercritical" or "two-phase", or an array of these; "" at a failed point.
    #[getter]
    fn phase<'py>(&self, py: Python<'py>) -> Value<'py> {
        self.name_codes(py, &PHASE_NAMES, |codes| codes.phase)
    }

    /// With `errors="nan"`, how each point went: "ok", or the `kind` of its error.
    #[getter]
    fn status<'py>(&self, py: Python<'py>) -> Value<'py> {
        self.name_codes(py, &STATUS_NAMES, |codes| codes.error)
    }

    /// Whether the state was found: a bool, or an array of them.
    #[getter]
    fn is_ok<'py>(&self, py: Python<'py>) -> Value<'py> {
        self.of_codes(py, Codes::is_ok)
    }

    /// Whether the state is saturated or two-phase, and so has a quality: a bool, or an array of them.
    #[getter]
    fn saturated<'py>(&self, py: Python<'py>) -> Value<'py> {
        let substance = self.substance.get().substance()?;
        match &self.solved {
            Solved::One(point) => {
                (!point.get(py, substance, Property::Q, OnMissing::Accept)?.is_nan()).into_bound_py_any(py)
            }
            Solved::Many(points) => {
                let qualities = points.column(py, substance, &self.request, Property::Q, OnMissing::Accept)?;
                points.layout.array(py, qualities.iter().map(|q| !q.is_nan()))
            }
        }
    }

    /// The reasons to take the state with care. For arrays, those of any point; `has` says which.
    ///
    /// They are "extrapolated", "possibly-solid", "metastable", "critical", "missing-output",
    /// "transport-extrapolated", "ambiguous" and "transport-doubtful".
    #[getter]
    fn warnings<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        let bits = match &self.solved {
            Solved::One(point) => point.codes(self.substance.get().substance()?).warnings,
            Solved::Many(points) => points.codes.iter().fold(0, |bits, codes| bits | codes.warnings),
        };
        let present = Warning::ALL.iter().filter(|&&warning| bits & Codes::bit(warning) != 0);
        PyTuple::new(py, present.map(|warning| warning.name()).collect::<Vec<_>>())
    }

    /// Say whether `warning` applies: a bool, or an array of them.
    fn has<'py>(&self, warning: Word<'_, 'py>) -> Value<'py> {
        let wanted = names::warning(warning)?;
        self.of_codes(warning.py(), |codes| codes.has(wanted))
    }

    /// Give any property by name. With `errors="nan"` it is NaN where the state doesn't have it.
    #[pyo3(signature = (name, *, errors = None))]
    fn get<'py>(this: &Bound<'py, Self>, name: Word<'_, 'py>, errors: Option<&Bound<'py, PyAny>>) -> Value<'py> {
        Self::read(this, names::property(name)?, errors.map(names::wants_nan).transpose()?)
    }

    /// Give a property per mole: rho in mol/m3, energies in J/mol, and s, cv and cp in J/(mol*K).
    fn molar<'py>(&self, name: Word<'_, 'py>) -> Value<'py> {
        self.ask_one(name.py(), Question::Molar(names::property(name)?))
    }

    /// Give the derivative of `of` with respect to `by` with `constant` held.
    ///
    /// Each is one of T, p, rho, h, s, u, gibbs, helmholtz, cv, cp, w and q. A two-phase mixture gives the
    /// derivative along which it stays in equilibrium. Holding q follows the saturation line.
    fn derivative<'py>(&self, of: Word<'_, 'py>, by: Word<'_, 'py>, constant: Word<'_, 'py>) -> Value<'py> {
        let properties = [names::property(of)?, names::property(by)?, names::property(constant)?];
        if let Solved::One(point) = &self.solved
            && let Some(derivative) = point.derivative(self.substance.get().substance()?, properties)
        {
            return Ok(PyFloat::new(of.py(), derivative).into_any());
        }
        self.ask_one(of.py(), Question::Derivative(properties))
    }

    /// Give the derivative of `derivative(of, by, constant)` with respect to `then_by` with `then_constant` held.
    ///
    /// Each is one of T, p, rho, h, s, u, gibbs, helmholtz and q.
    fn second_derivative<'py>(
        &self,
        of: Word<'_, 'py>,
        by: Word<'_, 'py>,
        constant: Word<'_, 'py>,
        then_by: Word<'_, 'py>,
        then_constant: Word<'_, 'py>,
    ) -> Value<'py> {
        let mut properties = [Property::T; 5];
        for (property, word) in properties.iter_mut().zip([of, by, constant, then_by, then_constant]) {
            *property = names::property(word)?;
        }
        if let Solved::One(point) = &self.solved
            && let Some(derivative) = point.second_derivative(self.substance.get().substance()?, properties)
        {
            return Ok(PyFloat::new(of.py(), derivative).into_any());
        }
        self.ask_one(of.py(), Question::SecondDerivative(properties))
    }

    /// Give the standard's uncertainty of rho, h, s, cv, cp, w, mu, lambda or nu, or of a saturated state's p.
    ///
    /// Raises:
    ///     NotAvailableError: The state is two-phase, metastable or extrapolated, or the standard gives none.
    fn uncertainty<'py>(&self, name: Word<'_, 'py>) -> Value<'py> {
        let (py, question) = (name.py(), Question::Uncertainty(names::property(name)?));
        let answer = self.ask(py, question, [("", Input::Number(0.0)), ("", Input::Number(0.0))])?;
        py.import("gssd._uncertainty")?.call_method1("read_uncertainty", (answer,))
    }

    /// Combine the standard's uncertainty of a property with those of the two measured inputs.
    ///
    /// `budget("rho", T=0.02, p=1e4)` is for T measured to 0.02 K and p to 10 kPa, both expanded with k = 2.
    /// For an array of states these may be arrays too.
    #[pyo3(signature = (name, /, **inputs))]
    fn budget<'py>(&self, name: Word<'_, 'py>, inputs: Option<Bound<'py, PyDict>>) -> Value<'py> {
        self.ask_with_inputs(name, inputs, Question::Budget, "read_budget")
    }

    /// Carry the uncertainties of the two measured inputs through to a property, without the standard's own.
    ///
    /// It takes the arguments of `budget`, and also serves where the standard gives no uncertainty: for T, for a
    /// two-phase state, and for a substance whose file has none.
    #[pyo3(signature = (name, /, **inputs))]
    fn propagate<'py>(&self, name: Word<'_, 'py>, inputs: Option<Bound<'py, PyDict>>) -> Value<'py> {
        self.ask_with_inputs(name, inputs, Question::Propagation, "read_propagation")
    }

    fn _heat_of_vaporisation<'py>(&self, py: Python<'py>) -> Value<'py> {
        self.ask_one(py, Question::HeatOfVaporisation)
    }

    fn _saturation_slope<'py>(&self, py: Python<'py>) -> Value<'py> {
        self.ask_one(py, Question::SaturationSlope)
    }

    fn _surface_tension<'py>(&self, py: Python<'py>) -> Value<'py> {
        self.ask_one(py, Question::SurfaceTension)
    }

    /// The `properties=` option of the call that made the state.
    #[getter(_named)]
    pub fn named(&self) -> Option<Vec<&'static str>> {
        self.request.named.as_ref().map(|named| named.iter().map(|property| property.name()).collect())
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        pickling::reduce(py, self)
    }

    fn __repr__<'py>(this: &Bound<'py, Self>) -> Value<'py> {
        this.py().import("gssd._state")?.call_method1("describe_state", (this,))
    }
}
