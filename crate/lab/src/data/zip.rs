//! A ZIP archive without compression, after sections 4.3.7, 4.3.12 and 4.3.16 of PKWARE's APPNOTE.

use std::io::{self, Write};

/// The first of January 1980, so that equal data give equal files.
const DATE: u16 = 0x21;
const VERSION: u16 = 20;

/// A file in an archive. It gives its bytes piece by piece and as often as it is asked, so it is never held whole.
pub trait Member {
    fn name(&self) -> &str;
    fn pieces(&self) -> impl Iterator<Item = Vec<u8>>;
}

impl Member for (String, String) {
    fn name(&self) -> &str {
        &self.0
    }

    fn pieces(&self) -> impl Iterator<Item = Vec<u8>> {
        [self.1.clone().into_bytes()].into_iter()
    }
}

fn record(signature: &[u8], fields: &[&[u16]], name: &str) -> Vec<u8> {
    let fields = fields.concat().into_iter().flat_map(u16::to_le_bytes);
    signature.iter().copied().chain(fields).chain(name.bytes()).collect()
}

fn halves(value: usize) -> [u16; 2] {
    [value as u16, (value >> 16) as u16]
}

/// The names are ASCII, and the files together are under 4 GB.
pub fn zip(files: &[impl Member], archive: &mut dyn Write) -> io::Result<()> {
    let (mut directory, mut written, count) = (Vec::new(), 0, files.len() as u16);
    for file in files {
        let (name, mut checksum) = (file.name(), crc32fast::Hasher::new());
        let size: usize =
            file.pieces().inspect(|piece| checksum.update(piece)).map(|piece| piece.len()).sum();
        let checksum = halves(checksum.finalize() as usize);
        let entry =
            [&[VERSION, 0, 0, 0, DATE][..], &checksum, &halves(size), &halves(size), &[name.len() as u16, 0]]
                .concat();
        directory.extend(record(b"PK\x01\x02", &[&[VERSION], &entry, &[0; 5], &halves(written)], name));
        let header = record(b"PK\x03\x04", &[&entry], name);
        written += header.len() + size;
        [header].into_iter().chain(file.pieces()).try_for_each(|piece| archive.write_all(&piece))?;
    }
    archive.write_all(&directory)?;
    archive.write_all(&record(
        b"PK\x05\x06",
        &[&[0, 0, count, count], &halves(directory.len()), &halves(written), &[0]],
        "",
    ))
}
