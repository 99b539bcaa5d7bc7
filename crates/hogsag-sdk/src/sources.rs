//! This crate's own files, which `hogsag plugin new` copies into a plugin. A packaged crate can embed no others.

/// Each file's path in the crate, and its text.
pub const FILES: &[(&str, &str)] = hogsag_abi::embed![
    "src/boundary/call.rs",
    "src/boundary/climate.rs",
    "src/boundary/convert.rs",
    "src/boundary/dynamic.rs",
    "src/boundary/listener.rs",
    "src/boundary/mod.rs",
    "src/boundary/rao.rs",
    "src/boundary/registration.rs",
    "src/boundary/sea.rs",
    "src/boundary/statistics.rs",
    "src/climate.rs",
    "src/combination.rs",
    "src/curve.rs",
    "src/description.rs",
    "src/error.rs",
    "src/extremes.rs",
    "src/figure.rs",
    "src/lib.rs",
    "src/parameter.rs",
    "src/rao.rs",
    "src/said.rs",
    "src/sea.rs",
    "src/sources.rs",
    "src/statistics.rs",
];
