export class Uri {
  constructor(readonly text: string) {}

  get kind(): 'Uri' {
    return 'Uri';
  }
}
