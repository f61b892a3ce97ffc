import { spawnSync } from 'node:child_process';
import { resolve } from 'node:path';

export const DW = resolve('dist/dw.cjs');

interface Call {
  cwd?: string;
  stdin?: string | Uint8Array;
  env?: Record<string, string>;
  nodeFlags?: string[];
}

/** Runs the built command, as a process of its own. */
export function dw(args: string[], { cwd, stdin = '', env, nodeFlags = [] }: Call = {}) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [...nodeFlags, DW, ...args], {
    cwd,
    input: stdin,
    env: { ...process.env, ...env },
    encoding: 'utf8',
    maxBuffer: Infinity,
    timeout: 50_000,
  });
  return { status, stdout, stderr };
}
