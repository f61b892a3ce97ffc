const SCALARS = 'String | Boolean | Number | DateTime | LocalDateTime | Date | LocalTime | Time | TimeZone';

function annotation(signature: string, ...targets: string[]): string {
  return `${targets.length === 0 ? '' : `@AnnotationTarget(targets = ${JSON.stringify(targets)}) `}annotation ${signature}`;
}

export const CORE_DECLARATIONS = {
  CData: 'type CData = String {cdata: true}',
  Comparable: `type Comparable = ${SCALARS}`,
  Dictionary: 'type Dictionary<T> = { _?: T }',
  Enum: 'type Enum = String {enumeration: true}',
  Iterator: 'type Iterator = Array {iterator: true}',
  LogLevel: 'type LogLevel = "Debug" | "Info" | "Warn" | "Error"',
  NaN: 'type NaN = Null {NaN: true}',
  Pair: 'type Pair<LEFT, RIGHT> = { l: LEFT, r: RIGHT }',
  Result: 'type Result<T, E> = { success: true, result: T } | { success: false, error: E }',
  SimpleType: `type SimpleType = ${SCALARS} | Period`,
  StringCoerceable: `type StringCoerceable = ${SCALARS} | Period | Key | Binary | Uri | Type<Any> | Regex | Namespace`,
  AnnotationTarget: annotation('AnnotationTarget(targets: Array<String>)'),
  Deprecated: annotation('Deprecated(since: String, replacement: String)'),
  DesignOnlyType: annotation('DesignOnlyType()', 'Parameter'),
  Experimental: annotation('Experimental()'),
  GlobalDescription: annotation('GlobalDescription()'),
  Interceptor: annotation('Interceptor(interceptorFunction: Any)'),
  Internal: annotation('Internal(permits: Array<String>)'),
  Labels: annotation('Labels(labels: Array<String>)'),
  Lazy: annotation('Lazy()', 'Variable'),
  Metadata: annotation('Metadata(key: String)'),
  RuntimePrivilege: annotation('RuntimePrivilege(requires: String)'),
  Since: annotation('Since(version: String)'),
  StreamCapable: annotation('StreamCapable()', 'Parameter', 'Variable'),
  TailRec: annotation('TailRec()', 'Function'),
  UntrustedCode: annotation('UntrustedCode(privileges: Array<String>)'),
  xsi: 'ns xsi http://www.w3.org/2001/XMLSchema-instance',
};
