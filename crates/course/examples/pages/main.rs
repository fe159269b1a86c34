//! What `cargo pages` runs: writes the course's pages into a built site, in place of any that it has.
//!
//! The site's folder is the argument, or else the one that Trunk names. `VORONOI_LAB_URL` may give its
//! address.

#[cfg(feature = "previews")]
mod previews;

use std::error::Error;
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::{env, fs};
use voronoi_course::catalogue::{self, Catalogue};
use voronoi_course::format;
use voronoi_course::pages::{FONT, PREVIEW, Page, Shell};

type Outcome<T = ()> = Result<T, Box<dyn Error>>;

fn main() -> ExitCode {
    let Err(cause) = write_pages() else { return ExitCode::SUCCESS };
    eprintln!("Cannot write the course’s pages. {cause}");
    ExitCode::FAILURE
}

fn write_pages() -> Outcome {
    let site = PathBuf::from(
        env::args_os().nth(1).or(env::var_os("TRUNK_STAGING_DIR")).ok_or("Name the site’s folder.")?,
    );
    let read = |path: &str| fs::read(site.join(path)).map_err(|error| error.to_string());
    // The program says the same of a faulty file, and goes on. So a slip in a lesson does not stop `trunk
    // serve`.
    let passed_over = |path: &str, cause: String| eprintln!("{path}: {cause} No page is made from it.");
    let catalogue = read(catalogue::PATH).and_then(|bytes| Catalogue::read(&bytes)).unwrap_or_else(|cause| {
        passed_over(catalogue::PATH, cause);
        Catalogue::built_in()
    });
    let mut pages = vec![Page::of_contents(&catalogue), Page::of_glossary(&catalogue)];
    for chapter in catalogue.chapters() {
        match read(&chapter.path()).and_then(|bytes| format::read(chapter.lab(), &bytes)) {
            Ok(document) => pages.extend(Page::of_chapter(&catalogue, chapter, &document)),
            Err(cause) => passed_over(&chapter.path(), cause),
        }
    }
    let index = String::from_utf8(read("index.html")?)?;
    let address = env::var("VORONOI_LAB_URL").ok().filter(|address| !address.is_empty());
    let font = read(FONT)?;
    let shell = Shell::new(&index, &pages, &font, address.as_deref())?;
    remove_pages(&site.join(&pages[0].path))?;
    for page in &pages {
        let folder = site.join(&page.path);
        fs::create_dir_all(&folder)?;
        fs::write(folder.join("index.html"), shell.file(page))?;
    }
    #[cfg(feature = "previews")]
    previews::write(&site, &pages, &font)?;
    Ok(fs::write(site.join("index.html"), shell.front_door())?)
}

/// Those of an earlier run, whose chapters may since have been dropped. Anything else stays.
fn remove_pages(course: &Path) -> Outcome {
    for folder in fs::read_dir(course).into_iter().flatten() {
        let folder = folder?.path();
        if folder.join(PREVIEW).exists() {
            ["index.html", PREVIEW].into_iter().try_for_each(|name| fs::remove_file(folder.join(name)))?;
            let _ = fs::remove_dir(folder);
        }
    }
    Ok(())
}
