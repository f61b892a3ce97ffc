import type { Command } from './command.js';

interface CommandEntry {
  readonly summary: string;
  /** A command's code is loaded only when it is called. */
  load(): Promise<{ readonly command: Command }>;
}

export const COMMANDS: Readonly<Record<string, CommandEntry>> = {
  run: { summary: 'Run a script. The word `run` may be left out.', load: () => import('./run.js') },
  validate: { summary: 'Check scripts and modules without running them.', load: () => import('./validate.js') },
  test: { summary: "Run a project's tests and scenarios.", load: () => import('./test.js') },
  fmt: { summary: 'Lay scripts out in the standard way.', load: () => import('./fmt.js') },
  migrate: { summary: 'Convert scripts from DataWeave 1.0 to 2.0.', load: () => import('./migrate.js') },
  repl: { summary: 'Evaluate declarations and expressions one by one.', load: () => import('./repl.js') },
  playground: { summary: 'Serve the playground on this machine.', load: () => import('./playground.js') },
  conformance: { summary: 'Run recorded cases and test-kit folders.', load: () => import('./conformance.js') },
};
