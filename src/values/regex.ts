/** A regular expression in Java's syntax. `patterns/regex` translates and runs it. */
export class Regex {
  constructor(readonly source: string) {}

  get kind(): 'Regex' {
    return 'Regex';
  }
}
