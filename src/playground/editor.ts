import { closeBrackets } from '@codemirror/autocomplete';
import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { bracketMatching, syntaxHighlighting } from '@codemirror/language';
import { setDiagnostics } from '@codemirror/lint';
import { searchKeymap } from '@codemirror/search';
import { EditorState, type Extension } from '@codemirror/state';
import { EditorView, keymap, lineNumbers } from '@codemirror/view';
import { classHighlighter } from '@lezer/highlight';
import type { Diagnostic } from '../index.js';

/** Tab is left to the browser, so that the keyboard can leave an editor. Colours are in style.css. */
export function editorState(label: string, text: string, ...extensions: Extension[]): EditorState {
  return EditorState.create({
    doc: text,
    extensions: [
      lineNumbers(),
      history(),
      closeBrackets(),
      bracketMatching(),
      syntaxHighlighting(classHighlighter),
      keymap.of([...defaultKeymap, ...historyKeymap, ...searchKeymap]),
      EditorView.contentAttributes.of({ 'aria-label': label, tabindex: '0' }),
      extensions,
    ],
  });
}

export function offsetOf({ state: { doc } }: EditorView, { line, column }: Diagnostic): number {
  const { from, to } = doc.line(Math.min(Math.max(line, 1), doc.lines));
  return Math.min(from + Math.max(column, 1) - 1, to);
}

export function underline(view: EditorView, diagnostics: readonly Diagnostic[]): void {
  const marks = diagnostics.map((diagnostic) => {
    const { severity, message, hint = '', excerpt } = diagnostic;
    const from = offsetOf(view, diagnostic);
    const to = Math.min(from + (excerpt?.length ?? 1), view.state.doc.length);
    return { from, to, severity, message: `${message}\n${hint}`.trim() };
  });
  view.dispatch(setDiagnostics(view.state, marks));
}
