import { fstatSync } from 'node:fs';
import { renderDiagnostic } from '../diagnostics/render.js';
import type { Diagnostic } from '../index.js';
import { writeAll } from '../node/descriptors.js';

// Runs are synchronous, so `process.stdout` would queue a whole result in memory. These writes block instead.
export const STDIN = 0;
export const STDOUT = 1;
export const STDERR = 2;

export function isTerminal(descriptor: typeof STDOUT | typeof STDERR): boolean {
  // The first test spares pipes and files the cost of loading Node's streams.
  return fstatSync(descriptor).isCharacterDevice() && (descriptor === STDOUT ? process.stdout : process.stderr).isTTY;
}

export function print(line: string): void {
  writeAll(STDOUT, Buffer.from(`${line}\n`));
}

let statusShown = false;

/** Replaces the last line of standard error, which must be a terminal. The empty text removes it. */
export function showStatus(text: string): void {
  if (text === '' && !statusShown) return;
  statusShown = text !== '';
  writeAll(STDERR, Buffer.from(`\r\x1b[K${text}`));
}

export function printError(line: string): void {
  showStatus('');
  writeAll(STDERR, Buffer.from(`${line}\n`));
}

export function report(diagnostic: Diagnostic): void {
  printError(renderDiagnostic(diagnostic, { color: !process.env.NO_COLOR && isTerminal(STDERR) }));
}

/** Lines up the cells of `rows`. */
export function columns(rows: readonly (readonly string[])[]): string {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  const line = (row: readonly string[]): string => row.map((cell, column) => cell.padEnd(widths[column])).join('  ');
  return rows.map((row) => line(row).trimEnd()).join('\n');
}
