//! Keeps the tables of docs/links.md true. `UPDATE=1 cargo test --test link_reference` writes them again.

use voronoi_experiments::labs::LABS;
use voronoi_experiments::settings::{Param, common};
use voronoi_experiments::{Settings, figures};

const MARK: &str = "<!-- The rest is generated from the parameter tables. -->\n";

fn table(params: &[Param], defaults: &Settings) -> String {
    let row = |param: &Param| {
        let default = match (param.default, param.key) {
            (
                "",
                "sweep" | "phase" | "h1" | "h2" | "angle" | "rays" | "rx" | "bits" | "memory" | "states",
            ) => "varies".into(),
            ("", _) => String::new(),
            _ => format!("`{}`", defaults.in_force(param)),
        };
        let unit = if param.unit.is_empty() { String::new() } else { format!(" ({})", param.unit) };
        format!(
            "| `{}` | {}{unit} | {default} | {} |\n",
            param.key,
            param.kind.describe(),
            param.help.replace('|', "\\|")
        )
    };
    format!(
        "| key | values | default | meaning |\n|---|---|---|---|\n{}",
        params.iter().map(row).collect::<String>()
    )
}

#[test]
fn the_link_reference_is_that_of_the_parameter_tables() {
    let mut text = format!("\n## Keys of every lab\n\n{}", table(common::SHARED, &Settings::new(LABS[0])));
    for lab in LABS {
        text += &format!(
            "\n## {} (`lab={}`)\n\nIts SNR is {}.\n\n{}",
            lab.name,
            lab.key,
            lab.snr().label,
            table(lab.table, &Settings::new(lab))
        );
    }
    text += "\n## Figures\n\n| paper | values of `figure` |\n|---|---|\n";
    for paper in &figures::PAPERS {
        let keys: Vec<_> = paper.figures.iter().map(|figure| format!("`{}`", paper.key_of(figure))).collect();
        text += &format!("| {}, *{}* | {} |\n", paper.authors, paper.title, keys.join(", "));
    }
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/../../docs/links.md");
    let page = std::fs::read_to_string(path).unwrap();
    let (written, generated) = page.split_once(MARK).unwrap();
    if std::env::var_os("UPDATE").is_some() {
        return std::fs::write(path, format!("{written}{MARK}{text}")).unwrap();
    }
    assert!(generated == text, "docs/links.md is out of date; see the top of this test");
}
