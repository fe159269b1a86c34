//! The Voronoi Lab page. See docs/architecture.md for how its parts fit.

mod bench;
mod browser;
mod pages;

/// Puts the app on the page, or in a worker starts to take jobs.
pub fn start() {
    if web_sys::window().is_none() {
        return browser::worker::start();
    }
    std::panic::set_hook(Box::new(|panic| {
        leptos::logging::error!("{panic}");
        browser::fail("Voronoi Lab has hit a fault of its own and stopped. Reloading keeps your link.");
    }));
    if let Some(loading) = leptos::prelude::document().get_element_by_id("loading") {
        loading.remove();
    }
    let place = browser::hand_over();
    leptos::mount::mount_to_body(move || pages::app(place));
}
