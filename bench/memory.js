// Peak memory of `dw run` on large inputs, from a file and from a pipe. usage: memory.js [MEGABYTES…]
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { rmSync, statSync } from 'node:fs';
import { DW, machine, ordersFolder, printTable } from './harness.js';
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

console.log(machine());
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
