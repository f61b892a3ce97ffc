import type { Node } from './ast.js';

/** The nearest nodes under `node`, in no particular order. */
export function childrenOf(node: Node): Node[] {
  const children: Node[] = [];
  const collect = (holder: object): void => {
    for (const [name, part] of Object.entries(holder) as [string, unknown][]) {
      if (typeof part !== 'object' || part === null || ['span', 'warnings', 'comments', 'notes'].includes(name))
        continue;
      if ('span' in part) children.push(part as Node);
      else collect(part);
    }
  };
  collect(node);
  return children;
}
