import manifest from '../../package.json' with { type: 'json' };
import type { FlagTable } from './command.js';
import { COMMANDS } from './commands.js';
import { columns } from './terminal.js';

export function versionText(): string {
  return `${manifest.name} ${manifest.version} (DataWeave 2.12)`;
}

export function generalHelp(): string {
  return `dw transforms data with DataWeave scripts.

Usage: dw [COMMAND] [OPTIONS]

Commands:
${columns(Object.entries(COMMANDS).map(([name, { summary }]) => [`  ${name}`, summary]))}

Examples:
  dw -i payload=orders.csv 'payload filter $.status == "paid"'
  dw run -f to-xml.dwl -o orders.xml < orders.json
  dw validate --explain to-xml.dwl

\`dw COMMAND --help\` lists a command's options, and \`dw --version\` gives the version.`;
}

export function commandHelp(name: string, usage: string, flags: FlagTable): string {
  const rows = Object.entries(flags).map(([long, { short, value = '', doc }]) => [
    `  ${(short === undefined ? '' : `-${short},`).padEnd(4)} --${long} ${value}`,
    doc,
  ]);
  return `${COMMANDS[name].summary}\n\nUsage: dw ${name} ${usage}\n\nOptions:\n${columns(rows)}`;
}
