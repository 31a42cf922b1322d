//! Gathering all of a form's questions at once, and keeping only the answers that lead on.
//!
//! The resolver stops at its first question. Each answer is then tried: it leads on if some further answers end in a
//! reading. The likeliest that does is taken as given, to find the next question.

use super::reading::Reading;
use crate::message::{Answer, Message, Result, Setting};

/// No form needs more, and a fault that asks for ever must end.
const MOST_QUESTIONS: usize = 12;

/// Where an answer ends, from the worst to the best.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum End {
    /// In an error that has no answers, or in a question that was asked before.
    Refused,
    /// In a reading under which no row has a state.
    NoStates,
    States,
}

pub struct Inquiry<F> {
    /// Resolves a reading, and gives whether any row then has a state.
    pub attempt: F,
    /// The attempts that may still be made. After that an answer is taken on trust.
    pub patience: usize,
}

impl<F: FnMut(&Reading) -> Result<bool>> Inquiry<F> {
    /// The `first` question on a form that is read by `reading`, and all that follow it.
    pub fn questions(&mut self, mut reading: Reading, first: Message) -> Vec<Message> {
        let (mut asked, mut next): (Vec<Message>, _) = (Vec::new(), Some(first));
        while let Some(mut question) = next.take().filter(|_| asked.len() < MOST_QUESTIONS) {
            let mut texts: Vec<_> = asked.iter().chain([&question]).map(|earlier| earlier.text.clone()).collect();
            let ends: Vec<_> =
                question.answers.iter().map(|answer| self.follow(&reading, answer, &mut texts)).collect();
            let (best, offered) =
                (ends.iter().copied().max().unwrap_or(End::Refused), std::mem::take(&mut question.answers));
            question.answers = offered
                .iter()
                .zip(ends)
                .filter(|found| found.1 == best && best > End::Refused)
                .map(|found| found.0.clone())
                .collect();
            // Where no answer leads on, the user is shown what stops the likeliest, unless that was a mere guess at the inputs.
            let taken = question.answers.first().or(offered.first().filter(|answer| answer.setting != Setting::Inputs));
            if let Some(answered) = taken.and_then(|answer| with(&reading, answer)) {
                next = (self.attempt)(&answered).err().filter(|following| !texts.contains(&following.text));
                // Each sheet and each table has columns of its own, so their questions wait unless they are all the same.
                let chooses_table = |answer: &&Answer| matches!(answer.setting, Setting::Sheet | Setting::Rows);
                let others =
                    question.answers.iter().skip(1).filter(chooses_table).filter_map(|answer| with(&reading, answer));
                if others.collect::<Vec<_>>().iter().any(|other| (self.attempt)(other).err() != next) {
                    next = None;
                }
                reading = answered;
            }
            asked.push(question);
        }
        asked
    }

    /// The best end that `answer` can come to. `asked` are the texts of the questions on the way to it.
    fn follow(&mut self, reading: &Reading, answer: &Answer, asked: &mut Vec<String>) -> End {
        let Some(reading) = with(reading, answer) else { return End::Refused };
        let Some(patience) = self.patience.checked_sub(1) else { return End::States };
        self.patience = patience;
        let question = match (self.attempt)(&reading) {
            Ok(has_states) => return if has_states { End::States } else { End::NoStates },
            Err(question) if asked.contains(&question.text) || asked.len() > MOST_QUESTIONS => return End::Refused,
            Err(question) => question,
        };
        asked.push(question.text);
        let mut best = End::Refused;
        for next in &question.answers {
            if best < End::States {
                best = best.max(self.follow(&reading, next, asked));
            }
        }
        asked.pop();
        best
    }
}

fn with(reading: &Reading, answer: &Answer) -> Option<Reading> {
    let mut reading = reading.clone();
    reading.set(answer.setting, &answer.value).ok().map(|()| reading)
}
