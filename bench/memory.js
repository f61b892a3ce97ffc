// Peak memory of `dw run` on large inputs, from a file and from a pipe. usage: memory.js [MEGABYTES…]
import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import { rmSync, statSync } from 'node:fs';
import { DW, here, machine, ordersFolder, printTable } from './harness.js';
import { WORKLOADS } from './workloads.js';

const scriptOf = (name) => WORKLOADS.find((workload) => workload.name === name).script;
const TWICE = 'output json --- { count: sizeOf(payload), ids: payload map $.id }';
const FORMATS = [
  {
    format: 'json',
    bytesPerOrder: 370,
    scripts: { reshape: scriptOf('reshape'), 'to-xml': scriptOf('to-xml'), 'read twice': TWICE },
  },
  { format: 'csv', bytesPerOrder: 118, scripts: { typed: scriptOf('typed') } },
  { format: 'xml', bytesPerOrder: 425, scripts: { extract: scriptOf('extract') } },
];
const sizes = process.argv.length > 2 ? process.argv.slice(2).map(Number) : [200, 2000];

function measure(command, ...args) {
  const { status, stderr } = spawnSync('sh', ['-c', command, 'sh', process.execPath, DW, ...args], {
    stdio: ['ignore', 'ignore', 'pipe'],
    encoding: 'utf8',
  });
  assert.equal(status, 0, stderr);
  const [, seconds, megabytes] = /Done in ([\d.]+) s, with a peak of (\d+) MB/.exec(stderr);
  return `${megabytes} MB, ${seconds} s`;
}

/** With keys, regexes and patterns that differ in every run, since those are what caches hold. */
function heapOverManyRuns() {
  const program = `
    const script = require(process.argv[1]).compile(
      '{ a: 1 } ++ { (payload): [payload matches (payload as Regex), 1 as String { format: "0" ++ upper(payload) }] }');
    for (let run = 1; run <= 1e6; run++) {
      script.run('k' + run.toString(9).replaceAll('0', '9'));
      if (run % 2e5 === 0) console.log(gc() ?? run, (process.memoryUsage().heapUsed / 1e6).toFixed(0) + ' MB');
    }`;
  const lines = execFileSync(process.execPath, ['--expose-gc', '-e', program, here('../dist/index.cjs')], {
    encoding: 'utf8',
  });
  printTable(
    'The heap of one process, after a collection',
    ['Runs', 'Heap'],
    lines
      .trim()
      .split('\n')
      .map((line) => line.split(/ (.*)/, 2)),
  );
}

console.log(machine());
heapOverManyRuns();
const rows = [];
for (const { format, bytesPerOrder, scripts } of FORMATS) {
  for (const size of sizes) {
    const file = `${ordersFolder(Math.ceil((size * 1e6) / bytesPerOrder), format)}/orders.${format}`;
    for (const [name, script] of Object.entries(scripts)) {
      const fromFile = measure('"$1" "$2" run -v -i "payload=$3" "$4"', file, script);
      const fromPipe = measure('cat "$3" | "$1" "$2" run -v -t "$5" "$4"', file, script, format);
      rows.push([format, `${(statSync(file).size / 1e6).toFixed(0)} MB`, name, fromFile, fromPipe]);
    }
    rmSync(file);
  }
}
printTable('Peak memory and time of `dw run`', ['Format', 'Input', 'Script', 'From a file', 'From a pipe'], rows);
