//! What the crates `hogsag` and `hogsag-sdk` export and document, read from their source.

use super::Promises;
use crate::support::{files_under, root};
use quote::ToTokens;
use std::collections::BTreeSet;
use syn::{Attribute, FnArg, ImplItem, Item, Signature, TraitItem, UseTree, Visibility};

/// The types that cannot grow, because ABI 1 has no room for more.
const CLOSED: [&str; 5] = ["Combined", "Period", "PeriodKind", "Side", "Symmetry"];

/// Code with spaces only between words.
fn code(tokens: impl ToTokens) -> String {
    let text = tokens.to_token_stream().to_string();
    let joined = text.split(' ').fold(String::new(), |text, token| {
        let gap = text.ends_with(char::is_alphanumeric) && token.starts_with(char::is_alphanumeric);
        text + if gap { " " } else { "" } + token
    });
    joined.replace(",)", ")")
}

fn has(attributes: &[Attribute], wanted: &str) -> bool {
    attributes.iter().any(|attribute| code(&attribute.meta) == wanted)
}

fn is_shown(visibility: &Visibility, attributes: &[Attribute]) -> bool {
    matches!(visibility, Visibility::Public(_)) && !has(attributes, "doc(hidden)")
}

/// Without its arguments' names, which no caller depends on.
fn signature(function: &Signature) -> String {
    let argument = |argument: &FnArg| match argument {
        FnArg::Typed(typed) => code(&typed.ty),
        FnArg::Receiver(receiver) => code(&receiver.ty),
    };
    let arguments: Vec<String> = function.inputs.iter().map(argument).collect();
    format!("fn{}({}){}", code(&function.generics), arguments.join(", "), code(&function.output))
}

fn derived(attributes: &[Attribute]) -> Vec<String> {
    let lists =
        attributes.iter().filter_map(|one| Some(code(&one.meta).strip_prefix("derive(")?.replace(')', "")));
    lists.flat_map(|list| list.split(',').map(|name| format!("impl {name}")).collect::<Vec<_>>()).collect()
}

fn items(path: &str) -> Vec<Item> {
    let path = root().join("crates").join(path);
    let files = if path.is_dir() { files_under(&path) } else { vec![path] };
    let outer = files.iter().filter(|file| !file.iter().any(|part| part == "boundary"));
    outer.flat_map(|file| syn::parse_file(&std::fs::read_to_string(file).unwrap()).unwrap().items).collect()
}

fn names(tree: &UseTree) -> Vec<String> {
    match tree {
        UseTree::Path(path) => names(&path.tree),
        UseTree::Group(group) => group.items.iter().flat_map(names).collect(),
        name => vec![code(name)],
    }
}

/// The members of each item that `library` exports. They are defined in `sources`.
fn surface(library: &str, sources: &[&str]) -> Promises {
    let exported = |item: Item| match item {
        Item::Use(one) if is_shown(&one.vis, &one.attrs) => names(&one.tree),
        Item::Trait(one) => vec![code(one.ident)],
        Item::Macro(one) => one.ident.iter().map(code).collect(),
        _ => Vec::new(),
    };
    let exported: BTreeSet<String> = items(library).into_iter().flat_map(exported).collect();
    let mut promises = Promises::default();
    exported.iter().for_each(|name| promises.add(name, []));
    for item in sources.iter().flat_map(|path| items(path)) {
        describe(&item, &mut |name, member, facts| {
            if exported.contains(name) {
                promises.add(member.map_or(name.into(), |member| format!("{name}::{member}")), facts);
            }
        });
    }
    promises
}

/// Calls `add` with the item's name, with that of a member if the facts are about one, and with the facts.
fn describe(item: &Item, add: &mut impl FnMut(&str, Option<String>, Vec<String>)) {
    let growth =
        |attributes| if has(attributes, "non_exhaustive") { "can grow" } else { "closed" }.to_owned();
    match item {
        Item::Struct(one) if is_shown(&one.vis, &one.attrs) => {
            let name = code(&one.ident);
            add(&name, None, [derived(&one.attrs), vec!["struct".into()]].concat());
            if one.fields.iter().all(|field| matches!(field.vis, Visibility::Public(_))) {
                add(&name, None, vec![growth(&one.attrs)]);
            }
            for field in one.fields.iter().filter(|field| is_shown(&field.vis, &field.attrs)) {
                add(&name, Some(code(&field.ident)), vec![code(&field.ty)]);
            }
        }
        Item::Enum(one) if is_shown(&one.vis, &one.attrs) => {
            let variants = one.variants.iter().map(|variant| code(&variant.ident) + &code(&variant.fields));
            add(
                &code(&one.ident),
                None,
                variants.chain(derived(&one.attrs)).chain([growth(&one.attrs)]).collect(),
            );
        }
        Item::Trait(one) if is_shown(&one.vis, &one.attrs) => {
            let (name, mut needed) = (code(&one.ident), Vec::new());
            for member in &one.items {
                let TraitItem::Fn(function) = member else { continue };
                add(&name, Some(code(&function.sig.ident)), vec![signature(&function.sig)]);
                needed.extend(function.default.is_none().then(|| code(&function.sig.ident)));
            }
            add(
                &name,
                None,
                vec![format!("trait: {}", code(&one.supertraits)), format!("needs [{}]", needed.join(", "))],
            );
        }
        Item::Impl(one) if !has(&one.attrs, "doc(hidden)") => {
            let name = code(&one.self_ty).split('<').next().unwrap().to_owned();
            add(
                &name,
                None,
                one.trait_
                    .iter()
                    .map(|(_, path, _)| format!("impl {}", code(path.segments.last())))
                    .collect(),
            );
            for member in &one.items {
                match member {
                    ImplItem::Fn(function) if is_shown(&function.vis, &function.attrs) => {
                        add(&name, Some(code(&function.sig.ident)), vec![signature(&function.sig)]);
                    }
                    ImplItem::Const(constant) if is_shown(&constant.vis, &constant.attrs) => {
                        add(&name, Some(code(&constant.ident)), vec![code(&constant.ty)]);
                    }
                    _ => {}
                }
            }
        }
        Item::Fn(one) if is_shown(&one.vis, &one.attrs) => {
            add(&code(&one.sig.ident), None, vec![signature(&one.sig)])
        }
        Item::Const(one) if is_shown(&one.vis, &one.attrs) => {
            add(&code(&one.ident), None, vec![code(&one.ty)])
        }
        Item::Type(one) if is_shown(&one.vis, &one.attrs) => {
            add(&code(&one.ident), None, vec![code(&one.ty)])
        }
        _ => {}
    }
}

/// No source says these; the compiler finds them from the fields.
const _: fn() = || {
    fn shared<T: Send + Sync>() {}
    shared::<(hogsag::Study, hogsag::Results, hogsag::Registry, hogsag::Provider, hogsag::Diagnostic)>();
    shared::<(hogsag_sdk::Error, hogsag_sdk::Rao, hogsag_sdk::Seas, hogsag_sdk::Parameters)>();
};

#[test]
fn the_rust_api_is_kept_and_has_room_to_grow() {
    let study =
        ["lib.rs", "diagnostic.rs", "results", "study"].map(|path| format!("hogsag-study/src/{path}"));
    let host = ["call.rs", "provider.rs", "registry.rs"].map(|path| format!("hogsag-host/src/{path}"));
    let library =
        surface("hogsag/src/lib.rs", &study.iter().chain(&host).map(String::as_str).collect::<Vec<_>>());
    let sdk = surface("hogsag-sdk/src/lib.rs", &["hogsag-sdk/src"]);
    library.assert_kept("hogsag.txt");
    sdk.assert_kept("hogsag-sdk.txt");

    let unread: Vec<_> = library.0.iter().filter(|(_, facts)| facts.is_empty()).collect();
    assert!(unread.is_empty(), "add the files that define these to this test: {unread:?}");
    let closed = library.0.iter().chain(&sdk.0).filter(|(_, facts)| facts.contains("closed"));
    assert_eq!(closed.map(|(name, _)| name).collect::<Vec<_>>(), CLOSED, "mark it #[non_exhaustive]");
}
