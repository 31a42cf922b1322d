//! Printing numbers and writing them out on a second thread. That is half the work of a long CSV file.

use std::io::{self, Write};
use std::sync::mpsc::{Receiver, SyncSender, sync_channel};
use std::thread::JoinHandle;

use gssd_lab::sink::Dialect;

use super::destination::Destination;

/// Numbers and bytes in a page: a few hundred rows, which cost far more to print than to hand over.
const PAGE: usize = 1 << 14;
/// Pages that may wait for the thread.
const WAITING: usize = 16;

/// Text with its numbers left out.
#[derive(Default)]
pub struct Page {
    pub text: Vec<u8>,
    /// Finite numbers, and where in the text each goes.
    numbers: Vec<(usize, f64)>,
}

impl Page {
    #[inline]
    pub fn number(&mut self, value: f64) {
        self.numbers.push((self.text.len(), value));
    }
}

pub struct Printer {
    pub page: Page,
    /// How much of its text is whole rows.
    whole: usize,
    thread: Option<(SyncSender<Page>, JoinHandle<io::Result<Destination>>)>,
}

impl Printer {
    pub fn start(out: Destination, dialect: Dialect) -> io::Result<Self> {
        let (sender, pages) = sync_channel(WAITING);
        let thread = std::thread::Builder::new().spawn(move || print(&pages, out, dialect))?;
        Ok(Self { page: Page::default(), whole: 0, thread: Some((sender, thread)) })
    }

    /// Ends a row, and hands the page over if it is full.
    #[inline]
    pub fn end_row(&mut self) -> io::Result<()> {
        let Page { text, numbers } = &self.page;
        if text.len() + numbers.len() < PAGE {
            self.whole = text.len();
            return Ok(());
        }
        let next = Page { text: Vec::with_capacity(text.capacity()), numbers: Vec::with_capacity(numbers.capacity()) };
        let full = std::mem::replace(&mut self.page, next);
        self.whole = 0;
        let sent = self.thread.as_ref().is_some_and(|thread| thread.0.send(full).is_ok());
        if sent { Ok(()) } else { self.stop().map(drop) }
    }

    /// Waits until all whole rows are written, or gives the reason why it wasn't.
    pub fn stop(&mut self) -> io::Result<Destination> {
        let gone = || io::Error::other("the thread that writes it has stopped");
        let (sender, thread) = self.thread.take().ok_or_else(gone)?;
        self.page.text.truncate(self.whole);
        self.page.numbers.retain(|number| number.0 < self.whole);
        _ = sender.send(std::mem::take(&mut self.page));
        drop(sender);
        thread.join().map_err(|_| gone())?
    }
}

/// After a failure, the rows so far still reach standard output, and an unfinished file is removed.
impl Drop for Printer {
    fn drop(&mut self) {
        _ = self.stop();
    }
}

fn print(pages: &Receiver<Page>, mut out: Destination, dialect: Dialect) -> io::Result<Destination> {
    let (mut bytes, mut digits) = (Vec::new(), zmij::Buffer::new());
    for Page { text, numbers } in pages {
        let mut start = 0;
        for (place, value) in numbers {
            match text[start..place] {
                [separator] => bytes.push(separator),
                ref between => bytes.extend_from_slice(between),
            }
            dialect.write_digits(&mut bytes, digits.format_finite(value));
            start = place;
        }
        bytes.extend_from_slice(&text[start..]);
        out.write_all(&bytes)?;
        bytes.clear();
    }
    Ok(out)
}
