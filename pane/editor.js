// CodeMirror, set up for Python in the page's colours.

import { defaultKeymap, history, historyKeymap, indentWithTab } from "@codemirror/commands";
import { pythonLanguage } from "@codemirror/lang-python";
import { bracketMatching, indentOnInput, indentUnit, syntaxHighlighting } from "@codemirror/language";
import { StateEffect, StateField, Transaction } from "@codemirror/state";
import { Decoration, EditorView, keymap, lineNumbers } from "@codemirror/view";
import { classHighlighter } from "@lezer/highlight";

/** @type {import("@codemirror/state").StateEffectType<number | undefined>} */
const markLine = StateEffect.define();

/** The line of an exception, which moves with its text. */
const faultyLine = StateField.define({
  create: () => Decoration.none,
  update(marks, { effects, changes, newDoc }) {
    const marked = effects.find((effect) => effect.is(markLine));
    if (!marked) return marks.map(changes);
    return Decoration.set(marked.value ? Decoration.line({ class: "cm-fault" }).range(newDoc.line(marked.value).from) : []);
  },
  provide: (field) => EditorView.decorations.from(field),
});

const theme = EditorView.theme({
  "&": { height: "100%" },
  "&.cm-focused": { outline: "2px solid var(--accent)", outlineOffset: "-1px" },
  ".cm-scroller": { font: "inherit", scrollbarWidth: "thin" },
  ".cm-content": { caretColor: "var(--ink)" },
  ".cm-gutters": { background: "var(--page)", color: "var(--muted)", border: "none" },
  ".cm-fault": { background: "var(--warn)", boxShadow: "inset 3px 0 var(--bad)" },
  ".tok-keyword": { color: "var(--purple)" },
  ".tok-string, .tok-string2": { color: "var(--good)" },
  ".tok-number, .tok-bool": { color: "var(--best)" },
  ".tok-comment": { color: "var(--muted)" },
  ".tok-definition": { color: "var(--accent)" },
});

export class Editor {
  #view;

  /**
   * @param {Element} parent
   * @param {(text: string) => void} typed
   * @param {() => void} run
   */
  constructor(parent, typed, run) {
    const extensions = [
      [pythonLanguage, syntaxHighlighting(classHighlighter), indentUnit.of("    "), indentOnInput(), bracketMatching()],
      [lineNumbers(), history(), faultyLine, theme],
      keymap.of([...["Shift-Enter", "Mod-Enter"].map((key) => ({ key, run: () => (run(), true) })), indentWithTab, ...defaultKeymap, ...historyKeymap]),
      EditorView.contentAttributes.of({ "aria-label": "Your detector", "aria-description": "Shift and Enter runs it. Escape and then Tab leaves the editor.", tabindex: "0" }),
      // The page opens a file that is dropped.
      EditorView.domEventHandlers({ drop: (event) => Boolean(event.dataTransfer?.files.length) }),
      EditorView.updateListener.of(({ docChanged, transactions, state }) => {
        if (docChanged && !transactions.some((own) => own.annotation(Transaction.remote))) typed(state.doc.toString());
      }),
    ];
    this.#view = new EditorView({ parent, extensions });
  }

  /** @param {string} text */
  show(text) {
    const { state } = this.#view;
    if (state.toText(text).eq(state.doc)) return;
    const annotations = [Transaction.remote.of(true), Transaction.addToHistory.of(state.doc.length > 0)];
    this.#view.dispatch({ changes: { from: 0, to: state.doc.length, insert: text }, annotations, effects: markLine.of(undefined) });
  }

  /** @param {number | undefined} wanted */
  markLine(wanted) {
    const { doc } = this.#view.state;
    const line = wanted && Math.min(wanted, doc.lines);
    this.#view.dispatch({ effects: [markLine.of(line), ...(line ? [EditorView.scrollIntoView(doc.line(line).from, { yMargin: 40 })] : [])] });
  }

  destroy() {
    this.#view.destroy();
  }
}
