import { cannotCoerce } from '../coercion/scalars.js';
import { DwFunction, type FunctionParameter } from '../values/function.js';
import { ANY } from '../values/type.js';
import { plain, type Value } from '../values/value.js';

/** What `replace`, `update` and `mask` give: the rest of their work, waiting for the function after `with`. */
export class AwaitingFunction extends DwFunction {
  readonly span = undefined;

  constructor(private readonly finish: (provider: DwFunction) => Value) {
    super();
  }

  get parameters(): readonly FunctionParameter[] {
    return [{ name: 'replacement', type: ANY }];
  }

  takes(count: number): boolean {
    return count === 1;
  }

  call(args: readonly Value[]): Value {
    return this.invoke(args.at(0));
  }

  override invoke(argument: Value = null): Value {
    const provider = plain(argument);
    if (!(provider instanceof DwFunction)) throw cannotCoerce(provider, 'Function');
    return this.finish(provider);
  }

  defaultOf(): undefined {
    return undefined;
  }
}
