//! No two modules with one parent import each other, directly or by way of others; and no shared one
//! imports a lab.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};
use syn::visit::Visit;
use syn::{Item, UseTree};

type Name = Vec<String>;

#[derive(Default)]
struct Module {
    /// Every path that it names, as written.
    paths: Vec<Name>,
    /// The paths of its `use` items.
    imports: Vec<Name>,
    defines: BTreeSet<String>,
}

fn flatten(tree: &UseTree, start: &[String]) -> Vec<Name> {
    let with = |last: String| [start, &[last]].concat();
    match tree {
        UseTree::Path(path) => flatten(&path.tree, &with(path.ident.to_string())),
        UseTree::Name(name) => vec![with(name.ident.to_string())],
        UseTree::Rename(name) => vec![with(name.ident.to_string())],
        UseTree::Glob(_) => vec![with("*".into())],
        UseTree::Group(group) => group.items.iter().flat_map(|item| flatten(item, start)).collect(),
    }
}

impl Visit<'_> for Module {
    fn visit_item(&mut self, item: &Item) {
        match item {
            Item::Mod(_) => return,
            Item::Use(item) => self.imports.extend(flatten(&item.tree, &[])),
            Item::Const(item) => _ = self.defines.insert(item.ident.to_string()),
            Item::Fn(item) => _ = self.defines.insert(item.sig.ident.to_string()),
            _ => {}
        }
        syn::visit::visit_item(self, item);
    }

    fn visit_path(&mut self, path: &syn::Path) {
        self.paths.push(path.segments.iter().map(|segment| segment.ident.to_string()).collect());
        syn::visit::visit_path(self, path);
    }
}

fn read(folder: &Path, parent: &[String], modules: &mut BTreeMap<Name, Module>) {
    for path in folder.read_dir().unwrap().map(|entry| entry.unwrap().path()) {
        let stem = path.file_stem().unwrap().to_str().unwrap();
        let name = if ["mod", "lib", "main"].contains(&stem) {
            parent.to_vec()
        } else {
            [parent, &[stem.into()]].concat()
        };
        if path.is_dir() {
            read(&path, &name, modules);
        } else if path.extension().is_some_and(|ending| ending == "rs") {
            let file = syn::parse_file(&std::fs::read_to_string(&path).unwrap()).unwrap();
            modules.entry(name).or_default().visit_file(&file);
        }
    }
}

/// The module that defines what `path` names, when it is written in `from`.
fn resolve(modules: &BTreeMap<Name, Module>, from: &[String], path: &[String]) -> Name {
    let Some((first, rest)) = path.split_first() else { return from.to_vec() };
    let (child, own) = ([from, std::slice::from_ref(first)].concat(), &modules[from]);
    match first.as_str() {
        "crate" => resolve(modules, &[], rest),
        "super" => resolve(modules, &from[..from.len() - 1], rest),
        _ if modules.contains_key(&child) => resolve(modules, &child, rest),
        _ => {
            let passed_on = own.imports.iter().find_map(|import| {
                let is_child = modules.contains_key(&[from, &import[..1]].concat());
                let (last, start) = import.split_last().filter(|_| is_child)?;
                let source = (last == first || last == "*").then(|| resolve(modules, from, start))?;
                (source != from && (last == first || modules[&source].defines.contains(first)))
                    .then_some(source)
            });
            passed_on.map_or(from.to_vec(), |source| resolve(modules, &source, path))
        }
    }
}

fn circles(modules: &BTreeMap<Name, Module>) -> BTreeSet<(String, String)> {
    let mut edges = BTreeSet::new();
    for (name, module) in modules {
        for path in
            module.imports.iter().chain(&module.paths).filter(|path| path[0] == "crate" || path[0] == "super")
        {
            let target = resolve(modules, name, path);
            if let Some(fork) = name.iter().zip(&target).position(|(a, b)| a != b) {
                edges.insert((name[..=fork].join("::"), target[..=fork].join("::")));
            }
        }
    }
    // What is left once every loose end has been trimmed lies on a circle.
    loop {
        let before = edges.clone();
        edges.retain(|(from, to)| {
            before.iter().any(|edge| edge.0 == *to) && before.iter().any(|edge| edge.1 == *from)
        });
        if edges == before {
            return edges;
        }
    }
}

/// Each crate's folder, with its modules.
fn crates() -> impl Iterator<Item = (PathBuf, BTreeMap<Name, Module>)> {
    let folders = Path::new("../crates").read_dir().unwrap().map(|entry| entry.unwrap().path());
    folders.chain(["..".into()]).map(|folder| {
        let mut modules = BTreeMap::new();
        read(&folder.join("src"), &[], &mut modules);
        (folder, modules)
    })
}

#[test]
fn no_crate_has_an_import_circle() {
    for (folder, modules) in crates() {
        assert_eq!(circles(&modules), BTreeSet::new(), "{folder:?}");
    }
}

#[test]
fn a_circle_is_found_through_a_parent_that_passes_a_name_on() {
    let module = |(name, code): (&[&str], &str)| {
        let mut module = Module::default();
        module.visit_file(&syn::parse_file(code).unwrap());
        (name.iter().map(|part| part.to_string()).collect(), module)
    };
    let files = [(&[][..], "pub use a::A;"), (&["a"], "use super::b::B;"), (&["b"], "use super::A;")];
    assert_eq!(circles(&files.into_iter().map(module).collect()).len(), 2);
}

#[test]
fn shared_code_knows_no_particular_lab() {
    /// What the four labs that send blocks share. It knows none of them either.
    const FAMILY: &str = "block";
    let folders = Path::new("../crates/experiments/src/labs").read_dir().unwrap().map(Result::unwrap);
    let labs: Vec<String> = folders
        .filter(|entry| entry.path().is_dir())
        .map(|entry| entry.file_name().into_string().unwrap())
        .collect();
    let lab_of = |path: &[String]| {
        path.windows(2).find(|pair| pair[0] == "labs" && labs.contains(&pair[1])).map(|pair| pair[1].clone())
    };
    let mut faults = Vec::new();
    for (folder, modules) in crates() {
        // The papers' figures are of particular labs, and `detect` has a file for each.
        let is_free = |name: &Name| name.first().is_some_and(|top| top == "figures" || top == "detect");
        for (name, module) in modules.iter().filter(|(name, _)| !is_free(name) && **name != ["labs", "tests"])
        {
            for path in module.imports.iter().chain(&module.paths) {
                let named =
                    lab_of(&if path[0] == "super" { resolve(&modules, name, path) } else { path.clone() });
                let own = lab_of(name);
                if named.is_some_and(|named| own.is_none_or(|own| named != own && named != FAMILY)) {
                    faults.push(format!(
                        "{}: {} names {}",
                        folder.display(),
                        name.join("::"),
                        path.join("::")
                    ));
                }
            }
        }
    }
    assert!(faults.is_empty(), "{faults:#?}");
}
