//! Every example in the manual and in the help runs.

use gssd_substances::{Substance, Toluene};

use crate::run::{Folder, gssd};

fn manual() -> String {
    std::fs::read_to_string(concat!(env!("CARGO_MANIFEST_DIR"), "/../../docs/command-line.md"))
        .unwrap()
        .replace('\r', "")
}

/// Runs the examples in `text` beside the files that the manual shows, and gives their number.
fn run_examples(text: &str) -> usize {
    let (manual, mut folder) = (manual(), Folder::new().with("my.toml", Toluene.fluid().source()));
    for (name, content) in manual.split("```").filter_map(|block| block.strip_prefix("csv ")?.split_once('\n')) {
        folder = folder.with(name, content);
    }
    let examples: Vec<_> = text.lines().filter_map(|line| line.trim().strip_prefix("gssd ")).collect();
    for example in &examples {
        folder.gssd(example).ok();
    }
    examples.len()
}

#[test]
fn those_of_the_manual() {
    assert!(run_examples(&manual()) > 15);
}

#[test]
fn those_of_the_help() {
    let help = gssd("--help").ok().out;
    assert!(run_examples(&help) > 0);
    let listed =
        help.lines().skip_while(|&line| line != "Commands:").skip(1).map_while(|line| line.split_whitespace().next());
    let commands: Vec<_> = listed.filter(|&command| command != "help").collect();
    assert_eq!(commands.len(), 12);
    for command in commands {
        assert!(run_examples(&gssd(&format!("{command} --help")).ok().out) > 0, "{command}");
    }
}
