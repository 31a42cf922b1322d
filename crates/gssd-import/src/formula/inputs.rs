//! Where a formula's outside names get their values.

use crate::forms::Form;
use crate::json::{Fault, Node};

/// The parameters of the Lennard-Jones potential, which the parts of one viscosity correlation share.
pub const POTENTIAL: [&str; 2] = ["sigma_eta", "epsilon_over_k"];

/// The numbers, lists and variables that one formula can use.
pub struct Inputs<'a> {
    /// The JSON objects that hold its numbers and lists. The first that has a name gives it.
    objects: Vec<Node<'a>>,
    /// The correlation that this formula is a part of, which holds the [`POTENTIAL`].
    correlation: Option<Node<'a>>,
    /// The entry of `forms.toml` that the formula is from. `None` if the formula comes from the JSON itself.
    pub form: Option<Form>,
    /// n and t of the second virial coefficient B·ρc = Σ n·θ^t, if the equation of state has that form.
    pub second_virial: Option<Vec<[f64; 2]>>,
    /// The place that a fault in the formula is reported at.
    pub place: Node<'a>,
}

impl<'a> Inputs<'a> {
    /// For a formula of `forms.toml`, whose numbers are members of `part`.
    pub fn of_form(form: Form, part: &Node<'a>, correlation: Option<&Node<'a>>) -> Self {
        let (objects, correlation) = (vec![part.clone()], correlation.cloned());
        Self { objects, correlation, form: Some(form), second_virial: None, place: part.clone() }
    }

    /// For a part of the type `expression`, which brings its own formula, `constants` and `arrays`.
    pub fn of_expression(part: &Node<'a>, second_virial: Option<Vec<[f64; 2]>>) -> Self {
        let objects = ["constants", "arrays"].into_iter().filter_map(|key| part.find(key)).collect();
        Self { objects, correlation: None, form: None, second_virial, place: part.clone() }
    }

    /// The members of the JSON that CoolProp would take for `name`.
    fn members(&self, name: &str) -> impl Iterator<Item = Node<'a>> {
        let holders = match self.form {
            Some(form) if form.fixes(name) => &[],
            Some(_) if POTENTIAL.contains(&name) => self.correlation.as_slice(),
            _ => &self.objects[..],
        };
        holders.iter().filter_map(move |object| object.find(name))
    }

    /// The single number called `name`, if there is one.
    pub(super) fn number(&self, name: &str) -> Result<Option<f64>, Fault> {
        match self.members(name).find(|member| !member.is_list()) {
            Some(member) => member.as_number().map(Some),
            None => Ok(self.form.and_then(|form| form.number(name))),
        }
    }

    /// The list called `name`, which must exist and must not be empty.
    pub(super) fn list(&self, name: &str) -> Result<Vec<f64>, Fault> {
        let list = match self.members(name).find(Node::is_list) {
            Some(member) => Some(member.as_numbers()?),
            None => self.form.and_then(|form| form.list(name)),
        };
        let missing = || self.place.fault(format!("the list `{}` is missing or empty", crate::text::short(name)));
        list.filter(|list| !list.is_empty()).ok_or_else(missing)
    }
}
