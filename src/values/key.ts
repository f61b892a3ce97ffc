import type { DwObject } from './object.js';

export class Namespace {
  /** A default namespace has the prefix "". */
  constructor(
    readonly prefix: string,
    readonly uri: string,
  ) {}

  get kind(): 'Namespace' {
    return 'Namespace';
  }
}

export class Key {
  constructor(
    readonly name: string,
    readonly namespace?: Namespace,
    /** Never empty. */
    readonly attributes?: DwObject,
  ) {}

  get kind(): 'Key' {
    return 'Key';
  }
}

/** An element read under `xmlns=""` has a namespace with no URI, which is there only to be written back. */
export function isQualified(namespace: Namespace | undefined): namespace is Namespace {
  return namespace !== undefined && namespace.uri !== '';
}
