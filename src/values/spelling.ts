/** A name that no format escapes, packed so that readers compare it, and writers copy it, four bytes at a time. */
export class Spelling {
  readonly length: number;
  /** The last is partial, and may be empty. */
  private readonly words: number[] = [0];
  private readonly lastMask: number;

  private constructor(name: string) {
    this.length = name.length;

    for (let index = 0; index < name.length; index++) {
      this.words[index >> 2] |= name.charCodeAt(index) << (8 * (index & 3));
      if ((index & 3) === 3) this.words.push(0);
    }
    this.lastMask = (1 << (8 * (name.length & 3))) - 1;
  }

  static of(name: string): Spelling | undefined {
    return /^[\w $@.:-]{0,200}$/.test(name) ? new Spelling(name) : undefined;
  }

  /** It stops at the first word that differs, so `view` needs three bytes more after a 0. */
  isAt(view: DataView, at: number): boolean {
    const { words } = this;
    const last = words.length - 1;
    for (let index = 0; index < last; index++) if (view.getInt32(at + 4 * index, true) !== words[index]) return false;
    return (view.getInt32(at + 4 * last, true) & this.lastMask) === words[last];
  }

  /** Returns where it ends. It overwrites up to four bytes after that. */
  copyTo(view: DataView, at: number): number {
    const { words } = this;
    for (let index = 0; index < words.length; index++) view.setInt32(at + 4 * index, words[index], true);
    return at + this.length;
  }
}
