import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { placeLines } from '../diagnostics/render.js';
import { compile, validate, type Options } from '../index.js';
import { parseScript } from '../syntax/parse.js';
import { defineCommand, EXIT, UsageError } from './command.js';
import { readText } from './files.js';
import { COMPILE_FLAGS, compileOptions } from './settings.js';
import { print, report } from './terminal.js';

/** What Mule and `dw run` bind. */
const USUAL_INPUTS = ['payload', 'params', 'vars', 'attributes'];

export const command = defineCommand({
  usage: '[SCRIPT | FILE… | FOLDER…] [OPTIONS]',
  flags: {
    file: { short: 'f', value: 'FILE', doc: 'A script or a module.' },
    input: { short: 'i', value: 'NAME', doc: `An input that will exist, besides ${USUAL_INPUTS.join(', ')}.` },
    explain: { doc: 'Say which inputs stream, and what holds the others in memory.' },
    ...COMPILE_FLAGS,
  },
  run(flags, operands) {
    const scripts = [...flags.file.flatMap(scriptsAt), ...operands.flatMap(scriptsOf)];
    if (scripts.length === 0) throw new UsageError('Give a script, a file or a folder that holds .dwl files.');
    const inputNames = [...USUAL_INPUTS, ...flags.input.map((input) => input.split('=')[0])];
    let valid = true;
    for (const { text, file } of scripts) {
      const options = { ...compileOptions(flags, file), inputNames };
      const diagnostics = validate(text, options);
      const errors = diagnostics.filter(({ severity }) => flags.strict || severity === 'error');
      (flags.silent ? errors : diagnostics).forEach(report);
      if (errors.length > 0) valid = false;
      else if (!flags.silent) print(`${file ?? 'The script'} is valid.`);
      if (errors.length === 0 && flags.explain) explain(text, options);
    }
    return valid ? EXIT.success : EXIT.scriptFailed;
  },
});

interface ScriptText {
  readonly text: string;
  readonly file?: string;
}

function scriptsOf(operand: string): ScriptText[] {
  return /^\S+\.dwl$/.test(operand) || existsSync(operand) ? scriptsAt(operand) : [{ text: operand }];
}

function scriptsAt(path: string): ScriptText[] {
  if (!statSync(path, { throwIfNoEntry: false })?.isDirectory()) return [{ text: readText(path), file: path }];
  const names = readdirSync(path, { recursive: true, encoding: 'utf8' }).filter((name) => name.endsWith('.dwl'));
  return names.sort().map((name) => ({ text: readText(join(path, name)), file: join(path, name) }));
}

function explain(text: string, options: Options): void {
  // A module has no inputs, and does not compile as a script.
  if (parseScript({ file: '', text }).body === undefined) return;
  for (const { input, streams, passes, reason, position } of compile(text, options).explain()) {
    if (streams) print(`${input} streams${passes > 1 ? `, and is read up to ${passes} times` : ''}.`);
    else print([`${input} is held in memory: ${reason ?? ''}`, ...(position ? placeLines(position) : [])].join('\n'));
  }
}
