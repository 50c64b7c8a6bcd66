/** Gives the headings of one post distinct ids, spelled as GitHub spells them. */
export class HeadingIds {
  readonly #taken: Set<string>;
  readonly #repeats = new Map<string, number>();

  /** `chosen` are the ids that the author set, which no other heading may get. */
  constructor(chosen: Iterable<string>) {
    this.#taken = new Set(chosen);
  }

  next(title: string): string {
    const words = title
      .trim()
      .toLowerCase()
      .replace(/[^\p{L}\p{M}\p{N}\s_-]/gu, '');
    const stem = words.trim() ? words.replace(/\s/g, '-') : 'section';
    let repeats = this.#repeats.get(stem) ?? 0;
    let id = stem;
    while (this.#taken.has(id)) id = `${stem}-${++repeats}`;
    this.#repeats.set(stem, repeats);
    this.#taken.add(id);
    return id;
  }
}
