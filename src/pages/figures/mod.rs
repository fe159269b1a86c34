//! The Figures page: each paper's figures and tables, computed again.

mod card;
mod numbers;

use super::frame::Sheets;
use super::route::Route;
use super::site::Site;
use crate::bench::Failure;
use leptos::prelude::*;
use voronoi_course::printed;
use voronoi_experiments::figures::{PAPERS, Paper};

#[component]
pub fn FiguresPage(site: Site) -> impl IntoView {
    let chosen = Memo::new(move |_| {
        site.route.with(|route| if let Route::Figures(paper) = route { Some(*paper) } else { None })
    });
    document().set_title("The papers’ figures · Voronoi Lab");
    let tab = move |(paper, number): (&Paper, usize)| {
        let here = move || (chosen.get() == Some(number)).then_some("page");
        view! {
            <a class="button" href=format!("#paper={number}") aria-current=here>
                {paper.authors.split(',').next()}
            </a>
        }
    };
    let content = move || {
        let paper = PAPERS.get(chosen.get()? - 1)?;
        Some(view! {
            <h2>{paper.title}</h2>
            <p>{paper.authors} ". " {paper.left_out}</p>
            <div class="cards">
                {paper.figures.iter().map(|figure| card::card(site, paper, figure)).collect_view()}
            </div>
        })
    };
    view! {
        <main class="figures">
            <h1>"The papers’ figures, computed again"</h1>
            <div class="chips" role="navigation" aria-label="Papers">
                {PAPERS.iter().zip(1..).map(tab).collect_view()}
            </div>
            <p class="note">{printed::RULE}</p>
            <Failure />
            {content}
            <Sheets site />
        </main>
    }
}
