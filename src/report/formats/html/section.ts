import type { Markup } from '../markup.js';

export interface Link {
  id: string;
  label: string;
}

/** What one result adds to the page. */
export interface Section {
  /** For the window's title. */
  title: string;
  /** For the page's contents. */
  links: Link[];
  body: Markup;
}

/** Readable ids for the parts of one result, made safe and distinct from all others on the page. */
export class Anchors {
  private readonly given = new Map<string, string>();

  constructor(private readonly taken: Set<string>) {}

  /** The same words give the same id. */
  of(...words: string[]): string {
    const key = JSON.stringify(words);
    let id = this.given.get(key);
    if (id !== undefined) return id;
    const stem =
      words
        .join('-')
        .toLowerCase()
        .match(/[a-z0-9]+/g)
        ?.join('-') ?? 'part';
    id = stem;
    for (let count = 2; this.taken.has(id); count++) id = `${stem}-${count}`;
    this.taken.add(id);
    this.given.set(key, id);
    return id;
  }
}
