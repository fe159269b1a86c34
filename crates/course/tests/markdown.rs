//! Whole blocks of prose.

use regex_lite::Regex;
use voronoi_course::article::{self, Part};
use voronoi_course::format::{self, editing};
use voronoi_course::text::Writer;
use voronoi_experiments::random::Stream;

/// The HTML of each block, without the line breaks between its elements.
fn blocks(text: &str) -> Vec<String> {
    let document = editing::read(&format!("chapter: A\n\n{text}")).unwrap();
    assert_eq!(editing::read(&format::write(&document)).as_ref(), Ok(&document), "{text}");
    let html = |block| Writer::without_terms().block(block).unwrap_or("step".into());
    document
        .blocks
        .iter()
        .map(|block| html(block).replace(">\n", ">").replace(r#" tabindex="0""#, ""))
        .collect()
}

#[test]
fn lists_tables_code_and_quotations_are_read() {
    for (text, wanted) in [
        ("1. a\n2. *b*", "<ol><li>a</li><li><i>b</i></li></ol>"),
        ("3. a\n   - b", "<ol start=\"3\"><li>a\n<ul><li>b</li></ul></li></ol>"),
        ("Tasks\n- a\n- b", "<p>Tasks</p><ul><li>a</li><li>b</li></ul>"),
        ("Do this:\n1. a", "<p>Do this:</p><ol><li>a</li></ol>"),
        ("> a\n> b", "<blockquote><p>a b</p></blockquote>"),
        ("### a", "<h3>a</h3>"),
        ("# a", "<h2>a</h2>"),
        ("---", "<hr />"),
        (
            "a | b\n--|--:\n{= 1+1} | `c`",
            "<table><thead><tr><th>a</th><th style=\"text-align: right\">b</th></tr></thead>\
             <tbody><tr><td>2</td><td style=\"text-align: right\"><code>c</code></td></tr></tbody></table>",
        ),
        (
            "```\n# a {= 1}\n\n[question] $b$\n    <c>\n[d]: e\n```",
            "<pre class=\"python\"><code># a {= 1}\n\n[question] $b$\n    &lt;c&gt;\n[d]: e\n</code></pre>",
        ),
    ] {
        assert_eq!(blocks(text), [wanted]);
    }
    assert_eq!(blocks("$|x|^2$ | $\\|y\\|$\n-|-")[0].matches("<th><span class=\"formula\">").count(), 2);
    assert_eq!(blocks("```\nnever closed\n\n[question] A").last().unwrap(), "step");
}

/// Released files had their lines trimmed and joined, and only the marks within them were read.
#[test]
fn a_released_paragraph_is_the_same_paragraph() {
    for text in [
        "The metric is |y|²\n- 2 Re(x·y), and no more.",
        "It needs an SNR of\n> 3 dB.",
        "See Table\n1. It has h*x*y.",
        "Then $a\n+ b\n+ c$ is least.",
        "So:\n$$\na\n- b\n- c\n$$",
        "    An indented one\n    of two lines.",
        "<div onclick=x>\n**a**",
        "<!-- a -->",
        "[1]: Ryan",
        "*[a](green)* {Decision} H[k](x)",
    ] {
        let joined = text.lines().map(str::trim).collect::<Vec<_>>().join(" ");
        let wanted = format!("<p>{}</p>", Writer::without_terms().inline(&joined));
        assert_eq!(blocks(text), [wanted.replace(r#" tabindex="0""#, "")]);
    }
    assert_eq!(blocks("- [1]: Ryan\n- <div>"), ["<ul><li>[1]: Ryan</li><li>&lt;div&gt;</li></ul>"]);
}

#[test]
fn a_link_shows_where_it_leads_and_an_image_comes_from_no_other_site() {
    let html = |text: &str| Writer::without_terms().inline(text);
    for (text, end) in [
        ("[bank.example](https://example.org/a?b#c)", "(example.org)</span>"),
        ("[Ask](mailto:staff@example.org?subject=Q)", "(staff@example.org)</span>"),
        ("<https://example.org/a>", r#"noreferrer">https://example.org/a</a>"#),
        ("<staff@example.org>", r#"noreferrer">staff@example.org</a>"#),
        ("[a](course/line/)", r##"<a href="#chapter=line">a</a>"##),
        ("![A *\"b\"*](lessons/plot-1.png) c", r#"<img src="./lessons/plot-1.png" alt="A &quot;b&quot;"> c"#),
        ("![](data:image/png;base64,AAAA)", r#"<img src="data:image/png;base64,AAAA" alt="">"#),
    ] {
        assert!(html(text).ends_with(end), "{}", html(text));
    }
    for address in
        ["https://a.example@b.example", r"https://a.example\b", "https:b", "//b.example", "data:,a"]
    {
        assert!(!html(&format!("[a]({address})")).contains("<a"), "{address}");
    }
    for address in
        ["//b.example/a", "/a", "../a", "a/../../b", "%2e%2e/a", r"\\\\b.example/a", "a.png?b", "x:a"]
    {
        assert!(!html(&format!("![a]({address}.png)")).contains("<img"), "{address}");
    }
    let text = "chapter: A\n\n![a](https://example.org/a.png)\n\n[a](http://example.org)\n\n```\nask: a\n```";
    let warnings = format::warnings(text, &editing::read(text).unwrap());
    assert_eq!(warnings.iter().map(|fault| &fault.cause[..8]).collect::<Vec<_>>(), ["An image", "A link t"]);
}

#[test]
fn no_jumble_of_blocks_hides_a_word_or_puts_a_strangers_markup_on_the_page() {
    const PIECES: [&str; 18] = [
        "\n", "\n", " ", "- ", "> ", "1. ", "<script>", "<div>", "<!--", "[a]: ", "\n```\n", "word", "*",
        "{", "}", "\t", "é", "`",
    ];
    let tags = Regex::new("<[^>]*>").unwrap();
    for round in 0..5000 {
        let mut random = Stream::for_scene(3).draw(round);
        let text: String = (0..=round % 12).map(|_| PIECES[random.word() as usize % PIECES.len()]).collect();
        let html = blocks(&format!("{text}\n\nEnd")).concat();
        assert!(!["<script", "<div", "<!--", "\u{2029}"].iter().any(|start| html.contains(start)), "{text}");
        assert_eq!(
            tags.replace_all(&html, "").matches("word").count(),
            text.matches("word").count(),
            "{text}"
        );
    }
}

#[test]
fn a_slide_is_no_part_of_the_article_and_deep_nesting_is_refused() {
    let document = editing::read("chapter: A\n\n[slide] B\n- c\n\n## D").unwrap();
    assert!(article::parts(&document) == [Part::Text("<h2>D</h2>".into())]);
    assert_eq!(article::headings(&document), [(0, "D".into())]);
    let deep = editing::read(&format!("chapter: A\n\n{}", ">".repeat(30_000)));
    assert!(deep.unwrap_err()[0].cause.contains("20000 items"));
}
