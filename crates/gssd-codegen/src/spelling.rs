//! Names as people type them: Greek letters, Cyrillic look-alikes, and near misses.

use gssd_text::{Sentence, say};

/// The Cyrillic letters that look like Latin ones. Each looks like the letter in the same place of [`LATIN`].
const CYRILLIC: &str = "АВЕКМНОРСТХУаеорсухіјѕкт";
const LATIN: &str = "ABEKMHOPCTXYaeopcyxijskt";

/// Greek letters, with their variant forms, and the name by which a file knows each.
const GREEK: [(&str, &str); 18] = [
    ("αΑ", "alpha"),
    ("β", "beta"),
    ("γ", "gamma"),
    ("Γ", "Gamma"),
    ("δ", "delta"),
    ("Δ∆", "d"),
    ("εϵ", "epsilon"),
    ("η", "mu"),
    ("θϑΘ", "theta"),
    ("λ", "lambda"),
    ("μµ", "mu"),
    ("ν", "nu"),
    ("ξ", "xi"),
    ("π", "pi"),
    ("ρϱ", "rho"),
    ("σ", "sigma"),
    ("τ", "tau"),
    ("ω", "omega"),
];

/// A name longer than this is not compared with the known ones: the comparison takes quadratic time.
const LONGEST_COMPARED: usize = 64;

/// The TeX and HTML in which recognised copies of the standards set their tables, and what each stands for.
const MARKUP: [(&str, &str); 14] = [
    ("$", ""),
    ("\\cdot", "·"),
    ("\\times", "·"),
    ("\\text", ""),
    ("\\,", ""),
    ("{,}", ","),
    ("<i>", ""),
    ("</i>", ""),
    ("<b>", ""),
    ("</b>", ""),
    ("<sub>", ""),
    ("</sub>", ""),
    ("<sup>", "^"),
    ("</sup>", ""),
];

pub const SUBSCRIPTS: std::ops::RangeInclusive<char> = '₀'..='₉';

/// `text` without [`MARKUP`].
pub fn without_markup(text: &str) -> String {
    MARKUP.iter().fold(text.to_owned(), |text, (mark, plain)| text.replace(mark, plain))
}

/// `name` with its Greek letters spelt out, and its subscript digits raised to the line.
pub fn spell_greek(name: &str) -> String {
    let spell = |c: char| match GREEK.iter().find(|(letters, _)| letters.contains(c)) {
        Some((_, name)) => name.to_string(),
        None if SUBSCRIPTS.contains(&c) => (u32::from(c) - u32::from('₀')).to_string(),
        None => c.to_string(),
    };
    name.chars().map(spell).collect()
}

fn latin_twin(c: char) -> Option<char> {
    CYRILLIC.chars().zip(LATIN.chars()).find_map(|(cyrillic, latin)| (cyrillic == c).then_some(latin))
}

/// `name` with each Cyrillic letter that looks Latin replaced by the Latin one.
pub fn latinise(name: &str) -> String {
    name.chars().map(|c| latin_twin(c).unwrap_or(c)).collect()
}

/// What to say of a `?`. Notepad puts one in place of each Greek letter or superscript when it saves in Windows-1251.
pub fn lost() -> Sentence {
    say!(
        "`?` may be a sign that was lost when the file was saved as ANSI: retype it, and save as UTF-8",
        "`?` может стоять на месте знака, потерянного при сохранении в ANSI: наберите его заново и сохраните файл в UTF-8"
    )
}

/// A remark on the first Cyrillic letter of `text` that looks like a Latin one or a digit.
pub fn look_alike(text: &str) -> Option<Sentence> {
    text.chars().find_map(|c| match (c, latin_twin(c)) {
        ('З' | 'з', _) => {
            Some(say!("`{c}` is a Cyrillic letter, not the digit 3", "`{c}` — русская буква, а не цифра 3"))
        }
        (_, twin) => twin.map(|latin| {
            say!(
                "`{c}` is a Cyrillic letter that looks like the Latin `{latin}`",
                "`{c}` — русская буква, похожая на латинскую `{latin}`"
            )
        }),
    })
}

/// The one of `known` that `name` is nearest to, if any is near.
pub fn nearest<'a>(name: &str, known: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let fold = |name: &str| latinise(&name.to_lowercase());
    let name = (name.len() <= LONGEST_COMPARED).then(|| fold(name))?;
    let allowed = name.chars().count().div_ceil(3);
    let distances = known.into_iter().map(|known| (strsim::damerau_levenshtein(&name, &fold(known)), known));
    distances.min_by_key(|(distance, _)| *distance).filter(|(distance, _)| *distance <= allowed).map(|(_, known)| known)
}

/// What to say under `name`, which is not one of `known`: the likely cause, the nearest known name, or all of them.
pub fn expected(name: &str, known: &[&str]) -> Sentence {
    /// A longer list would bury the message.
    const MAX_LISTED: usize = 24;
    let latin = latinise(name);
    if let Some(remark) = look_alike(name).filter(|_| known.contains(&latin.as_str())) {
        return say!("{remark}: retype `{latin}` in Latin letters", "{remark}: наберите `{latin}` латинскими буквами"; remark);
    }
    if name.contains('?') {
        return lost();
    }
    let spelt = spell_greek(name);
    if spelt != name && known.contains(&spelt.as_str()) {
        return say!("write `{spelt}` here, in Latin letters", "здесь пишите `{spelt}`, латинскими буквами");
    }
    let more = if known.len() > MAX_LISTED { ", …" } else { "" };
    let list = known[..known.len().min(MAX_LISTED)].join(", ");
    match nearest(name, known.iter().copied()) {
        Some(near) if name.chars().count() > 1 || near.eq_ignore_ascii_case(name) => {
            say!("did you mean `{near}`?", "может быть, `{near}`?")
        }
        _ => say!("expected one of: {list}{more}", "ожидалось одно из: {list}{more}"),
    }
}
