//! The page of the course's terms.

use crate::pages::frame::Sheets;
use crate::pages::site::Site;
use leptos::prelude::*;
use voronoi_course::article;

#[component]
pub fn GlossaryPage(site: Site) -> impl IntoView {
    document().set_title("Glossary · Voronoi Lab");
    view! {
        <main class="course">
            <h1>"Glossary"</h1>
            <dl class="glossary" inner_html=article::terms()></dl>
            <Sheets site />
        </main>
    }
}
