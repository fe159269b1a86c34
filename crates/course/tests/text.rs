//! The dialect of chapters and lessons: Markdown, LaTeX and values.

use regex_lite::Regex;
use voronoi_course::text::{Writer, fill, mathml, plain};
use voronoi_experiments::random::Stream;

fn html(text: &str) -> String {
    Writer::without_terms().with_values(text, |name| (name == "Decision").then(|| "−3*i <b>".into()))
}

/// What a reader sees of some markup.
fn seen(markup: &str) -> String {
    let words = Regex::new("<[^>]*>").unwrap().replace_all(markup, "");
    words.replace("&lt;", "<").replace("&gt;", ">").replace("&amp;", "&").replace('\u{a0}', " ")
}

#[test]
fn marks_become_html() {
    for (text, wanted) in [
        ("**a** *b* _c_ `d*e*`", "<b>a</b> <i>b</i> <i>c</i> <code>d*e*</code>"),
        ("**a *b* c**", "<b>a <i>b</i> c</b>"),
        ("[a **b**](green)", r#"<span class="ink green">a <b>b</b></span>"#),
        ("[go](#lab=line&snr=3)", r##"<a href="#lab=line&amp;snr=3">go</a>"##),
        (r"\*a\* costs \$5", "*a* costs $5"),
        ("{= 2*3*4} and {2= 1/3}", "24 and 0.33"),
        ("是{Decision}。{Nothing}", "是<b>−3*i &lt;b&gt;</b>。{Nothing}"),
        ("[it is {Decision}](red)", r#"<span class="ink red">it is <b>−3*i &lt;b&gt;</b></span>"#),
    ] {
        assert_eq!(html(text), wanted);
    }
    assert_eq!(fill(r"{= 2^-2} of $\frac{a}{b}$ {x}", str::to_uppercase), r"0.25 of $\frac{a}{b}$ X");
    assert_eq!(plain("Is **this** [it](green), $x_1$?"), "Is this it, x_1?");
}

#[test]
fn what_is_no_mark_of_ours_stays_as_it_was_typed() {
    for text in [
        "2 * 3 * 4",
        "h*x*y",
        "x**2 + y**2",
        "(a)_b and c_(d), x_1 + x_2",
        "$5 or $6",
        "**open",
        "[a](javascript:alert(1))",
        "[a](http://example.org \"b\") ![c](https://example.org/d.png) [](e) <ftp://example.org>",
        "<img src=x onerror=alert(1)> <!-- a --> <div>",
        "# a",
        "1. a",
        "- a",
        "> a",
        "---",
        "    a",
        "[a]: #b",
        "```",
    ] {
        assert_eq!(html(text), text.replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;"));
    }
}

#[test]
fn ordinary_formulas_are_typeset() {
    for (tex, shows, part) in [
        (r"\mu + \Delta", "μ+Δ", "<mi>μ</mi>"),
        (r"\sigma^2_n", "σn2", "<msubsup>"),
        (r"\mathbf{y} = \mathbf{H}\boldsymbol{x}", "𝐲=𝐇𝒙", "<mi>𝐇</mi>"),
        (r"Q\left(\sqrt{\frac{2E_b}{N_0}}\right)", "Q(2EbN0)", "<msqrt><mfrac>"),
        (r"n \sim \mathcal{CN}(0, 1)", "n∼", "𝒩"),
        (r"\mathbb{E}\left[|h|^2\right] \leq 1", "𝔼[|h|2]≤1", "<msup>"),
        (r"\int_0^\infty e^{-t}\,dt", "∫0∞e−tdt", "<msubsup>"),
        (r"\hat{x} = \arg\min_{x \in \Lambda} \lVert y - x \rVert", "xˆ=argminx∈Λ‖y−x‖", "<munder>"),
        (r"\operatorname{erfc}(x) \neq \log_2 M", "erfc(x)≠log2M", "<msub>"),
        (r"\begin{pmatrix} a & b \\ c & d \end{pmatrix}", "(abcd)", "</mtr><mtr>"),
        (r"\begin{aligned} a &= b \\ &= c \end{aligned}", "a=b=c", "</mtr><mtr>"),
    ] {
        let markup = mathml(tex, true).unwrap();
        assert!(seen(&markup).starts_with(shows) && markup.contains(part), "{tex}: {markup}");
    }
}

#[test]
fn released_formulas_mean_what_they_meant() {
    for (ours, latex) in [
        (r"Q\paren{\frac{a}{b}}", r"Q\left(\frac{a}{b}\right)"),
        (r"\matrix{a & b; -c & d}", r"\begin{bmatrix}a & b \\ -c & d\end{bmatrix}"),
        (
            r"\matrix {f({a; b})\; c; \text{d; e}}",
            r"\begin{bmatrix}f({a; b})\; c \\ \text{d; e}\end{bmatrix}",
        ),
        (r"\matrix{\matrix{1; 2}; \{3\}}", r"\matrix{\matrix{1 \\ 2} \\ \{3\}}"),
        (r"50% + #x", r"50\% + \#x"),
        (r"\lambda*x", r"\lambda \ast x"),
        (r"\Re z", r"\operatorname{Re} z"),
    ] {
        assert_eq!(mathml(ours, false).unwrap(), mathml(latex, false).unwrap(), "{ours}");
    }
    assert_eq!(seen(&mathml(r"\text{5% of R&D, #1 a_b \% c}", false).unwrap()), "5% of R&D, #1 a_b % c");
}

#[test]
fn a_formula_that_is_refused_shows_as_typed_with_its_cause() {
    for (tex, cause) in [
        (r"\oops<img", r"\oops"),
        (r"\frac{1}", "argument"),
        (r"\def\a{\a\a}\a", r"\def"),
        (r"\operatorname{<img/src=x>}", "HTML"),
        (r"\eqref{a}", "references"),
        (&"x+".repeat(2001), "4000 characters"),
        (&r"\hat".repeat(1000), "150 backslashes"),
        (&format!("{}x{}", "{".repeat(1000), "}".repeat(1000)), "nested"),
        (&format!("{}x", r"\sqrt ".repeat(150)), "nested"),
    ] {
        let markup = html(&format!("${tex}$"));
        let shown = seen(&markup);
        assert!(markup.contains("untypeset") && shown.strip_prefix(tex).unwrap().contains(cause), "{markup}");
    }
}

#[test]
fn no_jumble_of_marks_puts_a_strangers_markup_on_the_page() {
    const PIECES: [&str; 30] = [
        "$",
        "$$",
        "*",
        "**",
        "_",
        "`",
        "[",
        "](",
        ")",
        "#",
        "green",
        "{",
        "}",
        "\\",
        " ",
        "x",
        "é",
        "!",
        "&",
        "\"",
        "<img src=x>",
        "<a href=x>",
        "<script>",
        "\\text{",
        "\\operatorname{",
        "\\matrix{",
        ";",
        "^",
        "{= 1}",
        "\n",
    ];
    for round in 0..20_000 {
        let mut random = Stream::for_scene(2).draw(round);
        let text: String = (0..=round % 12).map(|_| PIECES[random.word() as usize % PIECES.len()]).collect();
        for markup in [html(&text), html(&format!("${text}$"))] {
            let foreign = ["<img", "<script", "<a href=x"].iter().any(|start| markup.contains(start));
            assert!(!foreign, "{text}: {markup}");
        }
    }
}

#[test]
fn a_term_is_marked_once_and_the_longest_wins() {
    let marked = Writer::default().inline("The inverse gain undoes a gain, and other gains.");
    let term = Regex::new(r#"data-tip="[^"]+">([^<]+)"#).unwrap();
    assert_eq!(
        term.captures_iter(&marked).map(|term| term[1].to_string()).collect::<Vec<_>>(),
        ["inverse gain", "gain"]
    );
}

#[test]
fn a_word_in_another_sense_gets_no_tip_of_that_term() {
    let marked =
        Writer::default().inline("A turn maps it to the packing gain, where “gain” is a saving. MAP is not.");
    let term = Regex::new(r#"data-tip="(\w+ \w+)[^"]+">([^<]+)"#).unwrap();
    assert_eq!(
        term.captures_iter(&marked).map(|term| format!("{}: {}", &term[2], &term[1])).collect::<Vec<_>>(),
        ["packing gain: The decibels", "MAP: Maximum a"]
    );
}
