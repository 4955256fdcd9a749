//! Lists what users can depend on, one fact a line, and compares such listings with a release's.

mod command;
mod features;
mod items;
mod release;

use std::error::Error;

type Lines = Result<Vec<String>, Box<dyn Error>>;

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let lines = match arguments.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        ["items", json] => items::list(json),
        ["command", binary] => command::list(binary),
        ["features", manifest] => features::list(manifest),
        ["lost", released, current] => release::lost(released, current),
        _ => Err("give items JSON, command BINARY, features MANIFEST or lost OLD NEW".into()),
    };
    for line in lines? {
        println!("{line}");
    }
    Ok(())
}
