//! Packs the built site into one HTML file that runs from a disk.

use base64::prelude::{BASE64_STANDARD, Engine};
use std::path::Path;
use std::{fs, io};

pub fn write(dist: &Path) -> io::Result<()> {
    let encoded = |name: &str| fs::read(dist.join(name)).map(|bytes| BASE64_STANDARD.encode(bytes));
    let mut html = fs::read_to_string(dist.join("index.html"))?;
    let app = html
        .split(['\'', '"', '/'])
        .find_map(|word| word.strip_prefix("app")?.strip_suffix(".js"))
        .map(|hash| format!("app{hash}"));
    let app = app.ok_or_else(|| io::Error::other("index.html does not name the app's script"))?;

    // Trunk's loader and preloads give way to one that reads the copies inside.
    for (start, end) in [
        ("<script type=\"module\"", "</script>"),
        ("<link rel=\"modulepreload\"", ">"),
        ("<link rel=\"preload\"", ">"),
    ] {
        while let Some((before, after)) =
            html.split_once(start).and_then(|(before, rest)| Some((before, rest.split_once(end)?.1)))
        {
            html = format!("{before}{after}");
        }
    }
    let mut licences = String::new();
    for font in ["inter", "stix-two-math"] {
        let file = format!("fonts/{font}.woff2");
        html = html.replace(&file, &format!("data:font/woff2;base64,{}", encoded(&file)?));
        licences += &fs::read_to_string(dist.join(format!("fonts/{font}-LICENSE.txt")))?;
    }
    let mut inside = format!("<script type=\"text/plain\" id=\"font-licences\">{licences}</script>\n");
    for (id, file) in [
        ("worker.js", "worker.js"),
        ("worker_bg.wasm", "worker_bg.wasm"),
        ("app.wasm", &format!("{app}_bg.wasm")),
    ] {
        inside += &format!("<script type=\"text/plain\" id=\"{id}\">{}</script>\n", encoded(file)?);
    }
    inside += &format!(
        "<script type=\"module\">import init from \"data:text/javascript;base64,{}\";\n\
         await init({{ module_or_path: await host.bytes(\"app.wasm\") }});</script>\n",
        encoded(&format!("{app}.js"))?
    );
    fs::write(dist.join("voronoi-lab.html"), html.replacen("</body>", &format!("{inside}</body>"), 1))
}
