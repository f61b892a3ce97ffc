import { toBoolean, toNumber } from '../coercion/scalars.js';
import type { Update, UpdateCase, UpdateStep } from '../syntax/ast.js';
import { DwArray, EMPTY_LIST, List } from '../values/array.js';
import { namespaceCovers } from '../values/equality.js';
import type { DwFunction } from '../values/function.js';
import { Key } from '../values/key.js';
import { truncate } from '../values/number/convert.js';
import { ObjectBuilder } from '../values/object-builder.js';
import { DwObject, EMPTY_OBJECT } from '../values/object.js';
import { settle } from '../values/settle.js';
import { rememberedKey, selectedBy } from '../values/tagged.js';
import { plain, type Value } from '../values/value.js';
import type { Code, Context } from './code.js';
import { compileConverted, type Computed } from './converted.js';
import { compile } from './expressions.js';
import { compileImplicitLambda } from './functions.js';
import { compileKey } from './objects.js';

type Step =
  | { readonly kind: 'first' | 'all' | 'attribute'; readonly key: Key }
  | { readonly kind: 'index'; readonly index: number };

/** A case with its path evaluated. */
interface Rule {
  readonly path: readonly Step[];
  readonly create: boolean;
  readonly condition: DwFunction | undefined;
  readonly body: DwFunction;
}

/** A rule that has come as far as some value, which is the `position`th that its last step found. */
interface Arrival {
  readonly rule: Rule;
  readonly position: number;
}

export function compileUpdate(node: Update, context: Context): Code {
  const subject = compile(node.subject, context);
  const rules = node.cases.map((updateCase) => compileRule(updateCase, context));
  return (frame) => {
    const value = subject(frame);
    const arrivals = rules.map((rule) => ({ rule: rule(frame), position: 0 }));
    const result = updated(value, arrivals, 0);
    return result === undefined ? value : result;
  };
}

function compileRule({ path, create, condition, body }: UpdateCase, context: Context): Computed<Rule> {
  const steps = path.map((step) => compileStep(step, context));
  const guard = condition && compileImplicitLambda(condition, context);
  const replacement = compileImplicitLambda(body, context);
  return (frame) => ({
    path: steps.map((step) => step(frame)),
    create,
    condition: guard?.(frame),
    body: replacement(frame),
  });
}

function compileStep(step: UpdateStep, context: Context): Computed<Step> {
  if (step.kind === 'index') {
    return compileConverted(step.index, context, (value) => ({ kind: 'index', index: truncate(toNumber(value)) }));
  }
  const key = compileKey(step.name, context);
  return (frame) => ({ kind: step.kind, key: key(frame) });
}

/** The new value, or `undefined` if no rule changed it. `value` is `undefined` where a `!` may create one. */
function updated(value: Value | undefined, arrivals: readonly Arrival[], depth: number): Value | undefined {
  const deeper: Rule[] = [];
  for (const { rule, position } of arrivals) {
    if (rule.path.length > depth) deeper.push(rule);
    else if (rule.condition === undefined || toBoolean(rule.condition.invoke(settle(value ?? null), position))) {
      return rule.body.invoke(value ?? null, position);
    }
  }
  if (deeper.length === 0) return undefined;
  const container =
    value === undefined ? (deeper[0].path[depth].kind === 'index' ? EMPTY_LIST : EMPTY_OBJECT) : plain(value);
  if (container instanceof DwArray) return updatedItems(container.force(), deeper, depth);
  const result = container instanceof DwObject ? updatedFields(container, deeper, depth, false) : undefined;
  const key = value === undefined ? undefined : rememberedKey(value);
  return result === undefined || key === undefined ? result : selectedBy(result, key);
}

function updatedItems(list: List, rules: readonly Rule[], depth: number): Value | undefined {
  const targets = new Map<number, Arrival[]>();
  for (const rule of rules) {
    const step = rule.path[depth];
    if (step.kind !== 'index') continue;
    const position = step.index < 0 ? step.index + list.size : step.index;
    if (position < 0 || (position >= list.size && !rule.create)) continue;
    targets.set(position, [...(targets.get(position) ?? []), { rule, position }]);
  }
  let items: Value[] | undefined;
  for (const [position, arrivals] of targets) {
    const item = updated(list.peek(position), arrivals, depth + 1);
    if (item === undefined) continue;
    items ??= [...list.toArray()];
    items[position < list.size ? position : items.length] = item;
  }
  return items && new List(items);
}

/** Also serves the attributes of a key, which are an object too. */
function updatedFields(object: DwObject, rules: readonly Rule[], depth: number, ofKey: boolean): DwObject | undefined {
  const targets = new Map<number | string, { key: Key; arrivals: Arrival[] }>();
  const arrive = (place: number | string, key: Key, arrival: Arrival): void => {
    const target = targets.get(place);
    if (target === undefined) targets.set(place, { key, arrivals: [arrival] });
    else target.arrivals.push(arrival);
  };
  for (const rule of rules) {
    const step = rule.path[depth];
    if (step.kind === 'index' || (step.kind === 'attribute') !== ofKey) continue;
    const found = positionsOf(object, step.key, step.kind === 'all');
    found.forEach((index, position) => arrive(index, object.keyAt(index), { rule, position }));
    if (found.length === 0 && rule.create) arrive(step.key.name, step.key, { rule, position: 0 });
  }
  const changes = new Map<number | string, { key: Key; value: Value }>();
  for (const [place, { key, arrivals }] of targets) {
    const stored = typeof place === 'number' ? object.valueAt(place) : undefined;
    const value = updated(stored === undefined ? undefined : selectedBy(stored, key), arrivals, depth + 1);
    const inside = arrivals.map(({ rule }) => rule).filter(({ path }) => path.at(depth + 1)?.kind === 'attribute');
    const attributes =
      inside.length > 0 ? updatedFields(key.attributes ?? EMPTY_OBJECT, inside, depth + 1, true) : undefined;
    if (value === undefined && attributes === undefined) continue;
    const newKey = attributes === undefined ? key : new Key(key.name, key.namespace, settle(attributes));
    changes.set(place, { key: newKey, value: value === undefined ? (stored ?? null) : value });
  }
  return changes.size === 0 ? undefined : withChanges(object, changes);
}

function positionsOf(object: DwObject, { name, namespace }: Key, all: boolean): number[] {
  const positions: number[] = [];
  for (let index = object.shape.indexOf(name); index !== -1 && index < object.size; index++) {
    if (object.nameAt(index) !== name || !namespaceCovers(namespace, object.namespaceAt(index))) continue;
    positions.push(index);
    if (!all) break;
  }
  return positions;
}

/** A number is the position of a field to replace, and a string the name of one to add. */
function withChanges(object: DwObject, changes: ReadonlyMap<number | string, { key: Key; value: Value }>): DwObject {
  const builder = new ObjectBuilder();
  for (let index = 0; index < object.size; index++) {
    const change = changes.get(index);
    if (change === undefined) builder.addFrom(object, index);
    else builder.addKeyed(change.key, change.value);
  }
  for (const [place, { key, value }] of changes) if (typeof place === 'string') builder.addKeyed(key, value);
  return builder.build();
}
