//! Names from users, made harmless for each place they are written to.

use std::borrow::Cow;

use sha2::{Digest, Sha256};

/// A file stem for `name` that is safe on every common file system.
///
/// A plain name is kept. Any other has its odd characters replaced and gains a hash of the original, so that
/// different names get different stems.
pub(crate) fn file_stem(name: &str) -> String {
    const LONGEST: usize = 100;
    let device = name.split('.').next().unwrap_or_default().to_ascii_lowercase();
    let reserved = matches!(device.as_bytes(), b"con" | b"prn" | b"aux" | b"nul")
        || matches!(device.as_bytes(), [b'c', b'o', b'm', b'0'..=b'9'] | [b'l', b'p', b't', b'0'..=b'9']);
    let plain = name.len() <= LONGEST
        && name.starts_with(|c: char| c.is_alphanumeric() || c == '_')
        && !name.ends_with('.')
        && name.chars().all(|c| c.is_alphanumeric() || matches!(c, '-' | '_' | '.'));
    if plain && !reserved { name.to_owned() } else { hashed_stem(name) }
}

fn hashed_stem(name: &str) -> String {
    let readable: String = name.chars().take(40).map(|c| if c.is_alphanumeric() { c } else { '_' }).collect();
    let hash: String = Sha256::digest(name).iter().take(6).map(|byte| format!("{byte:02x}")).collect();
    // No plain name holds a plus sign, so none can equal this.
    format!("{readable}+{hash}")
}

/// `text` as a CSV cell that no spreadsheet runs as a formula. Quoting is left to the CSV writer.
pub(crate) fn csv_text(text: &str) -> Cow<'_, str> {
    let formula = text.trim_start().starts_with(['=', '+', '-', '@']) || text.starts_with(['\t', '\r', '\n']);
    if formula && !text.parse::<f64>().is_ok_and(f64::is_finite) { format!("'{text}").into() } else { text.into() }
}
