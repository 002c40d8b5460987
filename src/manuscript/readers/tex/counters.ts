/** Numbers tables as LaTeX does. */
import { type Cursor, rawOf } from './tree.js';

const NUMERALS = Object.entries({ C: 100, XC: 90, L: 50, XL: 40, X: 10, IX: 9, V: 5, IV: 4, I: 1 });

function roman(count: number): string {
  const [numeral, value] = NUMERALS.find(([, least]) => count >= least && count < 400) ?? [];
  return value ? numeral + roman(count - value) : '';
}

export const letter = (count: number): string => String.fromCharCode(96 + count);

export class Counters {
  private readonly counts = new Map<string, number>();
  private format = '\\arabic{table}';
  /** The counter that starts the tables afresh. */
  private parent?: string;
  private documentClass = '';
  private inAppendix = false;

  private add(name: string, step: number): void {
    this.counts.set(name, (this.counts.get(name) ?? 0) + step);
  }

  private numberWithin(parent: string): void {
    [this.parent, this.format] = [parent, `\\the${parent}.\\arabic{table}`];
  }

  /** Whether the command is one that changes the numbering. If so, its arguments are taken. */
  obeys(command: string, cursor: Cursor): boolean {
    const argument = (): string => rawOf(cursor.argument()).trim();
    if (command === '\\documentclass') {
      cursor.skip('o');
      this.documentClass = argument();
      if (/^(?:IEEEtran|revtex)/.test(this.documentClass)) this.format = '\\Roman{table}';
      if (/^siam/.test(this.documentClass)) this.numberWithin('section');
      if (/report|reprt|book|memoir/.test(this.documentClass)) this.numberWithin('chapter');
    } else if (command === '\\appendix') {
      this.inAppendix = true;
      this.counts.set(this.parent ?? 'section', 0);
      if (this.documentClass === 'elsarticle') this.format = '\\Alph{section}.\\arabic{table}';
    } else if (command === '\\numberwithin' || command === '\\counterwithin') {
      const [name, parent] = [argument(), argument()];
      if (name === 'table') this.numberWithin(parent);
    } else if (command === '\\setcounter') this.counts.set(argument(), Number(argument()) || 0);
    else if (command === '\\addtocounter') this.add(argument(), Number(argument()) || 0);
    else if (command === '\\ContinuedFloat') this.add('table', -1);
    else if (command === '\\thetable' && cursor.peek()?.children) this.format = argument();
    else return false;
    return true;
  }

  step(name: string): void {
    this.add(name, 1);
    if (name === this.parent) this.counts.set('table', 0);
  }

  get table(): string {
    const top = this.parent === 'chapter' ? 'chapter' : 'section';
    return this.format
      .replace(
        /\\the(section|chapter)/g,
        (_, name) => `\\${this.inAppendix && name === top ? 'Alph' : 'arabic'}{${name}}`,
      )
      .replace(/\\(arabic|roman|alph)\{(\w+)\}/gi, (_, style: string, name: string) => {
        const count = this.counts.get(name) ?? 0;
        const text = style === 'arabic' ? String(count) : /roman/i.test(style) ? roman(count) : letter(count);
        return /^[A-Z]/.test(style) ? text.toUpperCase() : text.toLowerCase();
      })
      .replace(/\\[a-z]+|[{} ]/gi, '');
  }
}
