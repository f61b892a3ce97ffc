import type { Charset } from './codec.js';
import { fromCodeUnits } from './unicode.js';

const QUESTION_MARK = 0x3f;
/** Where windows-1252 differs from Latin-1: the bytes 80 to 9F. */
const WINDOWS_EXTRAS = '€\ufffd‚ƒ„…†‡ˆ‰Š‹Œ\ufffdŽ\ufffd\ufffd‘’“”•–—˜™š›œ\ufffdžŸ';

/** `table` holds the character of each of the 256 bytes, and U+FFFD for a byte that has none. */
export function singleByteCharset(table: string): Charset {
  const bytesByCode = new Map<number, number>();
  for (let byte = 0; byte < 256; byte++) if (table[byte] !== '\ufffd') bytesByCode.set(table.charCodeAt(byte), byte);
  return {
    family: 'legacy',
    decoder: () => (chunk) => {
      const units = new Uint16Array(chunk.length);
      for (let at = 0; at < chunk.length; at++) units[at] = table.charCodeAt(chunk[at]);
      return fromCodeUnits(units);
    },
    encode(text) {
      const bytes = new Uint8Array(text.length);
      let size = 0;
      for (let at = 0; at < text.length; at++) {
        const code = text.codePointAt(at) ?? 0;
        if (code > 0xffff) at++;
        bytes[size++] = table.charCodeAt(code) === code ? code : (bytesByCode.get(code) ?? QUESTION_MARK);
      }
      return bytes.subarray(0, size);
    },
    canEncode: (codePoint) => bytesByCode.has(codePoint),
  };
}

function firstCharacters(count: number): string {
  return String.fromCharCode(...Array(count).keys());
}

export function ascii(): Charset {
  return singleByteCharset(firstCharacters(128).padEnd(256, '\ufffd'));
}

export function latin1(): Charset {
  return singleByteCharset(firstCharacters(256));
}

export function windows1252(): Charset {
  return singleByteCharset(firstCharacters(128) + WINDOWS_EXTRAS + firstCharacters(256).slice(160));
}
