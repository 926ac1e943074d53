//! Names that survive a copy to Windows or macOS.

const FORBIDDEN_ON_WINDOWS: [char; 7] = ['<', '>', ':', '"', '|', '?', '*'];

/// Why a relative path with `/` between its parts would not arrive on another system.
pub(super) fn obstacle(name: &str) -> Option<String> {
    if is_apple_double(name) {
        return Some("macOS keeps names that start with `._` for itself".into());
    }
    let lost = name.split('/').find(|part| !fits_windows(part))?;
    Some(format!("Windows cannot hold the name `{lost}`"))
}

/// macOS puts a file's attributes in `._NAME` when it writes to a foreign disk or an archive.
pub(super) fn is_apple_double(name: &str) -> bool {
    name.rsplit('/').next().unwrap_or(name).starts_with("._")
}

fn fits_windows(part: &str) -> bool {
    !part.contains(FORBIDDEN_ON_WINDOWS) && !part.ends_with(['.', ' ']) && !is_device(part)
}

/// Whatever extension follows it, such a name opens the device.
fn is_device(part: &str) -> bool {
    let base = part.split('.').next().unwrap_or(part);
    let base = base.trim_end_matches(' ').to_ascii_lowercase();
    let port = base.strip_suffix(|last: char| last.is_ascii_digit() || "¹²³".contains(last));
    matches!(port, Some("com" | "lpt"))
        || matches!(&*base, "con" | "prn" | "aux" | "nul" | "conin$" | "conout$")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn devices_and_forbidden_characters_are_found_in_any_part() {
        let lost = "con.trace|NUL.sml.trace|aux/a.trace|com1.trace|LPT².trace|prn .trace|\
                    a?.trace|a:b.trace|x./a.trace|x /a.trace|x/._a.trace";
        for name in lost.split('|') {
            assert!(obstacle(name).is_some(), "{name}");
        }
        for name in ["cone.trace", "com10.trace", "a.con.trace", "é x/0.5.trace"] {
            assert_eq!(obstacle(name), None);
        }
    }
}
