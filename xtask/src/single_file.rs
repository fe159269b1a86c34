//! Packs the built site into one HTML file that runs from a disk.

use base64::prelude::{BASE64_STANDARD, Engine};
use std::path::Path;
use std::{env, fs, io};

/// How the script of Trunk.toml begins.
const LOADER: &str = "<script>host.start(";

pub fn write(dist: &Path) -> io::Result<()> {
    let encoded = |name: &str| fs::read(dist.join(name)).map(|bytes| BASE64_STANDARD.encode(bytes));
    let index = fs::read_to_string(dist.join("index.html"))?;
    let mut html = index.clone();
    let mut licences = String::new();
    for font in ["inter", "stix-two-math"] {
        let file = format!("fonts/{font}.woff2");
        html = html.replace(&file, &format!("data:font/woff2;base64,{}", encoded(&file)?));
        licences += &fs::read_to_string(dist.join(format!("fonts/{font}-LICENSE.txt")))?;
    }
    // Its presence tells the site that there is a single file to offer.
    fs::write(dist.join("index.html"), index.replacen("<body>", "<body data-offers-file>", 1))?;
    let mut inside = format!("<script type=\"text/plain\" id=\"font-licences\">{licences}</script>\n");
    // It has no Python, and can say where there is some.
    if let Ok(address) = env::var("VORONOI_LAB_URL") {
        inside += &format!("<meta name=\"home\" content=\"{}\">\n", address.replace('"', "%22"));
    }
    let lesson = |entry: io::Result<fs::DirEntry>| Ok(format!("lessons/{}", entry?.file_name().display()));
    let lessons = fs::read_dir(dist.join("lessons"))?.map(lesson).collect::<io::Result<Vec<_>>>()?;
    // A lecturer may keep a folder of images there.
    let texts = lessons.iter().map(String::as_str).filter(|name| dist.join(name).is_file());
    for name in texts.chain(program_files(&html)?) {
        inside += &format!("<script type=\"text/plain\" id=\"{name}\">{}</script>\n", encoded(name)?);
    }
    fs::write(dist.join("voronoi-lab.html"), html.replacen(LOADER, &format!("{inside}{LOADER}"), 1))
}

/// The names of the script and the module that a built page loads.
pub fn program_files(html: &str) -> io::Result<[&str; 2]> {
    let mut quoted =
        html.split_once(LOADER).map_or("", |(_, rest)| rest).split(['"', '`']).skip(1).step_by(2);
    let names = quoted.next().zip(quoted.next()).map(<[&str; 2]>::from);
    names.ok_or_else(|| io::Error::other("index.html does not name the program's files"))
}
