import { existsSync } from 'node:fs';
import { placeLines } from '../diagnostics/render.js';
import { MULE_BINDINGS } from '../engine/mule/bindings.js';
import { compile, validate, type Options } from '../index.js';
import { parseScript } from '../syntax/parse.js';
import { defineCommand, EXIT, UsageError } from './command.js';
import { readText } from './files.js';
import { isFlowFile, scriptsInFlow } from './flow-scripts.js';
import { filesAt, SCRIPT_FILE } from './script-files.js';
import { COMPILE_FLAGS, compileOptions } from './settings.js';
import { print, report } from './terminal.js';

interface ScriptText {
  readonly text: string;
  readonly file?: string;
}

export const command = defineCommand({
  usage:
    "[SCRIPT | FILE… | FOLDER…] [OPTIONS]\n\nIn a folder it checks every .dwl file, and every script in Mule's flow XML.",
  flags: {
    file: { short: 'f', value: 'FILE', doc: 'A script or a module.' },
    input: { short: 'i', value: 'NAME', doc: "An input that will exist, besides payload, params and Mule's bindings." },
    explain: { doc: 'Say which inputs stream, and what holds the others in memory.' },
    ...COMPILE_FLAGS,
  },
  run(flags, operands) {
    const scripts = [...flags.file.flatMap(scriptsAt), ...operands.flatMap(scriptsOf)];
    if (scripts.length === 0) throw new UsageError('Give a script, a file or a folder that holds .dwl files.');
    const inputNames = [...MULE_BINDINGS, 'params', ...flags.input.map((input) => input.split('=')[0])];
    let invalid = 0;
    for (const { text: written, file } of scripts) {
      const options = { ...compileOptions(flags, file), inputNames };
      const text = options.mule === true ? withStandIns(written, options) : written;
      const diagnostics = validate(text, options);
      const errors = diagnostics.filter(({ severity }) => severity === 'error');
      (flags.silent ? errors : diagnostics).forEach(report);
      if (errors.length > 0) invalid++;
      else if (flags.explain) explain(text, options, scripts.length > 1 ? `${file ?? ''}: ` : '');
    }
    if (!flags.silent && scripts.length > 1)
      print(`${scripts.length - invalid} of ${scripts.length} scripts are valid.`);
    else if (!flags.silent && invalid === 0) print(`${scripts[0].file ?? 'The script'} is valid.`);
    return invalid === 0 ? EXIT.success : EXIT.scriptFailed;
  },
});

function scriptsOf(operand: string): ScriptText[] {
  return /^\S+\.dwl$/.test(operand) || existsSync(operand) ? scriptsAt(operand) : [{ text: operand }];
}

function scriptsAt(path: string): ScriptText[] {
  return filesAt(path, new RegExp(`${SCRIPT_FILE.source}|\\.xml$`, 'i')).flatMap((file) => {
    const text = readText(file);
    if (!/\.xml$/i.test(file)) return [{ text, file }];
    return isFlowFile(text) ? scriptsInFlow(text).map((script) => ({ text: script, file })) : [];
  });
}

/** A `${key}` that only a deployment will fill becomes digits, which are valid in a string and out of one. */
function withStandIns(text: string, { properties = {} }: Options): string {
  return text.replace(/\$\{([\w.:-]+)\}/g, (placeholder, key: string) =>
    Object.hasOwn(properties, key) ? placeholder : '1'.repeat(placeholder.length),
  );
}

function explain(text: string, options: Options, label: string): void {
  // A module has no inputs, and does not compile as a script.
  if (parseScript({ file: '', text }).body === undefined) return;
  for (const { input, streams, passes, reason, position } of compile(text, options).explain()) {
    if (streams) print(`${label}${input} streams${passes > 1 ? `, and is read up to ${passes} times` : ''}.`);
    else
      print(
        [`${label}${input} is held in memory: ${reason ?? ''}`, ...(position ? placeLines(position) : [])].join('\n'),
      );
  }
}
