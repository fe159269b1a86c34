//! Wraps bytes as the inside of a binary file, so that no checksum or header keeps the fuzzer out.

use std::io::{Cursor, Write};
use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipWriter};

/// The parts of a small workbook. The fuzzer always writes the sheet.
const WORKBOOK: [(&str, &str); 6] = [
    ("xl/worksheets/sheet1.xml", ""),
    ("xl/sharedStrings.xml", "<sst><si><t>snr</t></si><si><t>ber</t></si></sst>"),
    ("xl/styles.xml", "<styleSheet></styleSheet>"),
    ("xl/workbook.xml", r#"<workbook><sheets><sheet name="A" r:id="a"/></sheets></workbook>"#),
    (
        "xl/_rels/workbook.xml.rels",
        r#"<Relationships><Relationship Id="a" Type="/worksheet" Target="worksheets/sheet1.xml"/>
           </Relationships>"#,
    ),
    (
        "_rels/.rels",
        r#"<Relationships><Relationship Id="b" Type="/officeDocument" Target="xl/workbook.xml"/>
           </Relationships>"#,
    ),
];

/// The first byte picks the kind of file, and the rest fill it.
pub fn wrapped(bytes: &[u8]) -> Option<Vec<u8>> {
    match bytes {
        [b'M', rest @ ..] => {
            Some([format!("{:124}\0\x01IM", "MATLAB 5.0 MAT-file").as_bytes(), rest].concat())
        }
        [b'N', rest @ ..] => Some([b"\x93NUMPY\x01\x00", rest].concat()),
        [b'X', rest @ ..] => workbook(rest).ok(),
        _ => None,
    }
}

/// Zero bytes part the texts that replace the first parts.
fn workbook(bytes: &[u8]) -> zip::result::ZipResult<Vec<u8>> {
    let (mut archive, mut texts) = (ZipWriter::new(Cursor::new(Vec::new())), bytes.split(|&byte| byte == 0));
    for (name, usual) in WORKBOOK {
        archive
            .start_file(name, SimpleFileOptions::default().compression_method(CompressionMethod::Stored))?;
        archive.write_all(texts.next().unwrap_or(usual.as_bytes()))?;
    }
    Ok(archive.finish()?.into_inner())
}
