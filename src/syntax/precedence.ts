/** The precedence of DataWeave 2, tightest first. The parser and the printer both read it. Binary levels associate left. */
export const PRECEDENCE = [
  { level: 'postfix', operators: [], forms: ['x.key', 'x[i]', 'f(x)', '-1'] },
  { level: 'bang', operators: [], forms: ['!x'] },
  { level: 'coercion', operators: ['as'], forms: [] },
  { level: 'product', operators: ['*', '/'], forms: [] },
  { level: 'sum', operators: ['+', '-', '<<', '>>'], forms: [] },
  { level: 'comparison', operators: ['<', '>', '<=', '>=', 'is'], forms: [] },
  { level: 'equality', operators: ['==', '!=', '~='], forms: [] },
  { level: 'and', operators: ['and'], forms: [] },
  { level: 'or', operators: ['or'], forms: [] },
  { level: 'prefix', operators: [], forms: ['not x', '-x'] },
  { level: 'infix', operators: ['default', '<~', '++', '--'], forms: ['x f y', 'x match {…}', 'x update {…}'] },
  { level: 'open', operators: [], forms: ['if (c) x else y', '(a) -> x', 'using (a = 1) x', 'key: x'] },
] as const;

/** The place of each level in the table: a smaller number binds tighter. */
export const LEVEL = Object.fromEntries(PRECEDENCE.map(({ level }, index) => [level, index])) as Readonly<
  Record<(typeof PRECEDENCE)[number]['level'], number>
>;

const OPERATOR_LEVELS = new Map<string, number>(
  PRECEDENCE.flatMap(({ operators }, index) => operators.map((operator) => [operator, index] as const)),
);

/** The level of an operator. Any other name is an infix function. */
export function levelOf(operator: string): number {
  return OPERATOR_LEVELS.get(operator) ?? LEVEL.infix;
}
