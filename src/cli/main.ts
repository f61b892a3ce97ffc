#!/usr/bin/env node
import { DataWeaveError } from '../diagnostics/error.js';
import { systemCode } from '../node/descriptors.js';
import { EXIT, parseCall, UsageError } from './command.js';
import { COMMANDS } from './commands.js';
import { commandHelp, generalHelp, versionText } from './help.js';
import { print, printError, report } from './terminal.js';

const HELP_FLAG = { help: { short: 'h', doc: 'Show this help.' } };

async function dispatch(args: readonly string[]): Promise<number> {
  const [first, ...rest] = args;
  if (args.length === 0) {
    printError(generalHelp());
    return EXIT.usage;
  }
  if (['--version', '-V'].includes(first)) return show(versionText());
  if (['--help', '-h', 'help'].includes(first)) {
    return rest.length === 0 ? show(generalHelp()) : dispatch([rest[0], '--help']);
  }
  const named = Object.hasOwn(COMMANDS, first);
  const name = named ? first : 'run';
  const { command } = await COMMANDS[name].load();
  const table = { ...command.flags, ...HELP_FLAG };
  const { flags, operands } = parseCall(table, named ? rest : args);
  return flags.help ? show(commandHelp(name, command.usage, table)) : command.run(flags, operands);
}

function show(text: string): number {
  print(text);
  return EXIT.success;
}

function exitCodeOf(thrown: unknown): number {
  // Whoever reads our output, such as `head`, has all it wants.
  if (systemCode(thrown) === 'EPIPE') return EXIT.success;
  if (thrown instanceof DataWeaveError) {
    report(thrown);
    return EXIT.scriptFailed;
  }
  if (thrown instanceof UsageError) {
    printError(`dw: ${thrown.message}\nTry \`dw --help\`.`);
    return EXIT.usage;
  }
  if (thrown instanceof Error && systemCode(thrown) !== undefined) {
    printError(`dw: ${thrown.message}`);
    return EXIT.scriptFailed;
  }
  printError(
    `dw: this is a bug in dataweave-ts; please report it.\n${String(thrown instanceof Error ? thrown.stack : thrown)}`,
  );
  return EXIT.internalError;
}

void dispatch(process.argv.slice(2))
  .catch(exitCodeOf)
  .then((code) => (process.exitCode = code));
