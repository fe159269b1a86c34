//! Text as Excel, Notepad and PowerShell save it.

use voronoi_tables::decode;

#[test]
fn western_letters_and_signs_read_alike_in_each_encoding() {
    let late = format!("{}Störabstand", "1;2\n".repeat(5000));
    let long = "größe ± 1\n".repeat(5000);
    for text in ["SNR;SER ±", "SER (µ)", "45°", "Taux d'erreur mesuré", "5\u{a0}900", "São", &late, &long]
    {
        let marked = format!("\u{feff}{text}");
        let wide = |order: fn(u16) -> [u8; 2]| marked.encode_utf16().flat_map(order).collect();
        let ansi = text.chars().map(|letter| letter as u8).collect();
        let all: [Vec<u8>; 5] =
            [text.into(), marked.clone().into(), wide(u16::to_le_bytes), wide(u16::to_be_bytes), ansi];
        for bytes in all {
            assert!(decode(&bytes).unwrap() == text, "{text:.30}");
        }
    }
    assert_eq!(decode(b"\x964,0.5\r\n").unwrap(), "–4,0.5\n");
}

#[test]
fn utf32_is_refused_with_the_cure() {
    let bytes: Vec<u8> =
        "\u{feff}snr,ber".chars().flat_map(|letter| u32::from(letter).to_le_bytes()).collect();
    assert!(decode(&bytes).unwrap_err().contains("save it as UTF-8"));
}
