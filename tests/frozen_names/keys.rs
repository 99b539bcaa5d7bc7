//! The tables, providers and keys of a study, with their types, units, spellings and defaults.

use super::Promises;
use hogsag_sdk::Parameter;
use hogsag_study::{DISPLAY, TABLES};

fn add(owner: &str, keys: &[Parameter], promises: &mut Promises) {
    // An old study would lack a key that came to be needed.
    let needed: Vec<&str> = keys
        .iter()
        .filter(|key| !key.optional && key.default.is_none())
        .map(|key| key.name.as_str())
        .collect();
    promises.add(owner, [format!("needs [{}]", needed.join(", "))]);
    for key in keys {
        let name = format!("{owner}.{}", key.name);
        let kind =
            format!("{:?} {:?} {}", key.shape, key.value_type, key.unit.as_deref().unwrap_or_default());
        promises.add(&name, [kind.trim().to_owned()]);
        promises.add(&name, key.plain.then(|| "or a plain number".into()));
        promises.add(&name, key.aliases.iter().map(|alias| format!("also {alias}")));
        promises.add(&name, key.choices.iter().map(|choice| format!("\"{choice}\"")));
        promises.add(&name, key.default.iter().map(|default| format!("default {default}")));
        if !key.fields.is_empty() {
            add(&name, &key.fields, promises);
        }
    }
}

#[test]
fn every_key_is_kept_and_none_is_added_where_a_plugin_may_have_it() {
    let (mut promises, registry) = (Promises::default(), hogsag::bundled());
    let providers = registry.providers().iter().map(|provider| provider.description());
    for provider in providers.filter(|provider| !provider.name.starts_with("test-")) {
        let name = format!("{}({})", provider.kind, provider.name);
        add(&name, &provider.parameters, &mut promises);
        promises.add(name, provider.aliases.iter().map(|alias| format!("also {alias}")));
    }
    for table in TABLES.iter().chain([&DISPLAY]) {
        let keys = (table.keys)();
        add(table.name, &keys, &mut promises);
        promises.add(table.name, table.inner.iter().map(|inner| format!("holds [{}]", inner.0)));
        if hogsag_sdk::Kind::ALL.iter().any(|kind| kind.name() == table.name) {
            let own: Vec<&str> =
                keys.iter().map(|key| key.name.as_str()).filter(|&key| key != "hogsag").collect();
            promises.add(table.name, [format!("reserves [{}]", own.join(", "))]);
        }
    }
    promises.assert_kept("keys.txt");
}
