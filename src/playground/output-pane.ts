import { EditorState } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import { placeText } from '../diagnostics/render.js';
import type { Diagnostic } from '../index.js';
import { editorState } from './editor.js';
import { byId, element, onClick } from './elements.js';
import { FORMATS, sizeText } from './formats.js';
import { languageOf } from './language.js';
import type { Result } from './service.js';

export class OutputPane {
  private readonly editor = byId('output-editor', HTMLElement);
  private readonly table = byId('output-table', HTMLElement);
  private readonly view = new EditorView({ parent: this.editor });
  private output: Result['output'] = undefined;
  private prefersTable = false;

  constructor(private readonly reveal: (diagnostic: Diagnostic) => void) {
    onClick('show-text', () => this.choose(false));
    onClick('show-table', () => this.choose(true));
    onClick('download', () => this.download());
  }

  /** After an error the last good output stays in view, dimmed. */
  show({ output, diagnostics, logs, milliseconds }: Result): void {
    const problems = diagnostics.map((diagnostic) => this.problem(diagnostic));
    this.report(output === undefined, problems, logs);
    if (output === undefined) return;
    const { blob, text, isCut } = (this.output = output);
    const status = `${blob.type.replace(/;.*/, '')} · ${sizeText(blob.size)} · ${milliseconds.toFixed(0)} ms`;
    this.setStatus(isCut ? `${status} · download for all of it` : status);
    const { scrollTop } = this.view.scrollDOM;
    const shown = text ?? 'This output is binary. Download it to open it.';
    this.view.setState(editorState('Output', shown, languageOf(blob.type), EditorState.readOnly.of(true)));
    this.view.scrollDOM.scrollTop = scrollTop;
    this.choose(this.prefersTable);
  }

  fail(message: string): void {
    this.report(true, [element('li', { className: 'error' }, message)], []);
  }

  setStatus(text: string): void {
    byId('status', HTMLElement).textContent = text;
  }

  private report(failed: boolean, problems: readonly Node[], logs: readonly string[]): void {
    byId('output', HTMLElement).classList.toggle('stale', failed);
    byId('download', HTMLButtonElement).disabled = failed;
    byId('problems', HTMLElement).replaceChildren(...problems);
    byId('log', HTMLElement).textContent = logs.join('\n');
    byId('log-panel', HTMLElement).hidden = logs.length === 0;
    if (failed) this.setStatus('Failed');
  }

  private problem(diagnostic: Diagnostic): HTMLElement {
    const { severity, message, hint, items = [] } = diagnostic;
    const notes = [
      ...items.map(({ index, preview }) => `In the item at index ${index}: ${preview}`),
      hint ?? [],
    ].flat();
    return element(
      'li',
      { className: severity },
      element('button', { onclick: () => this.reveal(diagnostic) }, placeText(diagnostic)),
      ` ${message}`,
      ...notes.map((note) => element('p', {}, note)),
    );
  }

  private choose(prefersTable: boolean): void {
    this.prefersTable = prefersTable;
    const [header, ...rows] = (prefersTable ? this.output?.table : undefined) ?? [[]];
    const asTable = rows.length > 0;
    byId('show-text', HTMLButtonElement).ariaPressed = String(!asTable);
    Object.assign(byId('show-table', HTMLButtonElement), {
      ariaPressed: String(asTable),
      disabled: !this.output?.table,
    });
    this.editor.hidden = asTable;
    this.table.hidden = !asTable;
    const row = (tag: 'th' | 'td', cells: readonly string[]): Node =>
      element('tr', {}, ...cells.map((cell) => element(tag, {}, cell)));
    const body = element('tbody', {}, ...rows.map((cells) => row('td', cells)));
    this.table.replaceChildren(element('table', {}, element('thead', {}, row('th', header)), body));
  }

  private download(): void {
    if (this.output === undefined) return;
    const { blob } = this.output;
    const extension = FORMATS.find(([, mimeType]) => blob.type.startsWith(mimeType))?.[2][0] ?? 'txt';
    // As plain bytes, so that no output can be opened as a page of this origin.
    const href = URL.createObjectURL(blob.slice(0, blob.size, 'application/octet-stream'));
    element('a', { href, download: `output.${extension}` }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  }
}
