//! The one dialect of chapters, lessons and “The maths”: Markdown, LaTeX between dollar signs, and
//! values between braces. It may come from a stranger's link, so nothing in it is ever passed on as markup.

mod address;
mod braces;
mod formula;
mod html;
mod markdown;
mod pieces;

pub use address::set_site_folder;
pub use braces::fill;
pub use formula::mathml;
pub use html::{Writer, escaped, plain};
pub(crate) use markdown::{Scope, fence};
pub(crate) use pieces::{Piece, Style, pieces};
