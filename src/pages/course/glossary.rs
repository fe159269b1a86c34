//! The page of the course's terms.

use crate::pages::frame::Sheets;
use crate::pages::site::Site;
use leptos::prelude::*;
use voronoi_course::glossary;

#[component]
pub fn GlossaryPage(site: Site) -> impl IntoView {
    document().set_title("Glossary · Voronoi Lab");
    let entry = |(names, meaning): (&'static str, &'static str)| {
        view! {
            <div>
                <dt>{names}</dt>
                <dd>{meaning}</dd>
            </div>
        }
    };
    view! {
        <main class="course">
            <h1>"Glossary"</h1>
            <dl class="glossary">{glossary::terms().map(entry).collect_view()}</dl>
            <Sheets site />
        </main>
    }
}
