//! Where a stranger's text may lead the reader, and where it may take an image from.

use crate::path;
use regex_lite::Regex;
use std::sync::{LazyLock, OnceLock};

const LONGEST_PATH: usize = 300;

static SITE_FOLDER: OnceLock<String> = OnceLock::new();

/// Says where the site is, for a program that may be running on a page which lies deeper.
pub fn set_site_folder(address: String) {
    SITE_FOLDER.get_or_init(|| address);
}

#[derive(Clone)]
pub struct Link {
    pub address: String,
    /// The host or the mailbox that it leads to, if it leaves the site.
    pub outside: Option<String>,
}

fn pattern(text: &str) -> Regex {
    Regex::new(text).expect("the patterns are tested")
}

/// A host is in plain letters and has no `user@` before it, so that it cannot pass for another.
pub fn link(address: &str) -> Option<Link> {
    static OUTSIDE: LazyLock<Regex> = LazyLock::new(|| {
        pattern(
            r"(?i)^(?:https://([a-z0-9.-]+)(?::\d+)?(?:[/?#]\S*)?|mailto:([\w.+'-]+@[a-z0-9.-]+)(?:\?\S*)?)$",
        )
    });
    let within = path::link_at(address).map(|link| format!("#{link}"));
    if let Some(address) = within.or(address.starts_with('#').then(|| address.into())) {
        return Some(Link { address, outside: None });
    }
    let found = OUTSIDE.captures(address)?;
    Some(Link { address: address.into(), outside: Some(found.get(1).or(found.get(2))?.as_str().into()) })
}

/// The address of an image that is held in the text, or that lies within the site's folder.
pub fn image(address: &str) -> Option<String> {
    static IN_FOLDER: LazyLock<Regex> = LazyLock::new(|| {
        let name = r"(?:[\w-]|[^\x00-\x7f])(?:[\w .-]|%20|[^\x00-\x7f])*";
        pattern(&format!(r"(?i)^(?:\./)?(?:{name}/?)+\.(?:png|jpe?g|gif|webp|avif|svg)$"))
    });
    if address.starts_with("data:image/") {
        return Some(address.into());
    }
    (address.len() <= LONGEST_PATH && IN_FOLDER.is_match(address))
        .then(|| format!("{}{address}", SITE_FOLDER.get().map_or("./", String::as_str)))
}
