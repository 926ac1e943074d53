//! The entry of the fuzz target `code`.

use super::file::{File, Language};
use super::kernel::Semantics;
use super::paste::Paste;
use super::sources::{Request, Sources};

/// The first line has the file's name, the function's or table's, and then any of `real`,
/// `input=..`, `result=..` and entries of `with`. Returns whether a function was read.
pub fn fuzz_read_code(bytes: &[u8]) -> Option<bool> {
    let whole = String::from_utf8_lossy(bytes);
    let (keys, text) = whole.split_once('\n')?;
    let mut words = keys.split_whitespace();
    let name = words.next()?;
    let file = File::new(name, Language::of_path(name.as_ref())?, text);
    let mut sources = Sources::new(vec![file]).ok()?;
    let (mut request, mut semantics) = (Request::default(), Semantics::default());
    request.function = words.next()?;
    for word in words {
        match word.split_once('=') {
            Some(("input", name)) => request.input = Some(name),
            Some(("result", name)) => request.result = Some(name),
            Some((name, value)) => sources.set(name, value),
            None => semantics.real = true,
        }
    }
    if let Some(paste) = Paste::new(text) {
        drop((paste.kernel("x", semantics), paste.table()));
    }
    drop(sources.table(&[request.function]));
    Some(sources.function(request, semantics).is_ok())
}
