// Runs generated scripts on both engines. Each disagreement is shrunk, and printed as a case with the reference's answer.
// usage: node conformance/differential/run.js SEED COUNT > disagreements.jsonl
import { spawn } from 'node:child_process';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { DataWeaveError, source, transform } from '../../dist/index.js';
import { caseOf, generator, simpler } from './generate.js';

/** How the reference's type checker words what it rejects before running. We may accept those scripts. */
const REJECTED =
  /^(- )?(Unable to (call|resolve)|Expect(ing Type|s `)|Missing required|Property: |Unable to solve|Invalid input|Variable: )/;

/** Where the reference writes XML that nothing can read. */
const MALFORMED_XML = /not a valid XML name|attribute .* is repeated/;
/** The first line of a properties file. */
const TIMESTAMP = /^#.*/;

const reference = spawn(fileURLToPath(new URL('../reference/dwref', import.meta.url)), ['record'], {
  stdio: ['pipe', 'pipe', 'inherit'],
});
const answers = createInterface({ input: reference.stdout })[Symbol.asyncIterator]();

function ourAnswer({ script, inputs = {} }) {
  const sources = Object.entries(inputs).map(([name, { content, mimeType }]) => [name, source(content, mimeType)]);
  const options = { inputs: Object.fromEntries(sources), timeZone: 'UTC', limits: { timeout: 10 } };
  try {
    return { output: transform(script, undefined, options).text };
  } catch (thrown) {
    return thrown instanceof DataWeaveError ? { error: thrown.message } : { crash: String(thrown) };
  }
}

async function compare(tree) {
  const question = caseOf(tree);
  reference.stdin.write(`${JSON.stringify(question)}\n`);
  const ours = ourAnswer(question);
  const recorded = JSON.parse((await answers.next()).value);
  return { tree, recorded, verdict: verdictOf(recorded, ours) };
}

function verdictOf({ expected, unstable }, ours) {
  if (ours.crash !== undefined) return 'we crash';
  if (expected.crash !== undefined || unstable || expected.error?.startsWith('java.lang.')) return 'no answer';
  if (REJECTED.test(expected.error ?? '')) return 'rejected before running';
  if (expected.error !== undefined) return ours.error === undefined ? 'only they fail' : 'agree: both fail';
  if (ours.error !== undefined) return MALFORMED_XML.test(ours.error) ? 'on purpose' : 'only we fail';
  return ours.output.replace(TIMESTAMP, '') === expected.output?.replace(TIMESTAMP, '')
    ? 'agree: same bytes'
    : 'other bytes';
}

async function shrunk(result) {
  for (const tree of simpler(result.tree)) {
    const smaller = await compare(tree);
    if (smaller.verdict === result.verdict) return shrunk(smaller);
  }
  return result;
}

const [seed = 1, count = 1000] = process.argv.slice(2).map(Number);
const next = generator(seed);
const counts = {};
const printed = new Set();
for (let index = 0; index < count; index++) {
  const result = await compare(next());
  counts[result.verdict] = (counts[result.verdict] ?? 0) + 1;
  if (/^(agree|rejected|no answer|on purpose)/.test(result.verdict)) continue;
  const { recorded } = await shrunk(result);
  const text = JSON.stringify(recorded);
  if (!printed.has(text)) console.log(JSON.stringify({ id: `generated/${seed}-${index}`, ...recorded }));
  printed.add(text);
}
reference.stdin.end();
console.error(counts);
