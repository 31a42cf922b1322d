//! CoolProp, in a Python process of its own.

use std::io::{BufRead, BufReader, Write};
use std::path::Path;
use std::process::{Child, ChildStdout, Command, Stdio};

use anyhow::{Context, Result};
use serde_json::Value;

/// The running peer.
pub struct Peer {
    child: Child,
    answers: BufReader<ChildStdout>,
    pub version: String,
}

impl Peer {
    /// `tables` is where CoolProp keeps its lookup tables between runs.
    pub fn start(python: &Path, tables: &Path) -> Result<Self> {
        let mut command = Command::new(python);
        command.args(["-c", include_str!("peer.py")]).arg(tables.join("")).env("OPENBLAS_NUM_THREADS", "1");
        let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().context("can't start Python")?;
        let answers = BufReader::new(child.stdout.take().context("Python has no output")?);
        let mut peer = Self { child, answers, version: String::new() };
        peer.version = peer.answer()?["version"].as_str().unwrap_or("").to_owned();
        Ok(peer)
    }

    fn answer(&mut self) -> Result<Value> {
        let mut line = String::new();
        self.answers.read_line(&mut line)?;
        serde_json::from_str(&line).context("CoolProp's side stopped; its message is above")
    }

    pub fn knows(&mut self, name: &str) -> Result<bool> {
        Ok(self.ask(&serde_json::json!({"fluid": name.to_uppercase()}))?["known"] == true)
    }

    pub fn ask(&mut self, request: &Value) -> Result<Value> {
        self.child.stdin.as_mut().context("Python has no input")?.write_all(format!("{request}\n").as_bytes())?;
        self.answer()
    }
}

impl Drop for Peer {
    fn drop(&mut self) {
        drop(self.child.stdin.take());
        _ = self.child.wait();
    }
}
