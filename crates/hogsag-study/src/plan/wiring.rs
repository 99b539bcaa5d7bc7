//! A table as `hogsag check` shows it.

use super::Section;
use super::resolve::Resolved;
use hogsag_host::Origin;

/// One table of a variant, with its defaults filled in.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Wiring {
    /// The table's name.
    pub table: String,
    /// Its provider's name, version and origin, if it has one.
    pub provider: Option<(String, String, Origin)>,
    /// Its other keys.
    pub settings: Vec<Setting>,
}

/// One key of a table.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Setting {
    /// The key.
    pub key: String,
    /// Its value, as a study writes it.
    pub value: String,
    /// Whether the study left it out.
    pub is_default: bool,
}

impl Section {
    pub fn wiring(&self) -> Wiring {
        let setting = |key: &Resolved| Setting {
            key: key.key.clone(),
            value: key.node.to_string(),
            is_default: key.is_default,
        };
        let provider = self.provider.as_ref().map(|provider| {
            (
                provider.description().name.clone(),
                provider.description().version.clone(),
                provider.origin().clone(),
            )
        });
        Wiring { table: self.path.clone(), provider, settings: self.resolved.iter().map(setting).collect() }
    }
}
