/** A script, a module or an input. Share links and the browser's storage hold these, so fields may only be added. */
export interface Sheet {
  /** An input's name, or a module's path such as `my/Tools.dwl`. */
  name: string;
  text: string;
  /** Of an input: its MIME type, and reader properties such as `separator=";" header=false`. */
  format?: string;
  properties?: string;
  /** Stands in for `text` when the input is binary, or too large to edit. */
  file?: File;
}

export interface Workspace {
  /** The script, and then its modules. */
  readonly scripts: Sheet[];
  readonly inputs: Sheet[];
}

export const SCRIPT_NAME = 'script';

/** Checks data that came from a link or from storage. */
export function isWorkspace(data: unknown): data is Workspace {
  const { scripts, inputs } = (data ?? {}) as Record<string, unknown>;
  return (
    Array.isArray(scripts) && Array.isArray(inputs) && scripts.length > 0 && [scripts, inputs].flat().every(isSheet)
  );
}

function isSheet(data: unknown): boolean {
  const { name, text, format = '', properties = '', file } = (data ?? {}) as Record<string, unknown>;
  return (
    [name, text, format, properties].every((field) => typeof field === 'string') &&
    (file === undefined || file instanceof File)
  );
}
