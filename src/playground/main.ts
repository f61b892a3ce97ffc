/** Wires the three panes to the workspace, the engine and the toolbar. */
import { Assistance } from './assistance.js';
import { byId, element, notify, onClick } from './elements.js';
import { Engine } from './engine.js';
import { EXAMPLES } from './examples.js';
import { InputsPane } from './inputs-pane.js';
import { OutputPane } from './output-pane.js';
import { ScriptsPane } from './scripts-pane.js';
import { fragmentOf, workspaceOf } from './share-link.js';
import { load, save } from './storage.js';
import type { Workspace } from './workspace.js';

const TYPING_PAUSE = 150;
const PREVIOUS = 'My previous work';

// Two workers, so that formatting and completion go on while a script runs.
const [runner, helper] = [new Engine(), new Engine()];
const assistance = new Assistance();
const inputs = new InputsPane(() => changed(true));
const scripts = new ScriptsPane(assistance.extension, () => changed(false));
const output = new OutputPane((diagnostic) => [inputs, scripts].forEach((pane) => pane.reveal(diagnostic)));

let workspace: Workspace = structuredClone(Object.values(EXAMPLES)[0]);
let version = 0;
let keysAreStale = true;

function changed(inInputs: boolean): void {
  keysAreStale ||= inInputs;
  const mine = ++version;
  save('current', workspace).catch(() => notify('This browser does not keep your work. Use Share to keep it.'));
  setTimeout(() => mine === version && void run(mine), TYPING_PAUSE);
}

async function run(mine: number): Promise<void> {
  runner.stop('A newer run replaced it.');
  const slow = setTimeout(() => mine === version && output.setStatus('Running…'), 300);
  if (keysAreStale) {
    keysAreStale = false;
    assistance.inputNames = workspace.inputs.map(({ name }) => name.replace(/\..*/, ''));
    helper.call('keys', workspace.inputs).then(
      (keys) => (assistance.keys = keys),
      () => undefined,
    );
  }
  try {
    const result = await runner.call('run', workspace);
    if (mine !== version) return;
    output.show(result);
    for (const pane of [inputs, scripts]) pane.show(result.diagnostics);
  } catch (thrown) {
    if (mine === version) output.fail((thrown as Error).message);
  } finally {
    clearTimeout(slow);
  }
}

function open(next: Workspace): void {
  workspace = next;
  inputs.load(next.inputs);
  scripts.load(next.scripts);
  changed(true);
}

/** What was edited is kept, so that neither a link nor an example destroys work. */
function replace(next: Workspace): void {
  const isExample = Object.values(EXAMPLES).some((example) => JSON.stringify(example) === JSON.stringify(workspace));
  if (!isExample) save('previous', workspace).catch(() => undefined);
  notify(isExample ? '' : `What you had is under Examples, as “${PREVIOUS}”.`);
  open(next);
}

function followLink(): void {
  if (location.hash === '') return;
  const linked = workspaceOf(location.hash.slice(1));
  // Otherwise a reload would bring the link back, over the edits made since.
  history.replaceState(null, '', location.pathname);
  if (typeof linked === 'string') notify(linked);
  else replace(linked);
}

async function share(): Promise<void> {
  const link = `${location.origin}${location.pathname}#${fragmentOf(workspace)}`;
  const caveat = workspace.inputs.some(({ file }) => file !== undefined)
    ? ' It leaves out large and binary files.'
    : '';
  try {
    await navigator.clipboard.writeText(link);
    notify(`The link is copied. It holds your script and your inputs.${caveat}`);
  } catch {
    prompt(`Copy this link.${caveat}`, link);
  }
}

function offerExamples(): void {
  const menu = byId('examples', HTMLSelectElement);
  menu.append(...[...Object.keys(EXAMPLES), PREVIOUS].map((name) => element('option', {}, name)));
  menu.onchange = async () => {
    const name = menu.value;
    menu.selectedIndex = 0;
    const chosen = name === PREVIOUS ? await load('previous') : structuredClone(EXAMPLES[name]);
    if (chosen === undefined) notify('There is no previous work.');
    else replace(chosen);
  };
}

function switchTheme(): void {
  const { dataset } = document.documentElement;
  const system = matchMedia('(prefers-color-scheme: dark)').matches ? 'dark' : 'light';
  dataset.theme = (dataset.theme ?? system) === 'dark' ? 'light' : 'dark';
  localStorage.setItem('theme', dataset.theme);
}

async function start(): Promise<void> {
  onClick('share', share);
  onClick('theme', switchTheme);
  onClick('format', () => scripts.rewrite((text) => helper.call('format', text)));
  offerExamples();
  open((await load('current').catch(() => undefined)) ?? workspace);
  followLink();
  addEventListener('hashchange', followLink);
  assistance.catalog = await helper.call('catalog');
}

void start();
const theme = localStorage.getItem('theme');
if (theme !== null) document.documentElement.dataset.theme = theme;
