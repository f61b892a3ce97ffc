import { DataWeaveError } from '../../src/index.js';

/** The `DataWeaveError` that `body` must throw. */
export function errorOf(body: () => unknown): DataWeaveError {
  try {
    body();
  } catch (thrown) {
    if (thrown instanceof DataWeaveError) return thrown;
    throw thrown;
  }
  throw new Error('It did not fail.');
}
