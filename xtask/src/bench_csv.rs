//! `cargo xtask bench-csv`: how fast `gssd batch` streams CSV, and in how much memory.

use std::io::{BufWriter, Read, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode, Stdio};
use std::time::Instant;

use anyhow::{Context, Result, ensure};
use gssd_codegen::internal::{File, Source, substance_files};

/// What the program promises.
const LEAST_ROWS_A_SECOND: f64 = 1e6;
const MOST_MEGABYTES: f64 = 100.0;
/// The lowest pressure of the rows, MPa.
const LOWEST_PRESSURE: f64 = 1e-3;
/// The plastic number's reciprocal and its square: their multiples fill a square evenly, in no order.
const STRIDES: [f64; 2] = [0.754_877_666_246_692_7, 0.569_840_290_998_053_2];

/// Times every substance in `coefficients` on `rows` rows of (T, p), with the default properties.
pub fn run(coefficients: &Path, rows: u64) -> Result<ExitCode> {
    let program = build()?;
    let input = program.with_file_name("bench-rows.csv");
    let mut kept = true;
    println!("{:<14} {:>10} {:>8} {:>12} {:>8}", "substance", "rows", "seconds", "rows/second", "peak MB");
    for path in substance_files(coefficients)? {
        let file = File::read(Source::read(&path)?)?;
        write_rows(&file, &input, rows)?;
        let timed = time(&program, &file.name, &input, rows);
        std::fs::remove_file(&input)?;
        let (seconds, peak) = timed?;
        let (rate, shown) = (rows as f64 / seconds, peak.map_or("unknown".into(), |peak| format!("{peak:.1}")));
        println!("{:<14} {rows:>10} {seconds:>8.2} {rate:>12.0} {shown:>8}", file.name);
        kept &= rate >= LEAST_ROWS_A_SECOND && peak.is_none_or(|peak| peak < MOST_MEGABYTES);
    }
    if !kept {
        println!("short of {LEAST_ROWS_A_SECOND} rows a second in under {MOST_MEGABYTES} MB");
    }
    Ok(u8::from(!kept).into())
}

/// Builds the program as a user would, and gives its path.
fn build() -> Result<PathBuf> {
    let status = crate::released("build", "gssd-cli").status();
    ensure!(status.context("can't run cargo")?.success(), "the program doesn't build");
    // This task runs from a profile's folder in the same target folder.
    let own = std::env::current_exe()?;
    let target = own.ancestors().nth(2).context("can't find the target folder")?;
    Ok(target.join("release").join("gssd").with_extension(std::env::consts::EXE_EXTENSION))
}

/// T is uniform over the range, and p log-uniform.
fn write_rows(file: &File, path: &Path, rows: u64) -> Result<()> {
    let ([lowest, highest], p_max) = (file.range.t.each_ref().map(|t| t.value), file.range.p_max.value);
    let mut out = BufWriter::new(std::fs::File::create(path)?);
    writeln!(out, "T,p")?;
    for row in 0..rows {
        let [a, b] = STRIDES.map(|stride| (row as f64 * stride).fract());
        let (t, p) = (lowest + a * (highest - lowest), LOWEST_PRESSURE * (p_max / LOWEST_PRESSURE).powf(b));
        writeln!(out, "{t:.3},{p:.7}")?;
    }
    Ok(out.flush()?)
}

/// The seconds from start to exit, with the output read from a pipe, and the peak memory in MB.
fn time(program: &Path, substance: &str, input: &Path, rows: u64) -> Result<(f64, Option<f64>)> {
    /// Reads of the pipe between looks at the memory.
    const INTERVAL: u64 = 256;
    let start = Instant::now();
    let mut child = Command::new(program)
        .args(["batch", substance])
        .arg(input)
        .stdout(Stdio::piped())
        .stderr(Stdio::null())
        .spawn()?;
    let mut output = child.stdout.take().context("no pipe")?;
    let (mut buffer, mut lines, mut peak) = (vec![0; 1 << 16], 0, None);
    for turn in 0_u64.. {
        let length = output.read(&mut buffer)?;
        if length == 0 {
            break;
        }
        lines += memchr::memchr_iter(b'\n', &buffer[..length]).count() as u64;
        if turn % INTERVAL == 0 || lines + INTERVAL * 4 > rows {
            peak = peak_megabytes(child.id()).or(peak);
        }
    }
    // A few rows lie in the solid corner of a range, and fail: that is status 1.
    ensure!(
        matches!(child.wait()?.code(), Some(0 | 1)) && lines == rows + 1,
        "`gssd batch {substance}` stopped at line {lines}"
    );
    Ok((start.elapsed().as_secs_f64(), peak))
}

/// Only Linux tells.
fn peak_megabytes(process: u32) -> Option<f64> {
    let status = std::fs::read_to_string(format!("/proc/{process}/status")).ok()?;
    let kibibytes: f64 = status.split_once("VmHWM:")?.1.split_whitespace().next()?.parse().ok()?;
    Some(kibibytes * 1024.0 / 1e6)
}
