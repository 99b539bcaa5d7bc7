//! The commands, as their help gives them.

use super::Promises;
use crate::support::Folder;

fn add(command: &[&str], folder: &Folder, promises: &mut Promises) {
    let help = folder.hogsag(&[&command[1..], &["-h"]].concat()).success().out;
    let block =
        |title: &str| help.split("\n\n").find_map(|block| block.strip_prefix(title)).unwrap_or_default();
    let name = command.join(" ");
    promises.add(&name, []);
    for line in block("Arguments:\n").lines().chain(block("Options:\n").lines()) {
        let (spelling, meaning) = line.trim().split_once("  ").unwrap_or((line.trim(), ""));
        let listed = |label: &'static str| {
            let list = meaning.split_once(&format!("[{label}: ")).and_then(|(_, rest)| rest.split_once(']'));
            list.into_iter().flat_map(|(list, _)| list.split(", "))
        };
        let defaults = listed("default").map(|value| format!("default {value}"));
        promises
            .add(format!("{name} {spelling}"), listed("possible values").map(String::from).chain(defaults));
    }
    for inner in block("Commands:\n").lines().filter_map(|line| line.split_whitespace().next()) {
        if inner != "help" {
            add(&[command, &[inner]].concat(), folder, promises);
        }
    }
}

#[test]
fn every_command_and_flag_is_kept() {
    let mut promises = Promises::default();
    add(&["hogsag"], &Folder::empty(), &mut promises);
    promises.assert_kept("commands.txt");
}
