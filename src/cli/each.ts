export function runEach(..._: unknown[]): void {}
