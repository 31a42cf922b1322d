//! The WebAssembly half of the web page. This crate is internal to the project: anything here can change in any version.
//!
//! The page's script, in `page/`, sends a request as JSON with perhaps a file's bytes. It gets back JSON that is ready
//! to show, with every number rounded and every sentence in the user's language, and perhaps a file to save.
//! `page/requests.d.ts` has the shape of each request and reply. The physics and the rules are all in the crates below.

mod catalogue;
mod compare;
mod editor;
// Clippy reads this module on any machine, so that it needs no WebAssembly target to check it.
#[cfg(any(target_arch = "wasm32", clippy))]
mod host;
mod offers;
mod request;
mod state;
mod state_text;
mod substance;
mod symbols;
mod table;
mod table_text;
#[cfg(test)]
mod tests;
mod xlsx;

use gssd_lab::message::{Error, Message};
use request::{Reply, Request};
use serde_json::{Value, json};
use substance::Shelf;

/// Answers the page's requests.
#[derive(Default)]
pub struct Engine {
    shelf: Shelf,
}

impl Engine {
    /// The reply to `request`, as JSON and the bytes of any file to save. A request that can't be met gets a reply with
    /// a `problem`. Long work tells `progress` the share that is done.
    pub fn answer(&mut self, request: &[u8], file: &[u8], progress: &dyn Fn(f64)) -> (String, Vec<u8>) {
        let body = serde_json::from_slice(request).unwrap_or(Value::Null);
        let request = Request { body: &body, file, progress };
        let reply = self.run(&request).unwrap_or_else(|error| {
            let messages = match error {
                Error::Refused(message) => vec![message],
                Error::Asked(questions) => questions,
                Error::Output(error) => vec![Message::new(error.to_string())],
            };
            let mut all = messages.iter().map(|message| offers::remark(message, &request));
            json!({ "problem": all.next(), "further": all.collect::<Value>() }).into()
        });
        (reply.json.to_string(), reply.file)
    }

    fn run(&mut self, request: &Request<'_>) -> Result<Reply, Error> {
        let shelf = &mut self.shelf;
        match request.text("job") {
            "catalogue" => Ok(catalogue::all(request.language()).into()),
            "state" => Ok(state::answer(request, &shelf.open(request)?)?.into()),
            "diagram" => Ok(state::diagram(request, &shelf.open(request)?)?.into()),
            "table" => table::show(request, &shelf.open(request)?),
            "table-workbook" => table::workbook(request, &shelf.open(request)?),
            "sheet" => Ok(compare::sheet(request)?.into()),
            "compare" => compare::show(request, &shelf.open(request)?),
            "compare-workbook" => compare::workbook(request, &shelf.open(request)?),
            "protocol" => compare::protocol(request, &shelf.open(request)?),
            "save-reading" => compare::save_reading(request, &shelf.open(request)?),
            "open-reading" => Ok(compare::open_reading(request)?.into()),
            "start-file" => Ok(editor::start(request)?.into()),
            "decode-file" => Ok(editor::decode(request)?.into()),
            "check" => Ok(editor::check(request, shelf).into()),
            "record" => editor::record(request, shelf),
            job => Err(format!("the page asked for `{job}`, which its WebAssembly doesn't know").into()),
        }
    }
}
