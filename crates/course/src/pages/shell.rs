//! Sets a page in the built index.html, whose styles and scripts it shares.

use super::Page;
use crate::path;
use crate::text::escaped;
use base64::prelude::{BASE64_STANDARD, Engine};
use regex_lite::{Captures, NoExpand, Regex};
use voronoi_experiments::Lab;
use voronoi_experiments::labs::LABS;

/// The name of the preview picture in each page's folder, and its pixels.
pub const PREVIEW: &str = "preview.png";
pub const PREVIEW_SIZE: [u32; 2] = [1200, 630];
/// Where the site has the font of its text.
pub const FONT: &str = "fonts/inter.woff2";

const TITLE: &str = "<title>Voronoi Lab</title>";
/// What index.html shows until the program has come. Trunk may have taken the quotation marks away.
const WAITING: &str = r#"(?s)<p id="?loading"?>.*?</noscript>"#;
const DESCRIPTION: &str = r#"<meta [^>]*name="?description"?[^>]*>"#;
const LIST: &str = r#"<meta name="pages"[^>]*>"#;
const WAY_IN: &str = r#"<p>The <a href="course/">course</a> can be read without them.</p>"#;

pub struct Shell<'a> {
    /// Without what an earlier run has added.
    index: String,
    pages: &'a [Page],
    /// The text's font. Each page holds it, since its late arrival would move every line.
    font: &'a [u8],
    /// Where the site will be, if that is known. Some previews of a link need whole addresses.
    address: Option<String>,
}

fn pattern(text: &str) -> Regex {
    Regex::new(text).expect("the patterns are tested")
}

fn meta(kind: &str, name: &str, content: &str) -> String {
    format!(r#"<meta {kind}="{name}" content="{}">"#, escaped(content))
}

/// The program's own, without the buttons that need it.
fn header() -> String {
    let tab = |lab: &&Lab| format!(r##"<a href="#lab={}">{}</a>"##, lab.key, lab.name);
    format!(
        "<header><a class=\"logo\" href=\"#\"><span>Voronoi Lab</span></a>\
         <button class=\"menu unseen\" disabled>Course</button>\
         <div class=\"course-link\"><a href=\"#course\" aria-current=\"page\">Course</a></div>\
         <div class=\"drawer\"><nav aria-label=\"Labs\">{}<a href=\"#paper=1\">Figures</a></nav></div>\
         </header>",
        LABS.iter().map(tab).collect::<String>()
    )
}

impl<'a> Shell<'a> {
    pub fn new(
        index: &str,
        pages: &'a [Page],
        font: &'a [u8],
        address: Option<&str>,
    ) -> Result<Self, String> {
        if !index.contains(TITLE) || !pattern(WAITING).is_match(index) {
            return Err("index.html lacks its title, or what it shows while it loads.".into());
        }
        let index = pattern(LIST).replace(index, "").replace(WAY_IN, "");
        Ok(Self { index, pages, font, address: address.map(|own| format!("{}/", own.trim_end_matches('/'))) })
    }

    /// Tells the program which pages there are, for Share.
    fn list(&self) -> String {
        meta("name", "pages", &self.pages.iter().map(|page| &*page.path).collect::<Vec<_>>().join(" "))
    }

    /// index.html, with a way to the pages for a reader who has no script.
    pub fn front_door(&self) -> String {
        let listed = self.index.replacen(TITLE, &format!("{TITLE}{}", self.list()), 1);
        listed.replacen("</noscript>", &format!("{WAY_IN}</noscript>"), 1)
    }

    fn head(&self, page: &Page, root: &str) -> String {
        let whole = self.address.as_ref().map(|site| format!("{site}{}", page.path));
        let [width, height] = PREVIEW_SIZE.map(|pixels| pixels.to_string());
        let shared = [
            ("og:type", "article"),
            ("og:site_name", "Voronoi Lab"),
            ("og:title", &page.title),
            ("og:description", &page.description),
            ("og:image", &format!("{}{PREVIEW}", whole.as_deref().unwrap_or(""))),
            ("og:image:width", &width),
            ("og:image:height", &height),
        ]
        .map(|(name, content)| meta("property", name, content));
        let canonical = |url: &String| {
            format!(r#"<link rel="canonical" href="{}">{}"#, escaped(url), meta("property", "og:url", url))
        };
        [
            format!("<title>{} · Voronoi Lab</title>", escaped(&page.title)),
            meta("name", "description", &page.description),
            shared.concat(),
            meta("name", "twitter:card", "summary_large_image"),
            whole.as_ref().map(canonical).unwrap_or_default(),
            meta("name", "site", root),
            page.source.as_ref().map(|file| meta("name", "source", file)).unwrap_or_default(),
            self.list(),
        ]
        .concat()
    }

    /// A page's file. Its links lead to other pages where there are any, and else into the program.
    pub fn file(&self, page: &Page) -> String {
        let root = "../".repeat(page.path.matches('/').count());
        let relink = |link: &Captures| {
            let is_built =
                |path: &String| self.pages.iter().any(|page| path.split('#').next() == Some(&page.path));
            let address = match path::of(&link[2].replace("&amp;", "&")).filter(is_built) {
                Some(path) => match path.strip_prefix(&page.path) {
                    Some(anchor) if anchor.starts_with('#') => escaped(anchor),
                    _ => escaped(&format!("{root}{path}")),
                },
                None => format!("{root}#{}", &link[2]),
            };
            format!(r#"{}href="{address}""#, &link[1])
        };
        let body = format!(r#"<div id="still">{}{}</div>"#, header(), page.main);
        let body = pattern(r##"(<a (?:class="[^"]*" )?)href="#([^"]*)""##)
            .replace_all(&body, relink)
            .replace(r#"<img src="./"#, &format!(r#"<img src="{root}"#))
            + &*page.gallery;
        let font = format!("data:font/woff2;base64,{}", BASE64_STANDARD.encode(self.font));
        let index = pattern(DESCRIPTION)
            .replace(&self.index, "")
            .replace(FONT, &font)
            .replace("fonts/", &format!("{root}fonts/"));
        pattern(WAITING).replace(&index, NoExpand(&body)).replacen(TITLE, &self.head(page, &root), 1)
    }
}
