use crate::Result;
use multiaddr::Multiaddr;
use std::{fs, hint::black_box, io::stdin, time::Instant};

/// Reads a conversion's name from each line, and prints the nanoseconds of one pass over `file`.
pub fn time_passes(file: &str) -> Result<()> {
    let content = fs::read_to_string(file)?;
    let texts: Vec<&str> = content.lines().collect();
    let parse = |text: &&str| text.parse::<Multiaddr>().unwrap();
    let encoded: Vec<Vec<u8>> = texts.iter().map(|text| parse(text).to_vec()).collect();
    // An address owns its bytes, here as in the other libraries, so the copy is part of the work.
    let decode = |bytes: &Vec<u8>| Multiaddr::try_from(bytes.clone()).unwrap();

    for name in stdin().lines() {
        let nanoseconds = match name?.as_str() {
            // The address stores its bytes, so `as_ref` only borrows them.
            "text → address" | "text → bytes" => time(&texts, parse),
            "text → text" => time(&texts, |text| parse(text).to_string()),
            "bytes → address" => time(&encoded, decode),
            "bytes → text" => time(&encoded, |bytes| decode(bytes).to_string()),
            other => return Err(format!("unknown conversion {other}").into()),
        };
        println!("{nanoseconds}");
    }
    Ok(())
}

fn time<I, O>(inputs: &[I], convert: impl Fn(&I) -> O) -> u128 {
    let start = Instant::now();
    for input in inputs {
        black_box(convert(black_box(input)));
    }
    start.elapsed().as_nanos()
}
