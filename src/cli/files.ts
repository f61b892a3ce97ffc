import { readFileSync } from 'node:fs';
import { mimeTypeOfFile, source, transform } from '../index.js';
import { systemReason } from '../node/descriptors.js';
import { UsageError } from './command.js';

export function readText(path: string): string {
  try {
    return readFileSync(path, 'utf8').replace(/^\uFEFF/, '');
  } catch (thrown) {
    throw new UsageError(`Cannot read ${path}: ${systemReason(thrown)}.`);
  }
}

/** A Java properties file. */
export function readProperties(path: string): Record<string, string> {
  const file = { ...source(readText(path), 'text/x-java-properties'), name: path };
  return transform('payload', file).value as Record<string, string>;
}

export function defaultInputFormat(): string {
  return process.env.DW_DEFAULT_INPUT_MIMETYPE || 'application/json';
}

export function formatOfFile(path: string): string {
  return mimeTypeOfFile(path) ?? defaultInputFormat();
}
