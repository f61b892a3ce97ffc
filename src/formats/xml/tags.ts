import type { OutputBuffer } from '../../bytes/output-buffer.js';
import { Failure } from '../../diagnostics/failure.js';
import { Namespace } from '../../values/key.js';
import type { Escaper } from './escaping.js';
import { BUILT_IN_PREFIXES, namespaceOfPrefix, type Prefixes } from './vocabulary.js';
import type { Spelling } from '../../values/spelling.js';

/** Writes tags, and declares each namespace where it is first needed. */
export class TagWriter {
  private prefixes = BUILT_IN_PREFIXES;
  /** For each open element: its name, and the prefixes in force around it. */
  private readonly names: string[] = [];
  private readonly spellings: (Spelling | undefined)[] = [];
  private readonly scopes: Prefixes[] = [];
  private attributeNames: string[] | undefined = undefined;
  /** Whether the last start tag still lacks its `>`. */
  private inTag = false;
  private afterElement = false;
  private invented = 0;

  constructor(
    private readonly out: OutputBuffer,
    private readonly escaper: Escaper,
    private readonly indent: boolean,
    private readonly closesInline: boolean,
  ) {}

  get depth(): number {
    return this.names.length;
  }

  /** `declarations` are made on this element whether it needs them or not. */
  open(local: string, namespace: Namespace | undefined, declarations?: readonly Namespace[]): void {
    const { out, depth } = this;
    const spelling = this.escaper.checkName(local);
    this.startContent();
    if (this.indent && depth > 0) out.newLine(depth * 2);
    const known = namespace && this.prefixOf(namespace, true);
    const prefix = known ?? namespace?.prefix ?? '';
    const name = prefix === '' ? local : `${prefix}:${local}`;
    this.names.push(name);
    this.spellings.push(prefix === '' ? spelling : undefined);
    this.scopes.push(this.prefixes);
    this.attributeNames = undefined;
    this.inTag = true;
    out.byte(0x3c);
    if (prefix === '' && spelling !== undefined) out.spell(spelling);
    else out.text(name);
    if (namespace !== undefined && known === undefined) this.declare(namespace);
    for (const declaration of declarations ?? []) this.declare(declaration);
  }

  attribute(local: string, namespace: Namespace | undefined, value: string): void {
    this.escaper.checkName(local);
    if (namespace === undefined || namespace.uri === '') this.pair(local, value);
    else this.pair(`${this.prefixOf(namespace, false) ?? this.declareForAttribute(namespace)}:${local}`, value);
  }

  /** Binds a prefix on the open tag, unless it is bound so already. */
  declare(namespace: Namespace): void {
    const { prefix, uri } = namespace;
    if (namespaceOfPrefix(this.prefixes, prefix)?.uri === uri) return;
    if (prefix !== '') this.escaper.checkName(prefix);
    this.prefixes = { namespace, outer: this.prefixes };
    this.pair(prefix === '' ? 'xmlns' : `xmlns:${prefix}`, uri);
  }

  /** Call before text. */
  startContent(): void {
    if (this.inTag) this.out.byte(0x3e);
    this.inTag = false;
    this.afterElement = false;
  }

  close(): void {
    const { out } = this;
    const name = this.names.pop() ?? '';
    const spelling = this.spellings.pop();
    this.prefixes = this.scopes.pop() ?? BUILT_IN_PREFIXES;
    if (this.inTag && this.closesInline) out.byte(0x2f);
    else {
      if (this.inTag) out.byte(0x3e);
      else if (this.afterElement && this.indent) out.newLine(this.depth * 2);
      out.byte(0x3c);
      out.byte(0x2f);
      if (spelling === undefined) out.text(name);
      else out.spell(spelling);
    }
    out.byte(0x3e);
    this.inTag = false;
    this.afterElement = true;
  }

  /** A URI that is in scope keeps the prefix it has there. */
  private prefixOf({ uri }: Namespace, mayBeDefault: boolean): string | undefined {
    for (let scope: Prefixes | undefined = this.prefixes; scope !== undefined; scope = scope.outer) {
      const { namespace } = scope;
      const usable = namespace.uri === uri && (mayBeDefault || namespace.prefix !== '');
      if (usable && namespaceOfPrefix(this.prefixes, namespace.prefix) === namespace) return namespace.prefix;
    }
    return uri === '' && namespaceOfPrefix(this.prefixes, '') === undefined ? '' : undefined;
  }

  /** Rebinding a prefix that is in scope could change what the element's own name means. */
  private declareForAttribute({ prefix, uri }: Namespace): string {
    const isFree = prefix !== '' && namespaceOfPrefix(this.prefixes, prefix) === undefined;
    const chosen = isFree ? prefix : `wstxns${++this.invented}`;
    this.declare(new Namespace(chosen, uri));
    return chosen;
  }

  private pair(name: string, value: string): void {
    const { out } = this;
    if (this.attributeNames?.includes(name) === true) {
      throw new Failure(
        'WriterExecutionException',
        `The attribute ${name} is repeated on <${this.names.at(-1) ?? ''}>.`,
      );
    }
    if (this.attributeNames === undefined) this.attributeNames = [name];
    else this.attributeNames.push(name);
    out.byte(0x20);
    out.text(name);
    out.text('="');
    this.escaper.text(value, true);
    out.byte(0x22);
  }
}
