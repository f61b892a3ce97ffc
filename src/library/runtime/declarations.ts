const TYPES = {
  DataFormatDescriptor: `{ name: String, binary: Boolean, defaultEncoding?: String, extensions: Array<String>, defaultMimeType: String,
  acceptedMimeTypes: Array<String>, readerProperties: Array<DataFormatProperty>, writerProperties: Array<DataFormatProperty> }`,
  DataFormatProperty:
    '{ name: String, optional: Boolean, defaultValue?: Any, description: String, possibleValues: Array<Any> }',
  EvalResult: 'Result<EvalSuccess, ExecutionFailure>',
  EvalSuccess: '{ value: Any, logs: Array<LogEntry> }',
  ExecutionFailure:
    '{ message: String, kind: String, stack?: Array<String>, location: Location, logs: Array<LogEntry> }',
  Location: '{ start?: Position, end?: Position, locationString: String, text?: String, sourceIdentifier?: String }',
  LogEntry: '{ level: LogLevel, timestamp: String, message: String }',
  LogLevel: '"INFO" | "ERROR" | "WARN"',
  LoggerService:
    '{ initialize?: () -> Object, log: (level: LogLevel, msg: String, context: Object) -> Any, shutdown?: () -> Boolean }',
  MimeType: 'String',
  Position: '{ index: Number, line: Number, column: Number }',
  ReaderInput: '{ value: Binary, encoding?: String, properties?: Dictionary<SimpleType>, mimeType: MimeType }',
  RunResult: 'Result<RunSuccess, ExecutionFailure>',
  RunSuccess: '{ value: Binary, mimeType: MimeType, encoding?: String, logs: Array<LogEntry> }',
  RuntimeExecutionConfiguration: `{ timeOut?: Number, outputMimeType?: MimeType, writerProperties?: Dictionary<SimpleType>,
  onException?: "HANDLE" | "FAIL", securityManager?: SecurityManager, loggerService?: LoggerService, maxStackSize?: Number }`,
  SecurityManager: '(grant: String, args: Array<Any>) -> Boolean',
};

export const RUNTIME_DECLARATIONS = {
  ...Object.fromEntries(Object.entries(TYPES).map(([name, type]) => [name, `type ${name} = ${type}`])),
  TryResult: `type TryResult<T> = { success: Boolean, result?: T,
  error?: { kind: String, message: String, stack?: Array<String>, stackTrace?: String, location?: String } }`,
};
