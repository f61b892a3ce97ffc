/** A workspace in a URL's fragment, which browsers do not send: `v1.`, then its JSON, deflated, in base64url. */
import { deflateSync, inflateSync, strFromU8, strToU8 } from 'fflate';
import { fromBase64, toBase64 } from '../bytes/base64.js';
import { isWorkspace, type Workspace } from './workspace.js';

const VERSION = 'v1';
/** A short link could otherwise unpack to gigabytes. */
const MAX_BYTES = 16_000_000;

/** Files that are too large to edit are left out. */
export function fragmentOf(workspace: Workspace): string {
  const json = JSON.stringify(workspace, (key, value: unknown) => (key === 'file' ? undefined : value));
  const packed = toBase64(deflateSync(strToU8(json), { level: 9 }));
  return `${VERSION}.${packed.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '')}`;
}

/** The workspace, or a sentence that says why there is none. */
export function workspaceOf(fragment: string): Workspace | string {
  const [version, packed = ''] = fragment.split('.');
  if (version !== VERSION && /^v\d+$/.test(version)) return 'This link was made by a newer playground.';
  try {
    const bytes = fromBase64(packed.replaceAll('-', '+').replaceAll('_', '/'));
    const data: unknown = JSON.parse(strFromU8(inflateSync(bytes, { out: new Uint8Array(MAX_BYTES) })));
    if (isWorkspace(data)) return data;
  } catch {
    // Reported below.
  }
  return 'This link is damaged. It may have been cut off.';
}
