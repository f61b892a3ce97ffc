/** Completion and hover, from the library's declarations and the keys of the inputs. */
import {
  autocompletion,
  type Completion,
  type CompletionContext,
  type CompletionResult,
} from '@codemirror/autocomplete';
import type { Extension } from '@codemirror/state';
import { hoverTooltip, type EditorView, type Tooltip } from '@codemirror/view';
import type { CatalogEntry } from '../library/catalog.js';
import { element } from './elements.js';
import { KEYWORDS } from './language.js';

const IMPLICIT_MODULES = ['dw::Core', 'dw::Mule'];

export class Assistance {
  catalog: readonly CatalogEntry[] = [];
  keys: readonly string[] = [];
  inputNames: readonly string[] = [];

  readonly extension: Extension = [
    autocompletion({ override: [(context) => this.complete(context)], icons: false }),
    hoverTooltip((view, position) => this.hover(view, position)),
  ];

  private complete(context: CompletionContext): CompletionResult | null {
    const selector = context.matchBefore(/(?<!\b\d+)\.[*&]?\w*/);
    if (selector !== null) {
      const options = this.keys.map((label) => ({ label, apply: asSelector(label) }));
      return { from: selector.to - (/\w*$/.exec(selector.text)?.[0].length ?? 0), options, validFor: /^\w*$/ };
    }
    const word = context.matchBefore(/[A-Za-z]\w*/);
    if (word === null && !context.explicit) return null;
    const script = context.state.doc.toString();
    const declared = [...script.matchAll(/\b(?:var|fun|type) (\w+)/g)].map(([, name]) => name);
    const options = [
      ...[...new Set([...this.inputNames, ...declared])].map((label) => ({ label, boost: 2 })),
      ...KEYWORDS.map((label) => ({ label })),
      ...this.catalog.filter(({ name }) => /^\w/.test(name)).map((entry) => completionOf(entry, script)),
    ];
    return { from: word?.from ?? context.pos, options, validFor: /^\w*$/ };
  }

  private hover({ state }: EditorView, position: number): Tooltip | null {
    const word = state.wordAt(position);
    if (word === null || state.sliceDoc(word.from - 1, word.from) === '.') return null;
    const entries = this.catalog.filter(({ name }) => name === state.sliceDoc(word.from, word.to));
    const entry = entries.findLast((each) => isVisible(each, state.doc.toString())) ?? entries.at(0);
    return entry === undefined ? null : { pos: word.from, end: word.to, create: () => ({ dom: cardOf(entry) }) };
  }
}

function asSelector(key: string): string {
  return /^[A-Za-z]\w*$/.test(key) && !KEYWORDS.includes(key) ? key : JSON.stringify(key).replaceAll('$', '\\$');
}

function isVisible({ module, name }: CatalogEntry, script: string): boolean {
  return (
    IMPLICIT_MODULES.includes(module) || new RegExp(`import (\\*|.*\\b${name}\\b.*) from ${module}\\b`).test(script)
  );
}

/** A name that is not imported is completed with its module. */
function completionOf(entry: CatalogEntry, script: string): Completion {
  const { name, module } = entry;
  const info = (): Node => cardOf(entry);
  if (isVisible(entry, script)) return { label: name, boost: 1, info };
  return { label: name, detail: module, apply: `${module}::${name}`, boost: -1, info };
}

function cardOf({ module, doc, signatures, examples }: CatalogEntry): HTMLElement {
  return element(
    'div',
    { className: 'card' },
    element('pre', {}, signatures.slice(0, 4).join('\n')),
    element('p', {}, ...doc.split('`').map((part, index) => (index % 2 === 0 ? part : element('code', {}, part)))),
    element('pre', {}, examples.map(([expression, result]) => `${expression}  →  ${result}`).join('\n')),
    element('small', {}, module),
  );
}
