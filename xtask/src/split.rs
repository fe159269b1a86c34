//! Moves the code of the tools out of the first load, into a second module that `assets/host.js` fetches later.
//!
//! Each tool's function becomes a stub that asks for that module, and then calls through a table. The second
//! module shares the first one's memory and functions, and fills that table as it starts. So which functions
//! move affects only the size: a stub works whenever it is called.

use crate::run::Outcome;
use std::collections::BTreeSet;
use walrus::ir::{Value, Visitor, dfs_in_order};
use walrus::{
    ConstExpr, ElementItems, ElementKind, ExportItem, FunctionBuilder, FunctionId, FunctionKind, GlobalKind,
    ImportedFunction, Module, RefType,
};

/// Code that only a press of a button leads to. Generic code moves too if its name mentions one of these.
const TOOLS: [&str; 17] = [
    "::bench::table::",
    "::controls::chart_controls",
    "::design::Descent",
    "::hunts::",
    "::simulation::csv::",
    "::simulation::run::Run>::csv",
    "::pickers::control_picker",
    "::labs::pastes::",
    "::lessons::pack::",
    "::frame::share::",
    "::lab::editor::",
    "::lab::export::",
    "::lab::files::card",
    "::lab::files::roles_table",
    "::lab::import::__component",
    "::lab::import::paste_box",
    "::lab::keys::__component",
];
/// Every lab holds these modules' types, so of them only their own functions move,
const READERS: [&str; 2] = ["voronoi_experiments::import::", "voronoi_experiments::diagnosis::"];
/// but for those that every page calls.
const AT_ONCE: [&str; 2] = ["import::text::", "Wanted"];
/// Smaller functions stay: the compiler merges like ones, under the name of any.
const FEWEST_INSTRUCTIONS: u64 = 60;
/// The export that loads the second module, the table that this fills, and its name for the first one.
const LOADER: &str = "load_tools";
const TABLE: &str = "tools_table";
const FIRST: &str = "first";

/// Functions go by their places, which are the same in two readings of one module.
type Places = BTreeSet<usize>;

/// The first module and the second.
pub fn split(whole: &[u8]) -> Outcome<[Vec<u8>; 2]> {
    let read = || Module::from_buffer(whole).map_err(|error| format!("Cannot read the module: {error}."));
    let (mut first, mut second) = (read()?, read()?);
    let (roots, tools): (_, Places) = (
        roots(&first),
        first
            .funcs
            .iter()
            .filter(|function| is_tool(function))
            .map(|function| function.id().index())
            .collect(),
    );
    let (stubs, kept): (Places, Places) = reach(&first, &roots, |place| !tools.contains(&place))
        .into_iter()
        .partition(|place| tools.contains(place));
    let shared: Places =
        reach(&first, &stubs, |place| !kept.contains(&place)).intersection(&kept).copied().collect();
    keep_the_rest(&mut first, &stubs, &shared)?;
    keep_the_tools(&mut second, &stubs, &shared);
    Ok([first, second].map(|mut module| {
        walrus::passes::gc::run(&mut module);
        module.emit_wasm()
    }))
}

fn ids(module: &Module) -> Vec<FunctionId> {
    module.funcs.iter().map(walrus::Function::id).collect()
}

fn is_tool(function: &walrus::Function) -> bool {
    // Each crate's name is followed by a hash in brackets.
    let name: String = function.name.as_deref().unwrap_or("").split(['[', ']']).step_by(2).collect();
    let mentions = |parts: &[&str]| parts.iter().any(|part| name.contains(part));
    let reads =
        READERS.iter().any(|module| name.trim_start_matches('<').starts_with(module)) && !mentions(&AT_ONCE);
    (mentions(&TOOLS) || reads)
        && matches!(&function.kind, FunctionKind::Local(body) if body.size() >= FEWEST_INSTRUCTIONS)
}

/// The functions that are imported or exported, or that a pointer can name.
fn roots(module: &Module) -> Places {
    let exported = module.exports.iter().filter_map(|export| match export.item {
        ExportItem::Function(id) => Some(id),
        _ => None,
    });
    let pointed_to = module.elements.iter().flat_map(|element| match &element.items {
        ElementItems::Functions(ids) => &ids[..],
        ElementItems::Expressions(..) => &[],
    });
    let imported = module.funcs.iter().filter(|function| matches!(function.kind, FunctionKind::Import(_)));
    exported
        .chain(imported.map(walrus::Function::id))
        .chain(pointed_to.copied())
        .chain(module.start)
        .map(|id| id.index())
        .collect()
}

/// `start`, and all that it calls by way of the functions that `passes` lets through.
fn reach(module: &Module, start: &Places, passes: impl Fn(usize) -> bool) -> Places {
    struct Callees(Vec<usize>);
    impl Visitor<'_> for Callees {
        fn visit_function_id(&mut self, id: &FunctionId) {
            self.0.push(id.index());
        }
    }
    let (ids, mut reached, mut waiting) =
        (ids(module), Places::new(), Callees(start.iter().copied().collect()));
    while let Some(place) = waiting.0.pop() {
        if let FunctionKind::Local(body) = &module.funcs.get(ids[place]).kind
            && !reached.contains(&place)
            && passes(place)
        {
            dfs_in_order(&mut waiting, body, body.entry_block());
        }
        reached.insert(place);
    }
    reached
}

/// The memory, tables and globals, which both modules know by their places in this list.
fn state(module: &Module) -> Vec<ExportItem> {
    let memories = module.memories.iter().map(|memory| memory.id().into());
    let tables = module.tables.iter().map(|table| table.id().into());
    memories.chain(tables).chain(module.globals.iter().map(|global| global.id().into())).collect()
}

fn keep_the_rest(module: &mut Module, stubs: &Places, shared: &Places) -> Outcome {
    let (ids, loader) = (ids(module), module.exports.get_func(LOADER).map_err(|error| error.to_string())?);
    for (place, item) in state(module).into_iter().enumerate() {
        module.exports.add(&format!("s{place}"), item);
    }
    for (name, &place) in shared.iter().enumerate() {
        module.exports.add(&name.to_string(), ids[place]);
    }
    let table = module.tables.add_local(false, stubs.len() as u64, None, RefType::FUNCREF);
    module.exports.add(TABLE, table);
    for (slot, &place) in (0..).zip(stubs) {
        let kind = module.funcs.get(ids[place]).ty();
        let (inputs, outputs) = (module.types.params(kind).to_vec(), module.types.results(kind).to_vec());
        let arguments: Vec<_> = inputs.iter().map(|&input| module.locals.add(input)).collect();
        let mut stub = FunctionBuilder::new(&mut module.types, &inputs, &outputs);
        let mut body = stub.func_body();
        body.call(loader);
        for &argument in &arguments {
            body.local_get(argument);
        }
        body.i32_const(slot).call_indirect(kind, table);
        module.funcs.get_mut(ids[place]).kind = FunctionKind::Local(stub.local_func(arguments));
    }
    Ok(())
}

fn keep_the_tools(module: &mut Module, stubs: &Places, shared: &Places) {
    let ids = ids(module);
    module.start = None;
    for id in module.exports.iter().map(walrus::Export::id).collect::<Vec<_>>() {
        module.exports.delete(id);
    }
    for id in module.imports.iter().map(walrus::Import::id).collect::<Vec<_>>() {
        module.imports.delete(id);
    }
    for id in module.elements.iter().map(walrus::Element::id).collect::<Vec<_>>() {
        module.elements.delete(id);
    }
    for id in module.data.iter().map(walrus::Data::id).collect::<Vec<_>>() {
        module.data.delete(id);
    }
    for (place, item) in state(module).into_iter().enumerate() {
        let (imports, name) = (&mut module.imports, &format!("s{place}"));
        match item {
            ExportItem::Memory(id) => {
                let memory = module.memories.get_mut(id);
                (memory.import, memory.data_segments) =
                    (Some(imports.add(FIRST, name, id)), Default::default());
            }
            ExportItem::Table(id) => {
                let table = module.tables.get_mut(id);
                (table.import, table.elem_segments) =
                    (Some(imports.add(FIRST, name, id)), Default::default());
            }
            ExportItem::Global(id) => {
                module.globals.get_mut(id).kind = GlobalKind::Import(imports.add(FIRST, name, id))
            }
            _ => unreachable!("`state` lists nothing else"),
        }
    }
    for (name, &place) in shared.iter().enumerate() {
        let (import, function) =
            (module.imports.add(FIRST, &name.to_string(), ids[place]), module.funcs.get_mut(ids[place]));
        function.kind = FunctionKind::Import(ImportedFunction { import, ty: function.ty() });
    }
    let table = module.add_import_table(FIRST, TABLE, false, stubs.len() as u64, None, RefType::FUNCREF).0;
    let filling = module.elements.add(
        ElementKind::Active { table, offset: ConstExpr::Value(Value::I32(0)) },
        ElementItems::Functions(stubs.iter().map(|&place| ids[place]).collect()),
    );
    module.tables.get_mut(table).elem_segments.insert(filling);
}
