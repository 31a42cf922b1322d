//! Timing several things in turn, so that a busy spell of the machine falls on all of them alike.

use std::time::{Duration, Instant};

/// One turn of our side repeats its work for at least this long.
const TURN: Duration = Duration::from_millis(5);

/// The seconds that `work` takes, once it has filled the caches that the last turn emptied.
pub fn seconds(mut work: impl FnMut()) -> f64 {
    work();
    let (start, mut runs) = (Instant::now(), 0.0);
    while start.elapsed() < TURN {
        work();
        runs += 1.0;
    }
    start.elapsed().as_secs_f64() / runs
}

/// For each time that `round` gives, the mean of its middle half over `rounds` rounds.
pub fn typical(rounds: usize, round: impl FnMut(usize) -> Vec<f64>) -> Vec<f64> {
    middle_means(&(0..rounds).map(round).collect::<Vec<_>>())
}

/// The mean of the middle half of each column of `rows`.
pub fn middle_means(rows: &[Vec<f64>]) -> Vec<f64> {
    let middle = |column: usize| {
        let mut times: Vec<f64> = rows.iter().map(|row| row[column]).collect();
        times.sort_by(f64::total_cmp);
        let kept = &times[rows.len() / 4..rows.len() - rows.len() / 4];
        kept.iter().sum::<f64>() / kept.len() as f64
    };
    (0..rows[0].len()).map(middle).collect()
}

/// Runs `work`, and the processes that it starts, on one core: the cores of a shared machine are not equally busy.
pub fn on_one_core<R: Send>(work: impl FnOnce() -> R + Send) -> R {
    let pinned = || {
        core_affinity::get_core_ids().and_then(|cores| cores.last().copied()).map(core_affinity::set_for_current);
        work()
    };
    std::thread::scope(|scope| scope.spawn(pinned).join()).unwrap_or_else(|panic| std::panic::resume_unwind(panic))
}
