//! Files that are packed with gzip.

use std::borrow::Cow;
use std::io::{self, Read};

use flate2::read::MultiGzDecoder;

use super::InputError;

/// No file that is read whole may be larger, packed or unpacked.
pub const MOST_BYTES: u64 = 1 << 30;
const GZIP_SIGNATURE: [u8; 2] = [0x1f, 0x8b];

/// The content of a gzip archive. Any other file is its own content.
pub fn unpack(bytes: &[u8]) -> Result<Cow<'_, [u8]>, InputError> {
    if !bytes.starts_with(&GZIP_SIGNATURE) {
        return Ok(bytes.into());
    }
    match unpacked(bytes, MOST_BYTES) {
        Ok(Some(content)) => Ok(content.into()),
        Ok(None) => Err(InputError::new("it is larger than the limit of 1 GiB once unpacked")),
        Err(cause) => Err(InputError::new(format!("this gzip archive is damaged or cut short: {cause}"))),
    }
}

/// All of `stream`, unless it has more than `most` bytes.
pub fn at_most(stream: impl Read, most: u64) -> io::Result<Option<Vec<u8>>> {
    let mut bytes = Vec::new();
    stream.take(most + 1).read_to_end(&mut bytes)?;
    Ok((bytes.len() as u64 <= most).then_some(bytes))
}

/// The content of a gzip archive, unless it has more than `most` bytes.
fn unpacked(archive: &[u8], most: u64) -> io::Result<Option<Vec<u8>>> {
    // It is measured first, so that a small archive cannot fill the memory only to be refused.
    let size = io::copy(&mut MultiGzDecoder::new(archive).take(most + 1), &mut io::sink())?;
    if size > most { Ok(None) } else { at_most(MultiGzDecoder::new(archive), most) }
}

#[cfg(test)]
mod tests {
    use flate2::Compression;
    use flate2::read::GzEncoder;

    use super::*;

    #[test]
    fn the_limit_holds_after_unpacking() {
        let member = at_most(GzEncoder::new(&[b'0'; 5000][..], Compression::default()), MOST_BYTES);
        let archive = member.unwrap().unwrap().repeat(2);
        assert!(archive.len() < 200);
        assert_eq!(unpacked(&archive, 10_000).unwrap().unwrap().len(), 10_000);
        assert_eq!(unpacked(&archive, 9999).unwrap(), None);
    }
}
