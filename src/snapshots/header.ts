/** What the words of a snapshot file say about its columns and its times. */
import { parameterValue } from '../support/numerals.js';
import { COMMENT, plainText } from '../support/plain-text.js';

export type Role =
  | { role: 'x' | 't' | 'ignored' }
  /** `suffix` is the 10 of "u10", which may be a time, a step or a count. */
  | { role: 'u'; t?: number; suffix?: number };

const NUMBER = String.raw`[+-]?(?:\d+(?:[.,]\d+|\.)?|\.\d+)(?:[ed][+-]?\d+)?(?:/\d+)?`;
const TIME = new RegExp(String.raw`(?<![\p{L}\d]|(?:Δ|delta)[ _]?)(?:t|time) ?[=:] ?(${NUMBER})`, 'giu');
const TIME_AS_ARGUMENT = new RegExp(
  String.raw`^(?:(?:u ?\((?:(?:x|:)[,;] ?)?|(?:t|time) )(${NUMBER})\)?|(${NUMBER}))$`,
  'i',
);
const NODE = new RegExp(String.raw`^(?:u ?\()?(?:x ?= ?)?(${NUMBER})\)?$`, 'i');
const UNIT = String.raw`(?: ?[([][^=]*[)\]])?`;
const X = new RegExp(`^(?:x(?:_?[ijm])?|position|nodes?|grid|x ?[\\\\/] ?t)${UNIT}$`, 'i');
const T = new RegExp(`^(?:t|times?|t ?\\\\ ?x)${UNIT}$`, 'i');
const IGNORED = /^(?:[ijn-]?|index|step|ignore)$|exact|analyt|err|diff|true|(?<![a-z])ref|^u_?(?:x+|t|ex?)$/i;

function numberIn(text: string | undefined): number | undefined {
  return text === undefined ? undefined : parameterValue(text.replace(',', '.').replace(/\.$/, ''), 'point');
}

/** Each "t = 10" in a line. */
export function timesIn(line: string): number[] {
  return [...line.replace(/\s+/g, ' ').matchAll(TIME)].flatMap(([, number]) => numberIn(number) ?? []);
}

export function roleOf(heading: string): Role {
  const name = plainText(heading)
    .replace(/^["']|["']$/g, '')
    .trim();
  if (X.test(name)) return { role: 'x' };
  if (IGNORED.test(name)) return { role: 'ignored' };
  const [, argument, bare] = TIME_AS_ARGUMENT.exec(name) ?? [];
  const t = timesIn(name)[0] ?? numberIn(argument ?? bare);
  if (t === undefined && T.test(name)) return { role: 't' };
  return { role: 'u', t, suffix: numberIn(/^(?:u|t|u_?t|time)_?(\d[\d.]*)$/i.exec(name)?.[1]) };
}

/** The node that a heading such as "-2.5", "x=-2.5" or "u(x=-2.5)" names. */
export function nodeIn(heading: string): number | undefined {
  return numberIn(NODE.exec(plainText(heading).replace(/["']/g, '').trim())?.[1]);
}

/** The ways to split a header, which need not have the separator of the rows. */
export function headingLists(line: string): string[][] {
  const text = line
    .replace(COMMENT, '')
    .replace(/^\s*(?:columns?|variables)\s*[:=]/i, '')
    .replace(/[\r\n]+$/, '');
  const separators = [/;/, /\t/, /\|/, /,/, /\s{2,}/, /\s+/];
  // What is quoted, in brackets or around "=" stays together.
  const guarded = text.replace(/"[^"]*"| ?\([^()]*\)| ?= */g, (part) => 'x'.repeat(part.length));
  return separators.map((separator) => {
    const cuts = [...guarded.matchAll(new RegExp(separator, 'g'))];
    const starts = [0, ...cuts.map((cut) => cut.index + cut[0].length)];
    const names = starts.map((start, i) => text.slice(start, cuts[i]?.index).trim());
    return names.slice(0, names.findLastIndex(Boolean) + 1);
  });
}

/** The times of a line such as "# times: 5, 10, 15". */
export function timeList(line: string): number[] {
  const list = /^\s*(?:t|times?)\s*[=:]\s*\[?([^\]]*)/i.exec(line.replace(COMMENT, ''))?.[1] ?? '';
  const times = list
    .trim()
    .split(/[\s,;]+/)
    .map(numberIn);
  return times.every((t) => t !== undefined) ? times : [];
}
