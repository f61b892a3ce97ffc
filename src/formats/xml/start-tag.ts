import { Namespace } from '../../values/key.js';
import { ObjectBuilder, objectOf } from '../../values/object-builder.js';
import type { DwObject } from '../../values/object.js';
import { withMetadata } from '../../values/tagged.js';
import type { Value } from '../../values/value.js';
import { GREATER_THAN, SLASH, type XmlLexer } from './lexer.js';
import { namespaceOfPrefix, XSI, type Prefixes } from './vocabulary.js';
import type { QualifiedName } from './names.js';

export interface StartTag {
  readonly name: QualifiedName;
  readonly namespace: Namespace | undefined;
  readonly attributes: DwObject | undefined;
  /** Those in force inside the element. */
  readonly prefixes: Prefixes;
  readonly selfClosing: boolean;
  readonly nil: boolean;
}

interface Attribute {
  readonly name: Pick<QualifiedName, 'text' | 'prefix' | 'local'>;
  readonly value: string;
}

const MAX_ATTRIBUTES = 1000;

/** Reads a start tag, from its `<`. */
export function readStartTag(lexer: XmlLexer, outer: Prefixes, maxAttributeSize: number): StartTag {
  const { scanner } = lexer;
  scanner.at++;
  const name = lexer.name();
  const isBare = scanner.bytes[scanner.at] === GREATER_THAN && lexer.entities === undefined;
  if (isBare && name.prefix === '') {
    scanner.at++;
    const namespace = namespaceOfPrefix(outer, '');
    return { name, namespace, attributes: undefined, prefixes: outer, selfClosing: false, nil: false };
  }
  return readRestOfTag(lexer, name, outer, maxAttributeSize);
}

function readRestOfTag(lexer: XmlLexer, name: QualifiedName, outer: Prefixes, maxAttributeSize: number): StartTag {
  const { scanner } = lexer;
  const written = readAttributes(lexer, name, maxAttributeSize);
  let prefixes = outer;
  for (const attribute of written) prefixes = withDeclaration(prefixes, attribute);
  const { attributes, nil } = resolveAttributes(lexer, written, prefixes);
  const namespace = name.prefix === '' ? namespaceOfPrefix(prefixes, '') : declared(lexer, prefixes, name.prefix);
  const selfClosing = scanner.bytes[scanner.at] === SLASH;
  if (selfClosing) scanner.at++;
  if (scanner.bytes[scanner.at] !== GREATER_THAN && scanner.peek() !== GREATER_THAN) throw lexer.unexpected('">"');
  scanner.at++;
  return { name, namespace, attributes, prefixes, selfClosing, nil };
}

function readAttributes(lexer: XmlLexer, element: QualifiedName, maxSize: number): Attribute[] {
  const { scanner } = lexer;
  let attributes: Attribute[] = [];
  for (;;) {
    const before = scanner.offset;
    const byte = lexer.skipSpace();
    if (byte === GREATER_THAN || byte === SLASH) break;
    if (scanner.offset === before) throw lexer.unexpected('a space, ">" or "/>"');
    const name = lexer.name();
    if (has(attributes, name.text))
      throw scanner.failure(`Duplicate attribute '${name.text}'.`, scanner.at - name.bytes.length);
    if (attributes.length === MAX_ATTRIBUTES)
      throw scanner.failure(`An element cannot have more than ${MAX_ATTRIBUTES} attributes.`);
    lexer.expect(0x3d);
    const value = lexer.attributeValue();
    if (value.length > maxSize) {
      throw scanner
        .failure(`Maximum attribute size limit (${maxSize}) exceeded.`)
        .withHint('Raise `maxAttributeSize`.');
    }
    // A first `push` would take room for 17.
    if (attributes.length === 0) attributes = [{ name, value }];
    else attributes.push({ name, value });
  }
  if (lexer.entities === undefined) return attributes;
  for (const [text, value] of lexer.entities.defaults.get(element.text) ?? []) {
    const [local, prefix = ''] = text.split(':').reverse();
    if (!has(attributes, text)) attributes.push({ name: { text, prefix, local }, value: lexer.normalised(value) });
  }
  return attributes;
}

function has(attributes: readonly Attribute[], text: string): boolean {
  for (const { name } of attributes) if (name.text === text) return true;
  return false;
}

function isDeclaration({ text, prefix }: Attribute['name']): boolean {
  return text === 'xmlns' || prefix === 'xmlns';
}

function withDeclaration(outer: Prefixes, { name, value: uri }: Attribute): Prefixes {
  return isDeclaration(name) ? { namespace: new Namespace(name.prefix === '' ? '' : name.local, uri), outer } : outer;
}

function resolveAttributes(
  lexer: XmlLexer,
  written: readonly Attribute[],
  prefixes: Prefixes,
): Pick<StartTag, 'attributes' | 'nil'> {
  let builder: ObjectBuilder | undefined;
  let nil = false;
  for (const { name, value } of written) {
    if (isDeclaration(name)) continue;
    builder ??= new ObjectBuilder(written.length);
    const namespace = name.prefix === '' ? undefined : declared(lexer, prefixes, name.prefix);
    const special = namespace?.uri === XSI.uri ? name.local : undefined;
    if (special === 'nil') nil = value === 'true';
    else builder.add(name.local, special === 'type' ? typeName(value, prefixes) : value, namespace);
  }
  return { attributes: builder?.build(true), nil };
}

/** The value of `xsi:type` remembers what its prefix stands for, so that the writer can declare it. */
function typeName(value: string, prefixes: Prefixes): Value {
  const namespace = value.includes(':') ? namespaceOfPrefix(prefixes, value.split(':')[0]) : undefined;
  return withMetadata(value, namespace && objectOf({ nsPrefix: namespace.prefix, nsUri: namespace.uri }));
}

function declared(lexer: XmlLexer, prefixes: Prefixes, prefix: string): Namespace {
  const namespace = namespaceOfPrefix(prefixes, prefix);
  if (namespace !== undefined && namespace.uri !== '') return namespace;
  throw lexer.scanner
    .failure(`Undeclared namespace prefix "${prefix}".`)
    .withHint(`Declare it with xmlns:${prefix}="…".`);
}
