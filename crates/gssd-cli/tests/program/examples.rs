//! Every example in the manual, the guides and the help runs.

use gssd_substances::{Benzene, Substance, Toluene};

use crate::run::{Folder, gssd};

fn page(name: &str) -> String {
    std::fs::read_to_string(format!("{}/../../docs/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap().replace('\r', "")
}

fn manual() -> String {
    ["command-line.md", "laboratory-files.md", "comparison.md", "protocol-guide.md", "protocol-guide.ru.md"]
        .map(page)
        .concat()
}

/// Runs the examples in `text` beside the files that the manual shows, and gives their number.
fn run_examples(text: &str) -> usize {
    let (manual, mut folder) = (manual(), Folder::new().with("my.toml", Toluene.fluid().source()));
    folder = folder.with("Nitrogen.json", crate::import::NITROGEN);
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
fn the_manual_shows_the_reading_as_it_is() {
    let page = page("laboratory-files.md");
    let block = |start| page.split("```").find_map(|block| block.strip_prefix(start)).unwrap();
    let run =
        Folder::new().with("form.csv", block("csv form.csv\n")).gssd("compare toluene form.csv --format csv").ok();
    assert!(run.err.starts_with(block("text\n")), "{}", run.err);
}

#[test]
fn the_guides_to_a_protocol_go_from_provisional_to_agreed() {
    for guide in ["protocol-guide.md", "protocol-guide.ru.md"].map(page) {
        let (name, form) = guide.split("```").find_map(|block| block.strip_prefix("csv ")?.split_once('\n')).unwrap();
        let folder = Folder::new().with(name, form);
        let commands = guide.lines().filter_map(|line| line.strip_prefix("gssd "));
        let verdicts =
            commands.map(|line| folder.gssd(&format!("{line} --format json")).ok().json()["verdict"].clone());
        assert_eq!(verdicts.collect::<Vec<_>>(), ["provisional", "agrees"]);
    }
}

#[test]
fn those_of_the_help() {
    let help = gssd("--help").ok().out;
    assert!(run_examples(&help) > 0);
    let listed =
        help.lines().skip_while(|&line| line != "Commands:").skip(1).map_while(|line| line.split_whitespace().next());
    let commands: Vec<_> = listed.filter(|&command| command != "help").collect();
    assert_eq!(commands.len(), 13);
    for command in commands {
        assert!(run_examples(&gssd(&format!("{command} --help")).ok().out) > 0, "{command}");
    }
}

/// Benzene's own file stands for what the reader types in step 2.
#[test]
fn those_of_the_guides() {
    let typed = Benzene.fluid().source().replace("name = \"benzene\"", "name = \"my-benzene\"");
    let typed = typed.replace("3  0.75 ", "3  0,75 ");
    for guide in ["adding-a-substance.md", "adding-a-substance.ru.md"].map(page) {
        let commands: Vec<_> = guide.lines().filter_map(|line| line.strip_prefix("gssd ")).collect();
        let folder = Folder::new();
        folder.gssd(commands[0]).ok();
        assert_eq!((folder.file_count(), folder.path("my-benzene.toml").exists()), (1, true));
        let folder = folder.with("my-benzene.toml", &typed);
        let out: String = commands[1..].iter().map(|command| folder.gssd(command).ok().out).collect();
        let slipped = folder.with("my-benzene.toml", typed.replace("7.14001e1   ", "7,14001     "));
        let out = out + &slipped.gssd(commands[1]).fails(1, &[]).out;
        // What the guide shows of the two verdicts, less the line numbers.
        let verdicts = guide.split("```").filter(|block| block.starts_with("text\nmy-benzene"));
        let shown: Vec<_> = verdicts.flat_map(|block| block.lines().skip(2)).collect();
        assert!(shown.len() > 5);
        for line in shown {
            let words = line.split_once(".toml:").and_then(|rest| rest.1.split_once(": ")).map_or(line, |rest| rest.1);
            assert!(out.contains(words), "{words}: {out}");
        }
    }
}
