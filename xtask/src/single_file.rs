//! Packs the built site into one HTML file that runs from a disk.

use base64::prelude::{BASE64_STANDARD, Engine};
use std::path::Path;
use std::{fs, io};

/// How the script of Trunk.toml begins.
const LOADER: &str = "<script>host.start(";

pub fn write(dist: &Path) -> io::Result<()> {
    let encoded = |name: &str| fs::read(dist.join(name)).map(|bytes| BASE64_STANDARD.encode(bytes));
    let mut html = fs::read_to_string(dist.join("index.html"))?;
    let mut licences = String::new();
    for font in ["inter", "stix-two-math"] {
        let file = format!("fonts/{font}.woff2");
        html = html.replace(&file, &format!("data:font/woff2;base64,{}", encoded(&file)?));
        licences += &fs::read_to_string(dist.join(format!("fonts/{font}-LICENSE.txt")))?;
    }
    let mut inside = format!("<script type=\"text/plain\" id=\"font-licences\">{licences}</script>\n");
    for name in program_files(&html)? {
        inside += &format!("<script type=\"text/plain\" id=\"{name}\">{}</script>\n", encoded(name)?);
    }
    fs::write(dist.join("voronoi-lab.html"), html.replacen(LOADER, &format!("{inside}{LOADER}"), 1))
}

/// The names of the script and the module that a built page loads.
pub fn program_files(html: &str) -> io::Result<[&str; 2]> {
    let mut quoted = html.split_once(LOADER).map_or("", |(_, rest)| rest).split('"').skip(1).step_by(2);
    let names = quoted.next().zip(quoted.next()).map(<[&str; 2]>::from);
    names.ok_or_else(|| io::Error::other("index.html does not name the program's files"))
}
