//! What a provider's code tells the user, for a caller that runs it without the host, as a test does.

use crate::{Figure, boundary};

/// What a provider told the user while it ran.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Said {
    /// Its `tracing::warn!` messages.
    pub warnings: Vec<String>,
    /// Its `tracing::info!` messages.
    pub notices: Vec<String>,
    /// The figures that it reported.
    pub figures: Vec<Figure>,
}

/// Runs `work`, and collects what a host would have heard from it.
///
/// ```
/// let (_, said) = hogsag_sdk::listen(|| hogsag_sdk::tracing::warn!("{} m is shallow", 3));
/// assert_eq!(said.warnings, ["3 m is shallow"]);
/// ```
pub fn listen<T>(work: impl FnOnce() -> T) -> (T, Said) {
    let (result, heard) = boundary::listen(work);
    let at = |wanted| {
        heard.logs.iter().filter(|(level, _)| *level == wanted).map(|(_, text)| text.clone()).collect()
    };
    let (warnings, notices) = (at(hogsag_abi::HOGSAG_WARNING), at(hogsag_abi::HOGSAG_NOTICE));
    (result, Said { warnings, notices, figures: heard.figures })
}
