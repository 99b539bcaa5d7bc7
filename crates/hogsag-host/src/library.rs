//! Opens a plugin library and lists its providers.

use crate::exit_guard::{self, Suspect};
use hogsag_abi as abi;
use hogsag_sdk::{Error, Result};
use std::path::Path;

/// More than any plugin has; a larger count is a damaged table.
const MOST_PROVIDERS: usize = 10_000;

/// Loads a library for good, and returns its entry table.
pub(crate) fn open(path: &Path) -> Result<*const abi::Plugin> {
    if is_cut_off(path) {
        return Err(Error::new("the library is cut off").help("copy or build it again"));
    }
    let name = Suspect::new(format!("the library {}", path.display()));
    exit_guard::watch(name, || {
        // SAFETY: loading runs the library's code. The user asked for that by putting it in a plugin folder.
        let library = unsafe { libloading::Library::new(path) }.map_err(|error| {
            let cause = std::error::Error::source(&error).map_or(error.to_string(), ToString::to_string);
            let cause = cause.strip_prefix(&format!("{}: ", path.display())).unwrap_or(&cause);
            Error::new(format!("the system cannot load it: {cause}"))
                .help("build it for this system, or take it out of the plugin folder")
        })?;
        // Tables and thread-local destructors point into the library, so it is never unloaded.
        let library = std::mem::ManuallyDrop::new(library);
        // SAFETY: the ABI gives the symbol of this name this type.
        let entry = unsafe { library.get::<abi::Entry>(c"hogsag_plugin") }.ok().and_then(|symbol| *symbol);
        let entry = entry.ok_or_else(|| {
            Error::new("it is not a hogsag plugin: it does not export `hogsag_plugin`")
                .help("add `hogsag_sdk::export_plugin!();` to it, or take it out of the plugin folder")
        })?;
        // SAFETY: as above.
        Ok(unsafe { entry() })
    })
}

/// The providers of a plugin.
///
/// # Safety
/// `plugin` is what an entry point returned.
pub(crate) unsafe fn providers(plugin: *const abi::Plugin) -> Result<&'static [abi::Provider]> {
    if plugin.is_null() {
        return Err(Error::new("its `hogsag_plugin` returned null").help("tell its author"));
    }
    // SAFETY: every ABI starts with its number, and nothing else is read until that is known.
    let version = unsafe { *plugin.cast::<u32>() };
    if version != abi::HOGSAG_ABI {
        return Err(Error::new(format!(
            "it is built for ABI {version}, and this hogsag has ABI {}",
            abi::HOGSAG_ABI
        ))
        .help("build it against this version's SDK or header, or install a newer hogsag"));
    }
    // SAFETY: it is an ABI 1 table, which stays valid for good.
    let plugin = unsafe { &*plugin };
    if plugin.count == 0 || plugin.count > MOST_PROVIDERS || plugin.providers.is_null() {
        return Err(Error::new("it lists no providers")
            .help("in Rust, `register!` each, and `use` the crates that do"));
    }
    // SAFETY: as above.
    Ok(unsafe { std::slice::from_raw_parts(plugin.providers, plugin.count) })
}

/// Whether a 64-bit ELF file ends before its section table does. The system's loader would crash on it.
fn is_cut_off(path: &Path) -> bool {
    let check = || {
        let (mut file, mut header) = (std::fs::File::open(path).ok()?, [0; 64]);
        std::io::Read::read_exact(&mut file, &mut header).ok()?;
        let field = |at: usize, size: usize| {
            header[at..at + size].iter().rev().fold(0, |n, &byte| n << 8 | u64::from(byte))
        };
        let end = field(0x28, 8).saturating_add(field(0x3a, 2) * field(0x3c, 2));
        Some(header.starts_with(b"\x7fELF\x02\x01") && file.metadata().ok()?.len() < end)
    };
    check().unwrap_or(false)
}
