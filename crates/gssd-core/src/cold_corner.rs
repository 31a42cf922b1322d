//! What the build has found in the cold, dense corner of a substance's range. Most substances have nothing there.

/// The ways in which the cold, dense corner needs care.
#[derive(Clone, Copy, Debug)]
pub struct ColdCorner {
    /// How far the file's melting line passes above the triple point, Pa; zero for a line that meets it. States are held
    /// against the line less this, so that a faulty line hides no solid.
    pub melting_excess: f64,
    /// Under this pressure, Pa, the internal energy rises with temperature along every isobar.
    pub energy_falls_above_p: f64,
    /// Above this internal energy, J/kg, it rises with temperature along every isobar in range.
    pub energy_falls_under_u: f64,
}

impl ColdCorner {
    /// A corner that needs no care.
    pub const PLAIN: Self =
        Self { melting_excess: 0.0, energy_falls_above_p: f64::MAX, energy_falls_under_u: f64::MIN };
}
