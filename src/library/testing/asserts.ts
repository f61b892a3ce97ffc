/** A matcher is a function from a value to a `MatcherResult`. */
import { compare } from '../../coercion/compare.js';
import { textOf, toCondition, toText } from '../../coercion/scalars.js';
import { DwArray, List } from '../../values/array.js';
import { run } from '../../values/context.js';
import { equals } from '../../values/equality.js';
import { DwFunction } from '../../values/function.js';
import { define, overload, type NativeFunction, type NativeModule, type Overload } from '../../values/native.js';
import { objectOf } from '../../values/object-builder.js';
import { DwObject, EMPTY_OBJECT } from '../../values/object.js';
import { T } from '../../values/parameter-specs.js';
import { preview } from '../../values/preview.js';
import { settle } from '../../values/settle.js';
import { kindOf, plain, type Kind, type Plain, type Value } from '../../values/value.js';
import { differencesOf } from '../diff/module.js';
import { UnaryFunction } from '../unary-function.js';

function result(matches: boolean, expected: string, actual: Value, reasons: readonly string[] = []): DwObject {
  const description = objectOf({ expected, actual: preview(actual) });
  return objectOf({ matches, description, reasons: reasons.length === 0 ? undefined : new List(reasons) });
}

const MATCHED = (): DwObject => result(true, '', '');

function matcher(expected: string, test: (actual: Plain) => boolean): DwFunction {
  return new UnaryFunction((actual) => result(test(settle(plain(actual))), expected, actual));
}

/** Whatever a test may give: a result, a Boolean, a matcher for `actual`, or an array of these, which must all hold. */
export function outcomeOf(given: Value, actual: Value): DwObject {
  const value = plain(given);
  if (value instanceof DwFunction) return outcomeOf(value.invoke(actual), actual);
  if (value instanceof DwArray)
    return (
      value
        .toArray()
        .map((each) => outcomeOf(each, actual))
        .find((each) => !matched(each)) ?? MATCHED()
    );
  return value instanceof DwObject
    ? settle(value)
    : result(toCondition(value), 'a value that meets the condition', actual);
}

export function matched(outcome: DwObject): boolean {
  return plain(outcome.get('matches') ?? null) === true;
}

export function described(outcome: DwObject, side: 'expected' | 'actual'): string {
  const description = plain(outcome.get('description') ?? null);
  return (description instanceof DwObject ? textOf(description.get(side) ?? null) : undefined) ?? '';
}

function equalTo(expected: Value, config: DwObject): DwFunction {
  settle(expected);
  return new UnaryFunction((actual) => {
    const reasons = differencesOf(settle(actual), expected, config).map(
      ({ path, ...sides }) => `${path}: expected ${sides.expected}, but got ${sides.actual}`,
    );
    return result(reasons.length === 0, preview(expected), actual, reasons);
  });
}

function sizeOf(value: Plain): number | undefined {
  if (value === null) return 0;
  return typeof value === 'string'
    ? value.length
    : value instanceof DwArray
      ? value.force().size
      : value instanceof DwObject
        ? value.size
        : undefined;
}

const itemsOf = (value: Plain): readonly Value[] => (value instanceof DwArray ? value.toArray() : []);
const MATCHER = T.Function('actual');

function declare(signature: string, doc: string, example: string, ...overloads: Overload[]): NativeFunction {
  const [name, ...parameters] = signature.split(' ');
  return define(name, { parameters, doc, examples: [[`(${example}).matches`, 'true']], overloads });
}

function ofKind(kind: Kind, sample: string): NativeFunction {
  const main = overload([], MATCHER, () => matcher(`a value of type ${kind}`, (actual) => kindOf(actual) === kind));
  return declare(`be${kind}`, `Matches any ${kind}.`, `${sample} must be${kind}()`, main);
}

function bound(name: string, side: string, sign: number, example: string): NativeFunction {
  const main = overload([T.Any, T.optional(T.Boolean, false)], MATCHER, (limit, inclusive) =>
    matcher(
      `a value ${side} ${inclusive ? 'or equal to ' : ''}${preview(limit)}`,
      (actual) => compare(actual, limit) * sign > (inclusive ? -1 : 0),
    ),
  );
  return declare(
    `${name} expected inclusive`,
    `Matches a value ${side} another; with \`true\`, also an equal one.`,
    example,
    main,
  );
}

function affix(name: 'startWith' | 'endWith', verb: 'starts' | 'ends'): NativeFunction {
  const main = overload([T.String], MATCHER, (text) =>
    matcher(`a text that ${verb} with ${preview(text)}`, (actual) => textOf(actual)?.[`${verb}With`](text) === true),
  );
  return declare(`${name} expected`, `Matches a text that ${verb} with another.`, `"aba" must ${name}("a")`, main);
}

function anyOf(...given: Value[]): DwFunction {
  const matchers = given.flatMap((each) => (kindOf(each) === 'Array' ? itemsOf(plain(each)) : [each]));
  return new UnaryFunction((actual) => {
    const outcomes = matchers.map((each) => outcomeOf(each, settle(actual)));
    return result(outcomes.some(matched), outcomes.map((each) => described(each, 'expected')).join(' or '), actual);
  });
}

export const assertsModule: NativeModule = {
  name: 'dw::test::Asserts',
  doc: 'Matchers for tests.',
  functions: [
    declare(
      'must value matcher',
      'Checks a value against a matcher, a condition on `$`, or an array of those.',
      '{a: 1} must [beObject(), $.a == 1]',
      overload([T.Any, T.Function('value')], T.Object, (value, expectation) => outcomeOf(expectation, settle(value))),
    ),
    ...Object.entries({ Array: '[]', Boolean: 'true', Null: 'null', Number: '1', Object: '{}', String: '"a"' }).map(
      ([kind, sample]) => ofKind(kind as Kind, sample),
    ),
    declare(
      'notBeNull',
      'Matches anything but null.',
      '1 must notBeNull()',
      overload([], MATCHER, () => matcher('a value that is not null', (actual) => actual !== null)),
    ),
    declare(
      'beBlank',
      'Matches null, and a text of white space.',
      '" " must beBlank()',
      overload([], MATCHER, () =>
        matcher('a blank text', (actual) => actual === null || textOf(actual)?.trim() === ''),
      ),
    ),
    declare(
      'beEmpty',
      'Matches null, and an empty text, array or object.',
      '[] must beEmpty()',
      overload([], MATCHER, () => matcher('an empty value', (actual) => sizeOf(actual) === 0)),
    ),
    bound('beGreaterThan', 'greater than', 1, '3 must beGreaterThan(2)'),
    bound('beLowerThan', 'lower than', -1, '2 must beLowerThan(2, true)'),
    affix('startWith', 'starts'),
    affix('endWith', 'ends'),
    declare(
      'beOneOf expected',
      'Matches any item of an array.',
      '1 must beOneOf([1, 2])',
      overload([T.Array], MATCHER, (items) =>
        matcher(`one of ${preview(settle(items))}`, (actual) => itemsOf(items).some((item) => equals(item, actual))),
      ),
    ),
    declare(
      'contain expected',
      'Matches a text with another in it, or an array with an item.',
      '[1, 2] must contain(2)',
      overload([T.Any], MATCHER, (wanted) =>
        matcher(`a value that contains ${preview(settle(wanted))}`, (actual) =>
          typeof actual === 'string'
            ? actual.includes(toText(wanted))
            : itemsOf(actual).some((item) => equals(item, wanted)),
        ),
      ),
    ),
    declare(
      'equalTo expected equalToConfig',
      'Matches the same data. With `{unordered: true}` the order of keys does not count.',
      '{a: 1, b: 2} must equalTo({b: 2, a: 1}, {unordered: true})',
      overload([T.Any, T.optional(T.Object, EMPTY_OBJECT)], MATCHER, equalTo),
    ),
    define('equalToResource', {
      parameters: ['resourceName', 'contentType', 'readerProperties'],
      doc: 'Matches the data in a resource.',
      examples: [['dw::Runtime::try(() -> equalToResource("absent.json", "json")).success', 'false']],
      overloads: [
        overload(
          [T.String, T.optional(T.String, 'application/dw'), T.optional(T.Object, EMPTY_OBJECT)],
          MATCHER,
          (name, type, properties) =>
            equalTo(run.host.read(run.host.fetch(`classpath://${name}`), type, properties), EMPTY_OBJECT),
        ),
      ],
    }),
    declare(
      'haveSize expectedSize',
      'Matches a text, an array or an object of a size.',
      '[1, 2] must haveSize(2)',
      overload([T.Number], MATCHER, (size) =>
        matcher(`a value of size ${preview(size)}`, (actual) => sizeOf(actual) === size),
      ),
    ),
    declare(
      'haveKey keyName',
      'Matches an object with a key.',
      '{a: 1} must haveKey("a")',
      overload([T.String], MATCHER, (name) =>
        matcher(
          `an object with the key ${preview(name)}`,
          (actual) => actual instanceof DwObject && actual.get(name) !== undefined,
        ),
      ),
    ),
    declare(
      'haveValue value',
      'Matches an object with a value under any key.',
      '{a: 1} must haveValue(1)',
      overload([T.Any], MATCHER, (wanted) =>
        matcher(
          `an object with the value ${preview(settle(wanted))}`,
          (actual) =>
            actual instanceof DwObject && actual.values.slice(0, actual.size).some((value) => equals(value, wanted)),
        ),
      ),
    ),
    declare(
      'eachItem matcher',
      'Matches an array whose items all match.',
      '[1, 2] must eachItem(beNumber())',
      overload([MATCHER], MATCHER, (each) => {
        return new UnaryFunction((actual) =>
          kindOf(actual) === 'Array'
            ? outcomeOf(new List(itemsOf(plain(actual)).map((item) => outcomeOf(each, item))), actual)
            : result(false, 'an array', actual),
        );
      }),
    ),
    declare(
      'haveItem matcher',
      'Matches an array with an item that matches.',
      '[1, "a"] must haveItem(beString())',
      overload([MATCHER], MATCHER, (wanted) =>
        matcher('an array with a matching item', (actual) =>
          itemsOf(actual).some((item) => matched(outcomeOf(wanted, item))),
        ),
      ),
    ),
    declare(
      'anyOf matchers other',
      'Matches what any of an array of matchers does.',
      '1 must anyOf([beString(), beNumber()])',
      overload([T.Array], MATCHER, anyOf),
      overload([MATCHER, MATCHER], MATCHER, anyOf),
    ),
    declare(
      'notBe matcher',
      'Matches what a matcher does not.',
      '1 must notBe(equalTo(2))',
      overload([MATCHER], MATCHER, (unwanted) => {
        return new UnaryFunction((actual) => {
          const outcome = outcomeOf(unwanted, settle(actual));
          return result(!matched(outcome), `anything but ${described(outcome, 'expected')}`, actual);
        });
      }),
    ),
  ],
  variables: [{ name: 'MATCHED', doc: 'The result of a match.', value: MATCHED }],
  declarations: {
    MatcherResult:
      'type MatcherResult = { matches: Boolean, description: { expected: String, actual: String }, reasons?: Array<String> }',
    Matcher: 'type Matcher<T> = (value: T) -> MatcherResult',
  },
};
