//! From bytes to lines of text, whatever the encoding and the line ends.

use std::collections::VecDeque;
use std::io::{self, BufRead, BufReader, Read};

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1251, WINDOWS_1252};
use encoding_rs_io::DecodeReaderBytesBuilder;

use crate::refuse;

/// In bytes, for a line and for a row whose quoted cells span several.
pub const LONGEST_LINE: usize = 1 << 16;
/// The lines from which a file's layout is worked out.
pub const SAMPLE: usize = 1000;

pub struct Lines<'a> {
    reader: Box<dyn BufRead + 'a>,
    /// The code page that the file is read in, if nothing declared one.
    pub guessed: Option<&'static Encoding>,
    /// Unknown for as long as the file is ASCII.
    encoding: Option<&'static Encoding>,
    /// The file is not plain UTF-8, so it likely comes from Excel.
    pub foreign: bool,
    /// Read for the sample, and not yet handed out.
    ahead: VecDeque<String>,
    bytes: Vec<u8>,
    after_return: bool,
    /// The number of the line last handed out.
    pub number: u64,
}

impl<'a> Lines<'a> {
    /// `start` is the first bytes of what `reader` gives.
    pub fn new(reader: impl Read + 'a, start: &[u8], declared: Option<&'static Encoding>) -> Result<Self, String> {
        if start.starts_with(b"\xff\xfe\0\0") || start.starts_with(b"\0\0\xfe\xff") {
            refuse!("it is in UTF-32: save it as UTF-8");
        }
        let known = Encoding::for_bom(start).map(|found| found.0).or(declared).or_else(|| unmarked_utf16(start));
        let mut decoder = DecodeReaderBytesBuilder::new();
        decoder.encoding(known.filter(|&known| known != UTF_8)).utf8_passthru(true).strip_bom(true);
        let reader = Box::new(BufReader::with_capacity(LONGEST_LINE, decoder.build(reader)));
        Ok(Self { reader, encoding: known.map(|_| UTF_8), foreign: known.is_some(), ..Self::of(VecDeque::new(), 0) })
    }

    fn of(ahead: VecDeque<String>, number: u64) -> Self {
        let reader = Box::new(io::empty());
        Self {
            reader,
            guessed: None,
            encoding: None,
            foreign: false,
            ahead,
            bytes: Vec::new(),
            after_return: false,
            number,
        }
    }

    /// A copy of the next lines, which stay to be read.
    pub fn sample(&mut self) -> Result<Self, String> {
        const MOST_BYTES: usize = 16 * LONGEST_LINE;
        let (mut line, mut size) = (String::new(), self.ahead.iter().map(String::len).sum::<usize>());
        while self.ahead.len() < SAMPLE && size < MOST_BYTES && self.read(&mut line)? {
            size += line.len();
            self.ahead.push_back(line.clone());
        }
        Ok(Self::of(self.ahead.clone(), self.number))
    }

    /// Puts the next line in `line`, without its end. False at the end of the file.
    #[inline]
    pub fn next(&mut self, line: &mut String) -> Result<bool, String> {
        let found = match self.ahead.pop_front() {
            Some(ahead) => {
                *line = ahead;
                true
            }
            None => self.read(line)?,
        };
        self.number += u64::from(found);
        Ok(found)
    }

    fn read(&mut self, line: &mut String) -> Result<bool, String> {
        let number = self.number + self.ahead.len() as u64 + 1;
        if !self.read_bytes().map_err(|cause| format!("line {number}: {cause}"))? {
            return Ok(false);
        }
        // Old programs end a file with Ctrl-Z.
        let bytes = self.bytes.strip_suffix(b"\x1a").unwrap_or(&self.bytes);
        if bytes.contains(&0) {
            refuse!("line {number}: this is not text, nor a workbook: give CSV, TSV, xlsx, xls or ods");
        }
        let utf8 = str::from_utf8(bytes);
        if self.encoding.is_none() && !bytes.is_ascii() {
            let encoding = if utf8.is_ok() { UTF_8 } else { code_page(bytes) };
            self.guessed = Some(encoding).filter(|&encoding| encoding != UTF_8);
            (self.encoding, self.foreign) = (Some(encoding), encoding != UTF_8);
        }
        line.clear();
        match (self.encoding.filter(|&encoding| encoding != UTF_8), utf8) {
            (Some(encoding), _) => line.push_str(&encoding.decode_without_bom_handling(bytes).0),
            (None, Ok(text)) => line.push_str(text),
            (None, Err(_)) => refuse!("line {number} is not UTF-8, as the file is so far: save it in one encoding"),
        }
        Ok(true)
    }

    fn read_bytes(&mut self) -> io::Result<bool> {
        self.bytes.clear();
        loop {
            let buffer = self.reader.fill_buf()?;
            if buffer.is_empty() {
                return Ok(!self.bytes.is_empty());
            } else if std::mem::take(&mut self.after_return) && buffer[0] == b'\n' {
                self.reader.consume(1);
                continue;
            }
            let end = memchr::memchr2(b'\n', b'\r', buffer);
            let length = end.unwrap_or(buffer.len());
            self.bytes.extend_from_slice(&buffer[..length]);
            self.after_return = buffer.get(length) == Some(&b'\r');
            self.reader.consume(length + usize::from(end.is_some()));
            if self.bytes.len() > LONGEST_LINE {
                return Err(io::Error::other(format!(
                    "the limit for a line is {LONGEST_LINE} bytes, and this is longer"
                )));
            } else if end.is_some() {
                return Ok(true);
            }
        }
    }
}

/// The encoding that the user names.
pub fn encoding(name: &str) -> Result<&'static Encoding, &'static str> {
    Encoding::for_label_no_replacement(name.as_bytes())
        .ok_or("expected a name such as utf-8, windows-1251, cp866 or koi8-r")
}

/// Digits and separators in UTF-16 have a zero in every other byte.
fn unmarked_utf16(start: &[u8]) -> Option<&'static Encoding> {
    let zeros = |from| start.iter().skip(from).step_by(2).filter(|&&byte| byte == 0).count();
    match (zeros(0), zeros(1)) {
        (even, odd) if odd > 10 * even && odd > start.len() / 50 => Some(UTF_16LE),
        (even, odd) if even > 10 * odd && even > start.len() / 50 => Some(UTF_16BE),
        _ => None,
    }
}

/// Russian words are runs of high bytes; a Western accent or a superscript stands alone beside a Latin letter.
fn code_page(line: &[u8]) -> &'static Encoding {
    let high = |byte: u8| byte >= 0xc0 || matches!(byte, 0xb2 | 0xb3);
    let russian = line.windows(2).any(|two| two[0] >= 0xc0 && two[1] >= 0xc0);
    let western = line.windows(2).any(|two| two[0].is_ascii_alphabetic() && high(two[1]));
    if western && !russian { WINDOWS_1252 } else { WINDOWS_1251 }
}
