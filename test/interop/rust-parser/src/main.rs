//! Parses addresses with the multiaddr crate, or measures its speed.
//!
//! Each line of input is "text HEX" or "bytes HEX". The answer is "ok BYTES TEXT", both in hex, or "refused".

mod timing;

use multiaddr::Multiaddr;
use std::io::{BufWriter, Write, stdin, stdout};

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

fn main() -> Result<()> {
    if let Some(file) = std::env::args().nth(1) {
        return timing::time_passes(&file);
    }

    let mut out = BufWriter::new(stdout());
    for line in stdin().lines() {
        let line = line?;
        let (form, digits) = line.split_once(' ').ok_or("expected a form and hex")?;
        let input = hex::decode(digits)?;
        let address = match form {
            "text" => String::from_utf8(input)?.parse(),
            _ => Multiaddr::try_from(input),
        };
        match address {
            Ok(address) => {
                let text = hex::encode(address.to_string());
                writeln!(out, "ok {} {text}", hex::encode(address))?
            }
            Err(_) => writeln!(out, "refused")?,
        }
    }
    Ok(out.flush()?)
}
