//! Options, JSON keys and CSV headers are kept for good. A line of `tests/data/keys.txt` may only grow.

use serde_json::Value;

use crate::run::{data, gssd, piped};

const TABLE: &str = "id,T,p,rho\na,300,0.1,871\n";
const CALLS: [&str; 14] = [
    "list --format json",
    "info toluene --format json",
    "state benzene T=300 p=0.1 --format json",
    "state benzene T=300 p=0.1 --props all,dp_dT_rho --format json",
    "state toluene T=300+-1 p=0.1 --props rho --format json",
    "sat toluene T=300 --props rho --format json",
    "batch benzene --inputs T,p",
    "batch benzene --inputs T,rho --uncertainty --units si",
    "batch benzene --inputs T,p --props all --molar",
    "batch toluene --inputs T,p --uncertainty --format json",
    "table toluene T=300 p=1 --format csv",
    "table toluene --saturation T=300 --props rho,h --format csv",
    "compare benzene - --format csv",
    "compare benzene - --format json",
];

fn keys(value: &Value) -> String {
    match value {
        Value::Object(map) => {
            format!("{{{}}}", map.iter().map(|(key, inner)| key.clone() + &keys(inner)).collect::<Vec<_>>().join(" "))
        }
        Value::Array(items) => format!("[{}]", items.first().map(keys).unwrap_or_default()),
        _ => String::new(),
    }
}

#[test]
fn are_as_published() {
    let mut found = String::new();
    for call in CALLS {
        let run = piped(call, TABLE).ok();
        found += &format!(
            "{call}\n  {}\n",
            if call.ends_with("json") { keys(&run.json()) } else { run.out.lines().next().unwrap().into() }
        );
    }
    for command in ["list", "info", "state", "sat", "batch", "table", "compare", "plot", "report"] {
        let help = gssd(&format!("{command} -h")).ok().out;
        let options = help
            .lines()
            .filter(|line| line.trim_start().starts_with('-'))
            .filter_map(|line| line.split(' ').find(|word| word.starts_with("--")));
        found += &format!("{command}\n  {}\n", options.collect::<Vec<_>>().join(" "));
    }
    assert!(found == String::from_utf8(data("keys.txt")).unwrap().replace('\r', ""), "they are now:\n{found}");
}
