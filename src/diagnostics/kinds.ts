/** When something went wrong. */
export type Phase = 'syntax' | 'check' | 'input' | 'run' | 'output' | 'limit';

/** Scripts read these through `try`, so the names are the reference engine's wherever it has one. */
const PHASES = {
  SyntaxError: 'syntax',

  CompilationException: 'check',
  InvalidOptionException: 'check',
  UnknownContentTypeException: 'check',

  ReadExecutionException: 'input',

  DivisionByZeroException: 'run',
  ExecutionException: 'run',
  IndexOutOfBoundsException: 'run',
  InvalidBooleanException: 'run',
  InvalidComparisonException: 'run',
  InvalidNumberException: 'run',
  InvalidSelectionException: 'run',
  KeyNotFoundException: 'run',
  NoMatchFoundException: 'run',
  NotEnoughArgumentsException: 'run',
  SecurityManagerViolationException: 'run',
  TooManyArgumentsException: 'run',
  UnexpectedFunctionCallTypesException: 'run',
  UnsupportedTypeCoercionException: 'run',
  UserException: 'run',
  Warning: 'run',

  WriterExecutionException: 'output',

  LimitExceededException: 'limit',
  WeaveStackOverflowException: 'limit',
} as const satisfies Record<string, Phase>;

export type ErrorKind = keyof typeof PHASES;

export function phaseOf(kind: ErrorKind): Phase {
  return PHASES[kind];
}
