import type { Diagnostic } from './error.js';
import type { Excerpt, Position } from './span.js';

const MAX_EXCERPT_WIDTH = 120;
const MAX_CALLS_SHOWN = 8;
const STYLES = { error: '1;31', warning: '1;33', quiet: '2', hint: '1;36' } as const;

type Paint = (style: keyof typeof STYLES, text: string) => string;

/** A diagnostic as people read it: the message, the underlined source, the calls in progress and the likely fix. */
export function renderDiagnostic(diagnostic: Diagnostic, { color = false }: { color?: boolean } = {}): string {
  const paint: Paint = (style, text) => (color ? `\x1b[${STYLES[style]}m${text}\x1b[0m` : text);
  const { severity, message, hint, related = [], items = [] } = diagnostic;
  const lines = [`${paint(severity, `${severity}:`)} ${message}`, ...placeLines(diagnostic, severity, paint)];
  for (const other of related) lines.push(`  ${other.message}`, ...placeLines(other, severity, paint));
  for (const { index, preview } of items) lines.push(`  in the item at index ${index}: ${preview}`);
  lines.push(...traceLines(diagnostic.trace ?? []));
  if (hint !== undefined) lines.push(`${paint('hint', 'hint:')} ${hint}`);
  return lines.join('\n');
}

export function placeText({ file, line, column }: Position): string {
  return line === 0 ? file : `${file}:${line}:${column}`;
}

export function placeLines(
  position: Position,
  severity: Diagnostic['severity'] = 'warning',
  paint: Paint = (_, text) => text,
): string[] {
  const heading = `  ${paint('quiet', 'at')} ${placeText(position)}`;
  if (position.excerpt === undefined) return [heading];
  const { text, start, length } = narrowed(position.excerpt);
  const number = String(position.line);
  const indent = text.slice(0, start).replace(/[^\t]/g, ' ');
  return [
    heading,
    `  ${paint('quiet', `${number} |`)} ${text}`,
    `  ${paint('quiet', `${' '.repeat(number.length)} |`)} ${indent}${paint(severity, '^'.repeat(length))}`,
  ];
}

function narrowed(excerpt: Excerpt): Excerpt {
  if (excerpt.text.length <= MAX_EXCERPT_WIDTH) return excerpt;
  const from = Math.max(0, excerpt.start - MAX_EXCERPT_WIDTH / 3);
  const start = excerpt.start - from;
  const text = excerpt.text.slice(from, from + MAX_EXCERPT_WIDTH);
  return { text, start, length: Math.min(excerpt.length, MAX_EXCERPT_WIDTH - start) };
}

function traceLines(trace: NonNullable<Diagnostic['trace']>): string[] {
  const calls = trace.slice(0, MAX_CALLS_SHOWN).map((call) => `  in ${call.name}, called at ${placeText(call)}`);
  const lines = [...new Set(calls)];
  return trace.length > lines.length ? [...lines, `  and ${trace.length - lines.length} more calls`] : lines;
}
