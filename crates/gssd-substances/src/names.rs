//! Finding a built-in substance at run time.

use core::fmt;

use crate::{FLUIDS, Fluid};

/// The built-in substances.
///
/// ```
/// assert!(gssd_substances::all().any(|fluid| fluid.name() == "toluene"));
/// ```
pub fn all() -> impl ExactSizeIterator<Item = &'static Fluid> + Clone {
    FLUIDS.iter().copied()
}

/// The built-in substance with this name or alias, in any letter case.
///
/// # Errors
/// There is none. The error suggests the nearest.
///
/// ```
/// use gssd_substances::{Substance, by_name};
/// assert_eq!(by_name("Толуол")?.name(), "toluene");
/// assert_eq!(by_name("tolune").unwrap_err().nearest(), Some("toluene"));
/// # Ok::<(), gssd_substances::UnknownSubstance>(())
/// ```
pub fn by_name(name: &str) -> Result<&'static Fluid, UnknownSubstance> {
    let found = names().find(|(known, _)| lower_case(known).eq(lower_case(name.trim())));
    found.map(|(_, fluid)| fluid).ok_or_else(|| UnknownSubstance { nearest: nearest(name) })
}

fn names() -> impl Iterator<Item = (&'static str, &'static Fluid)> {
    all().flat_map(|fluid| [fluid.name()].into_iter().chain(fluid.aliases()).map(move |name| (name, fluid)))
}

fn lower_case(name: &str) -> impl Iterator<Item = char> {
    name.chars().flat_map(char::to_lowercase)
}

#[cfg(feature = "std")]
fn nearest(name: &str) -> Option<Nearest> {
    /// The least similarity, from 0 to 1, that is worth suggesting.
    const SIMILAR: f64 = 0.5;
    /// A name that is no more edits than this from a known one may be a slip of the keys.
    const SLIP: usize = 1;
    /// No name is longer, in bytes.
    const LONGEST: usize = 256;
    let name = (name.len() <= LONGEST).then(|| name.trim().to_lowercase())?;
    let scores = names().map(|(known, fluid)| {
        let known = known.to_lowercase();
        let nearest = Nearest { name: fluid.name(), may_be_slip: strsim::damerau_levenshtein(&name, &known) <= SLIP };
        (strsim::normalized_damerau_levenshtein(&name, &known), nearest)
    });
    scores.filter(|score| score.0 >= SIMILAR).max_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, nearest)| nearest)
}

#[cfg(not(feature = "std"))]
fn nearest(_: &str) -> Option<Nearest> {
    None
}

/// No built-in substance has the name. `Display` suggests the nearest, and lists them all.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct UnknownSubstance {
    nearest: Option<Nearest>,
}

/// The built-in substance whose name or alias is most like an unknown name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Nearest {
    name: &'static str,
    may_be_slip: bool,
}

impl UnknownSubstance {
    /// The substance whose name or alias is most like the one asked for. It may well be another substance, as
    /// parahydrogen is for `hydrogen`. Always `None` without the `std` feature.
    pub fn nearest(&self) -> Option<&'static str> {
        self.nearest.map(|nearest| nearest.name)
    }
}

impl fmt::Display for UnknownSubstance {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("no such substance")?;
        match self.nearest {
            // One letter parts butane from butene, so even the closest name may be another substance's.
            Some(Nearest { name, may_be_slip: true }) => {
                write!(
                    f,
                    "; did you mean {name}? If your spelling is right, that is a different substance. There are"
                )?;
            }
            Some(Nearest { name, .. }) => {
                write!(f, "; the nearest name is {name}, but that is a different substance. There are")?
            }
            None => f.write_str("; there are")?,
        }
        all()
            .enumerate()
            .try_for_each(|(index, fluid)| write!(f, "{} {}", if index == 0 { "" } else { "," }, fluid.name()))
    }
}

impl core::error::Error for UnknownSubstance {}
