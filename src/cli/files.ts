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

/** A Java properties file, or a YAML file whose nested keys are joined by dots and whose lists by commas, as in Mule. */
export function readProperties(path: string): Record<string, string> {
  const file = { ...source(readText(path), /\.ya?ml$/i.test(path) ? 'yaml' : 'properties'), name: path };
  return Object.fromEntries(flattened(transform('payload', file).value, []));
}

function flattened(data: unknown, path: readonly string[]): [string, string][] {
  if (data === null) return [];
  if (typeof data !== 'object' || Array.isArray(data)) return [[path.join('.'), ([data].flat() as string[]).join(',')]];
  return Object.entries(data).flatMap(([key, value]) => flattened(value, [...path, key]));
}

export function defaultInputFormat(): string {
  return process.env.DW_DEFAULT_INPUT_MIMETYPE || 'application/json';
}

export function formatOfFile(path: string): string {
  return mimeTypeOfFile(path) ?? defaultInputFormat();
}
