/** A text with replacements, which are made from left to right. */
export class Splices {
  readonly #text: string;
  readonly #parts: string[] = [];
  #copied = 0;

  constructor(text: string) {
    this.#text = text;
  }

  replace(start: number, end: number, replacement: string): void {
    this.#parts.push(this.#text.slice(this.#copied, start), replacement);
    this.#copied = end;
  }

  toString(): string {
    return this.#parts.join('') + this.#text.slice(this.#copied);
  }
}
