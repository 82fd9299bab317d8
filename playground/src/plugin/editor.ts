/** CodeMirror, with a draft and an undo history for each example. Both outlast a reload. */
import {
  defaultKeymap,
  history,
  historyField,
  historyKeymap,
  isolateHistory,
  redo,
  redoDepth,
  undo,
  undoDepth,
} from '@codemirror/commands';
import { wast } from '@codemirror/lang-wast';
import { bracketMatching, HighlightStyle, syntaxHighlighting } from '@codemirror/language';
import { type Diagnostic, lintGutter, setDiagnostics } from '@codemirror/lint';
import { EditorState, type Extension } from '@codemirror/state';
import { EditorView, keymap, lineNumbers } from '@codemirror/view';
import { tags } from '@lezer/highlight';
import { onRememberedElsewhere, recall, remember } from '../storage.ts';

const COLOURS = HighlightStyle.define([
  { tag: tags.comment, color: '#8488a8' },
  { tag: tags.string, color: 'var(--good)' },
  { tag: [tags.keyword, tags.typeName], color: 'var(--accent)' },
  { tag: tags.number, color: 'var(--warm)' },
]);

const THEME = EditorView.theme(
  {
    '&': { height: '100%', fontSize: '13px' },
    '&.cm-focused': { outline: 'none' },
    '.cm-scroller': { fontFamily: 'var(--mono)', lineHeight: '1.5' },
    '.cm-gutters': { background: 'var(--well)', color: '#8488a8', border: 'none' },
  },
  { dark: true },
);

const DRAFT = 'draft:';
const STORED_FIELDS = { history: historyField };

export class Editor {
  readonly #view: EditorView;
  readonly #extensions: Extension;
  readonly #drafts = new Map<string, EditorState>();
  #name = '';

  /** `onEdit` is told whether the edit will outlast a reload. */
  constructor(host: HTMLElement, onEdit: (isKept: boolean) => void) {
    this.#extensions = [
      lineNumbers(),
      lintGutter(),
      // On a phone nearly every line would wrap, which hides the nesting.
      matchMedia('(min-width: 861px)').matches ? EditorView.lineWrapping : [],
      history(),
      bracketMatching(),
      wast(),
      syntaxHighlighting(COLOURS),
      THEME,
      keymap.of([...defaultKeymap, ...historyKeymap]),
      EditorView.contentAttributes.of({ 'aria-label': "The plugin's source" }),
      EditorView.updateListener.of(({ docChanged, state }) => {
        if (!docChanged) return;
        this.#drafts.set(this.#name, state);
        onEdit(remember(DRAFT + this.#name, state.toJSON(STORED_FIELDS)));
      }),
    ];
    // In a shadow root CodeMirror adopts its style sheets, where otherwise it adds a <style> that a strict CSP refuses.
    this.#view = new EditorView({ parent: host.attachShadow({ mode: 'open' }) });

    // Otherwise the next edit here would be stored over those of another tab.
    onRememberedElsewhere((key) => {
      const name = key.slice(DRAFT.length);
      const draft = key.startsWith(DRAFT) && this.#stored(name);
      if (!draft) return;
      this.#drafts.set(name, draft);
      if (name !== this.#name) return;
      this.#view.setState(draft);
      onEdit(true);
    });
  }

  #stored(name: string): EditorState | undefined {
    try {
      return EditorState.fromJSON(recall(DRAFT + name), { extensions: this.#extensions }, STORED_FIELDS);
    } catch {
      return undefined; // There is none, or it is damaged.
    }
  }

  get text(): string {
    return this.#view.state.doc.toString();
  }

  get canUndo(): boolean {
    return undoDepth(this.#view.state) > 0;
  }

  get canRedo(): boolean {
    return redoDepth(this.#view.state) > 0;
  }

  /** Shows the draft of an example, or else its `original` text. */
  open(name: string, original: string): void {
    const draft = this.#drafts.get(name) ?? this.#stored(name);
    this.#name = name;
    this.#view.setState(draft ?? EditorState.create({ extensions: this.#extensions, doc: original }));
  }

  /** Replaces the text, in one step that can be undone. Says whether it differed. */
  replace(text: string): boolean {
    if (text === this.text) return false;
    const changes = { from: 0, to: this.#view.state.doc.length, insert: text };
    this.#view.dispatch({ changes, annotations: isolateHistory.of('full') });
    return true;
  }

  undo(): void {
    undo(this.#view);
  }

  redo(): void {
    redo(this.#view);
  }

  /** Underlines the word at a place, which is counted from 1. Without a place, it removes the mark. */
  mark(fault?: { line: number; column: number; message: string }): void {
    const { state } = this.#view;
    const marks: Diagnostic[] = [];
    if (fault) {
      const line = state.doc.line(Math.min(fault.line, state.doc.lines));
      const from = Math.min(line.from + fault.column - 1, line.to);
      const [word] = /^\(?[^\s()]*/.exec(state.sliceDoc(from, line.to)) ?? [''];
      marks.push({ from, to: from + word.length, severity: 'error', message: fault.message });
    }
    this.#view.dispatch(setDiagnostics(state, marks));
  }
}
