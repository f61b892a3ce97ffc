import { createHash, createHmac } from 'node:crypto';
import { Decimal } from 'decimal.js';
import fc from 'fast-check';
import { DateTime } from 'luxon';
import { describe, expect, test } from 'vitest';
import { compile, source } from '../../src/index.js';

/** Checks that a script gives what `expected` says, for many seeded payloads. */
function law<T>(name: string, script: string, payloads: fc.Arbitrary<T>, expected: (payload: T) => unknown) {
  test(name, () => {
    const compiled = compile(script);
    const holds = (payload: T) => void expect(compiled.run(payload).value).toEqual(expected(payload));
    fc.assert(fc.property(payloads, holds), { seed: 1, numRuns: 300 });
  });
}

const same = <T>(payload: T) => payload;
const text = fc.string({ unit: 'grapheme' });
const bytes = fc.uint8Array({ maxLength: 300 });

describe('numbers agree with decimal.js', () => {
  const Exact = Decimal.clone({ precision: 1000 });
  // Around 2^53 and 15 digits, where JavaScript numbers give way to big decimals.
  const digits = fc.oneof(...[3n, 8n, 15n, 16n, 40n].map((count) => fc.bigInt(-(10n ** count), 10n ** count)));
  const number = fc.tuple(digits, fc.integer({ min: -20, max: 4 })).map(([d, e]) => new Exact(`${d}e${e}`).toFixed());
  const operations: Record<string, (a: Decimal, b: Decimal) => Decimal> = {
    'a + b': (a, b) => a.plus(b),
    'a - b': (a, b) => a.minus(b),
    'a * b': (a, b) => a.times(b),
    'a mod b': (a, b) => a.mod(b),
    'a / b': (a, b) => (a.div(b).sd() < 900 ? a.div(b) : a.div(b).toSD(34, Decimal.ROUND_HALF_EVEN)),
    'floor(a) + ceil(b)': (a, b) => a.floor().plus(b.ceil()),
    'round(a)': (a) => a.toDP(0, Decimal.ROUND_HALF_UP),
    'max([a, b])': (a, b) => Exact.max(a, b),
  };

  test.each(Object.entries(operations))('%s', (expression, operate) => {
    const script = compile(`output json var a = payload[0] var b = payload[1] --- ${expression}`);
    const holds = (a: string, b: string) => {
      const result = new Exact(script.run(source(`[${a},${b}]`, 'json')).text);
      expect(result.toFixed()).toBe(operate(new Exact(a), new Exact(b)).toFixed());
    };
    const divisor = number.filter((b) => b !== '0');
    fc.assert(fc.property(number, divisor, holds), { seed: 1, numRuns: 1000 });
  });
});

describe('printing then parsing', () => {
  const cents = fc.integer({ min: -1e12, max: 1e12 }).map((count) => count / 100);
  for (const how of ['"#,##0.00"', '"#,##0.00;(#)", locale: "de"', '"0.#############E0"', '"#.##%"']) {
    law(how, `type F = Number {format: ${how}} --- payload as String {format: ${how}} as F`, cents, same);
  }

  const millis = fc.integer({ min: 0, max: 4e12 });
  const zone = fc.constantFrom('UTC', 'Europe/Paris', 'America/St_Johns', 'Australia/Lord_Howe', 'Asia/Kathmandu');
  const AT = 'var at = payload[0] as DateTime {unit: "milliseconds"} >> payload[1] ---';
  for (const how of [
    `"uuuu-MM-dd'T'HH:mm:ss.SSSXXX"`,
    '"EEEE, d MMMM yyyy h:mm:ss.SSS a xx"',
    '"EEE d MMM y G kk mm ss n ZZZZZ", locale: "fr"',
    '"uuuu DDD A O"',
  ]) {
    const script = `${AT} at as String {format: ${how}} as DateTime {format: ${how}} as Number {unit: "milliseconds"}`;
    law(how, script, fc.tuple(millis, zone), ([at]) => at);
  }

  law(
    'zones and the calendar agree with luxon',
    `${AT} [at.year, at.month, at.day, at.hour, at.minutes, at.dayOfWeek, at.dayOfYear, at.offsetSeconds]`,
    fc.tuple(millis, zone),
    ([at, zone]) => {
      const { year, month, day, hour, minute, weekday, ordinal, offset } = DateTime.fromMillis(at, { zone });
      return [year, month, day, hour, minute, weekday, ordinal, offset * 60 || 0];
    },
  );
});

describe('encoding then decoding', () => {
  const BINARIES = 'import * from dw::core::Binaries ---';
  law('base64', `${BINARIES} [toBase64(payload), fromBase64(toBase64(payload))]`, bytes, (data) => [
    Buffer.from(data).toString('base64'),
    data,
  ]);
  law('hex', `${BINARIES} fromHex(toHex(payload))`, bytes, same);
  law('URLs', 'import * from dw::core::URL --- decodeURIComponent(encodeURIComponent(payload))', text, same);
  law(
    'radixes',
    'import * from dw::core::Numbers --- fromRadixNumber(toRadixNumber(payload, 29), 29)',
    fc.integer(),
    same,
  );
  for (const charset of ['UTF-8', 'UTF-16', 'UTF-32BE', 'GB18030']) {
    const script = `payload as Binary {encoding: "${charset}"} as String {encoding: "${charset}"}`;
    law(charset, script, text, same);
  }
});

describe("hashes agree with Node's", () => {
  law('digests', 'import * from dw::Crypto --- [MD5(payload), SHA1(payload)]', bytes, (data) =>
    ['md5', 'sha1'].map((name) => createHash(name).update(data).digest('hex')),
  );
  law('HMAC', 'dw::Crypto::HMACWith("key", payload, "HmacSHA256")', bytes, (data) =>
    createHmac('sha256', 'key').update(data).digest('hex'),
  );
});
