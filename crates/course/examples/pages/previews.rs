//! The picture that other sites show for a link to a page. They take no SVG.

use super::Outcome;
use resvg::tiny_skia::{Pixmap, Transform};
use resvg::usvg::fontdb::Database;
use resvg::usvg::{FontdbResolver, Options, Resolvers, Tree};
use std::path::Path;
use voronoi_course::pages::{PREVIEW, PREVIEW_SIZE, Page};

pub fn write(site: &Path, pages: &[Page], font: &[u8]) -> Outcome {
    let mut fonts = Database::new();
    fonts.load_font_data(wuff::decompress_woff2(font).map_err(|_| "The font is damaged.")?);
    fonts.set_sans_serif_family("Inter Variable");
    let fonts = FontdbResolver::new(|| fonts);
    for page in pages {
        let resolvers = Resolvers { font: &fonts, ..Resolvers::default() };
        let tree = Tree::from_str(&page.preview, &Options::default(), &resolvers)?;
        let [width, height] = PREVIEW_SIZE;
        let mut pixels = Pixmap::new(width, height).ok_or("The preview has no size.")?;
        let scale = width as f32 / tree.size().width();
        resvg::render(&tree, Transform::from_scale(scale, scale), &mut pixels.as_mut());
        pixels.save_png(site.join(&page.path).join(PREVIEW))?;
    }
    Ok(())
}
