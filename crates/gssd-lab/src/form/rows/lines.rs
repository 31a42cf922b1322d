//! A set of a file's lines, for a message.

use gssd_text::{Language, Worded};

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Lines {
    pub count: u64,
    /// The first and the last line of each of the first few runs.
    pub runs: Vec<[u64; 2]>,
    last: u64,
}

impl Lines {
    const MOST_RUNS: usize = 12;

    /// The lines from the first of `ends` to the second.
    pub fn between(ends: [u64; 2]) -> Self {
        Self { count: ends[1] - ends[0] + 1, runs: vec![ends], last: ends[1] }
    }

    /// Adds a line that is no earlier than those so far.
    pub fn add(&mut self, line: u64) {
        let (is_new, is_full) = (self.count == 0 || line != self.last, self.runs.len() == Self::MOST_RUNS);
        match self.runs.last_mut() {
            Some(last) if last[1] + 1 == line => last[1] = line,
            _ if is_full || !is_new => {}
            _ => self.runs.push([line; 2]),
        }
        (self.count, self.last) = (self.count + u64::from(is_new), line);
    }
}

impl FromIterator<u64> for Lines {
    fn from_iter<T: IntoIterator<Item = u64>>(all: T) -> Self {
        let mut lines = Self::default();
        all.into_iter().for_each(|line| lines.add(line));
        lines
    }
}

/// `line 3` or `lines 3, 7–9`.
impl Worded for Lines {
    fn worded(&self, language: Language) -> String {
        let run =
            |&[first, last]: &[u64; 2]| if first == last { first.to_string() } else { format!("{first}–{last}") };
        let word =
            if self.count == 1 { language.say("line", "строка") } else { language.say("lines", "строки") };
        let unlisted = self.count - self.runs.iter().map(|run| run[1] - run[0] + 1).sum::<u64>();
        let more = language.pick(format!(" and {unlisted} more"), format!(" и ещё {unlisted}"));
        format!(
            "{word} {}{}",
            self.runs.iter().map(run).collect::<Vec<_>>().join(", "),
            if unlisted > 0 { &more } else { "" }
        )
    }
}
