use std::io::{self, Write};

use flate2::Compression;
use flate2::write::ZlibEncoder;

use pdf_writer::{Filter, Pdf, Ref, Stream};

/// Writes `content` as a compressed stream, to whose dictionary `describe` may add.
pub(super) fn write(pdf: &mut Pdf, id: Ref, content: &[u8], describe: impl FnOnce(&mut Stream)) -> io::Result<()> {
    let mut encoder = ZlibEncoder::new(Vec::new(), Compression::fast());
    encoder.write_all(content)?;
    describe(pdf.stream(id, &encoder.finish()?).filter(Filter::FlateDecode));
    Ok(())
}
