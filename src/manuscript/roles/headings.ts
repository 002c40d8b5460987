/** What a heading says about its column. */
import type { InvariantName } from '../../equations/family.js';
import type { Norm } from '../../simulation/measure/quantities.js';
import { type DecimalMark, parameterValue } from '../../support/numerals.js';

/** What sets a row or a column apart. N may count cells, nodes or time steps. */
export type Key = 't' | 'h' | 'dt' | 'N' | 'cells' | 'points' | 'steps' | `equation.${string}` | `initial.${string}`;

export type Meaning =
  /** An `inverse` column holds 1/h or 1/dt. */
  | { kind: 'key'; keys: Key[]; inverse?: true }
  /** An error without a `quantity` is in a norm that wavecheck does not compute. */
  | { kind: 'error'; quantity?: Norm }
  | { kind: 'invariant'; quantity: InvariantName }
  | { kind: 'order'; of?: Norm; against?: 'h' | 'dt' }
  | { kind: 'method' | 'cpu-time' | 'ignored' | 'unknown' };

/** Values such as "h = 0.1" in a heading or a label, and the text around them. */
export interface Stated {
  values: [Key, number][];
  /** Whether a parameter that is no key was given a value too. */
  foreign: boolean;
  rest: string;
}

export type Heading = Meaning &
  Omit<Stated, 'rest'> & {
    text: string;
    /** The printed numbers are the values times ten to this power. */
    power: number;
    /** Set where "× 10^-3" may be a factor or a unit. */
    doubtfulPower: boolean;
    /** The method that the column belongs to. */
    label: string;
    /** The words that name no quantity, power or value. */
    rest: string;
  };

const KEYS: readonly [RegExp, Key][] = [
  [/^(?:t|times?|tn|t?final(?:time)?|tend|tf|timet|t[ei]+mpo|temps|zeit)(?:\(s\))?$/, 't'],
  [/^(?:h|h(?:[ijklmnxy]|max|min)|(?:d|δ|delta)x[ijkmn]?|(?:mesh|grid)(?:size|spacing)h?|spacesteph?)$/, 'h'],
  [/^(?:(?:timestep)?(?:(?:d|δ|delta)t|τ|tau)[ijkmn]?|k|ht|timestep)$/, 'dt'],
  [/^n$/, 'N'],
  [/^(?:nx|n?cells|n?elements|intervals)$/, 'cells'],
  [/^(?:n?(?:grid)?points|n?nodes)$/, 'points'],
  [/^(?:nt|n?(?:time)?steps)$/, 'steps'],
  [/^equation\.(?:a|b|c|mu|eps|p)$|^initial\.(?:speed|amplitude|x0|width)$/, 'initial.'],
];

const INVARIANT_NAMES: readonly [RegExp, InvariantName][] = [
  [/^(?:mass)?[ic]1$|^mass$|^im$/, 'I1'],
  [/^(?:momentum)?[ic]2$|^momentum$|^ie$/, 'I2'],
  [/^(?:energy)?[ic]3$|^hamiltonian$/, 'I3'],
];

/** Rates and orders of other things than convergence. */
export const OTHER_SENSE =
  /(?:growth|decay|damping|dissipation|learning|success|flow|strain|sampling) rate|\/s[)\]]|(?:fractional|polynomial|derivative) order|order,? ?\(?[αβγν]\)?$/i;
const ERROR_WORDS = /errors?|err|norms?|absolute|abs|\(u\)/g;
const ORDER_WORDS = /orders?|rates?|eoc|roc|^ord|^cr$/g;
const ORDER_FILLERS = /convergence|conv|observed|experimental|estimated|accuracy|of|in(?!f)|[()]/g;
const SPACE = /spatial|space|(?:d|δ)x|(?<![a-z])[hx]$/;
const TIME = /temporal|time|(?:d|δ)t|τ|tau|(?<![a-z])t$/;
/** Words that make a column something else than the norm or the invariant that it names. */
const DERIVED =
  /\b(?:rel|relative|change|drift|deviation|diff|difference|variation|ratio|log\d*|exact|analytic(?:al)?)\b|%/i;
const GROUP_NAMES = /^(?:|invariants?|conservedquantities|conservationlaws|results?|values?)$/;

function compact(text: string): string {
  return text.toLowerCase().replace(/[\s_^:,-]|\.(?![a-z])/g, '');
}

export function keyNamed(text: string): Key | undefined {
  const name = compact(text);
  const key = KEYS.find(([pattern]) => pattern.test(name))?.[1];
  return key === 'initial.' ? (name as Key) : key;
}

export function statedIn(text: string, mark: DecimalMark): Stated {
  const stated: Stated = { values: [], foreign: false, rest: '' };
  const assignment =
    /((?:(?:Δ |delta )?[\p{L}_]+\d? ?= ?)+)(-?[\d.]+(?:,\d+)?(?:e[+-]?\d+|(?: ?[×/^] ?-?\d+)*))(?![\p{L}\d])/giu;
  const rest = text.replace(assignment, (whole, names: string, number: string) => {
    const value = parameterValue(number, mark);
    const keys = names.split('=').slice(0, -1).map(keyNamed);
    for (const key of keys) if (key && value !== undefined) stated.values.push([key, value]);
    if (value !== undefined && keys.every(Boolean)) return '';
    stated.foreign = true;
    return whole;
  });
  stated.foreign ||= rest.includes('=');
  return { ...stated, rest: rest.replace(/\([ ,;]*\)|\b(?:at|for|with|and) *$/g, '').replace(/^[ ,;]+|[ ,;]+$/g, '') };
}

function normNamed(name: string): Norm | undefined {
  const bare = name.replace(ERROR_WORDS, '').replace(/^\|\|.*\|\||^e(?=.)|[()]/g, '');
  if (/^l?2$/.test(bare) && name !== '2') return 'L2';
  return /^l?(?:∞|inf(?:ty|inity)?|oo|max(?:imum)?|sup)$/.test(bare) ? 'Linf' : undefined;
}

function meaningOf(text: string): Meaning | undefined {
  const name = compact(text);
  const keys = text.split('=').map(keyNamed);
  if (keys.every((key) => key !== undefined)) return { kind: 'key', keys };
  const inverted = keyNamed(/^1 ?\/(.+)$|^(.+)\^\(?-1\)?$/.exec(text)?.slice(1).join('') ?? '');
  if (inverted === 'h' || inverted === 'dt') return { kind: 'key', keys: [inverted], inverse: true };
  if (name === 'ignore') return { kind: 'ignored' };
  if (/^(?:methods?|schemes?|solver|source|ref(?:erence)?s?|authors?|algorithm)$/.test(name)) return { kind: 'method' };
  if (/^(?:cpu|runtime|walltime|elapsed|seconds|comput\w*time)/.test(name)) return { kind: 'cpu-time' };
  const invariant = INVARIANT_NAMES.find(([pattern]) => pattern.test(name.replace(/[()]/g, '')));
  if (invariant) return { kind: 'invariant', quantity: invariant[1] };
  const quantity = normNamed(name);
  if (quantity) return { kind: 'error', quantity };
  if (/^(?:e|errors?|err|(?:error)?norms?|rmse?(?:error)?|[lh]1(?:error|norm)?|\|\|.*\|\|.{0,2})$/.test(name))
    return { kind: 'error' };
  const subject = name.replace(ORDER_WORDS, '');
  if (subject === name) return undefined;
  const axis = subject.replace(ORDER_FILLERS, '');
  const norm = axis.replace(SPACE, '').replace(TIME, '');
  if (norm !== '' && !normNamed(norm)) return undefined;
  return { kind: 'order', of: normNamed(norm), against: SPACE.test(axis) ? 'h' : TIME.test(axis) ? 'dt' : undefined };
}

const TEN = String.raw`(?:10 ?(?:\^|\*\*) ?\(?([+-]?\d{1,2})\)?|1(?:\.0)?e([+-]?\d{1,2})|10(-\d{1,2}|[1-9])|1(0{2,9}))`;
const SCALES = [
  new RegExp(String.raw`[([]? ?([×x*/]|\bin(?: units of)?) ?${TEN} ?[)\]]?$`, 'i'),
  new RegExp(String.raw`([([]) ?${TEN} ?[)\]]$`, 'i'),
  new RegExp(`^()${TEN} ?[×x*]? ?(?=[\\p{L}|])`, 'iu'),
];

function scaleIn(text: string): { rest: string; power: number; doubtful: boolean } {
  // The x of "max 10^3" is a letter.
  const match = SCALES.map((pattern) => pattern.exec(text.replace(/max(?= ?1)/i, 'max×'))).find(Boolean);
  if (!match) return { rest: text, power: 0, doubtful: false };
  const [whole, sign, raised, exponent, flattened, zeros] = match;
  // 10^3 copied from a PDF becomes 103, but "[103]" and "[100]" are citations.
  if ((zeros || Number(flattened) > 0) && /^[([]$/.test(sign)) return { rest: text, power: 0, doubtful: false };
  const power = zeros?.length ?? Number(raised ?? exponent ?? flattened);
  const rest = (match.input.slice(0, match.index) + match.input.slice(match.index + whole.length)).trim();
  if (/^(?:\/|in)/i.test(sign)) return { rest, power: -power, doubtful: false };
  // Errors are small, so "(10^-3)" can only be a unit and "(10^3)" only a factor.
  return { rest, power: Math.abs(power), doubtful: power < 0 && !/^[([]$/.test(sign) };
}

/** `parts` are the column's cells in the header rows, from the top. */
export function readHeading(parts: readonly string[], mark: DecimalMark): Heading {
  const text = parts.join(' ');
  const facts = { text, power: 0, doubtfulPower: false, values: [] as [Key, number][], foreign: false };
  const meanings: Meaning[] = [];
  const labels: string[] = [];
  const unscaled = (part: string): string => {
    const { rest, power, doubtful } = scaleIn(part);
    facts.power += power;
    facts.doubtfulPower ||= doubtful;
    return rest;
  };
  for (const part of parts) {
    const stated = meaningOf(part) ? { values: [], foreign: false, rest: part } : statedIn(part, mark);
    facts.values.push(...stated.values);
    facts.foreign ||= stated.foreign;
    const name = unscaled(stated.rest);
    const [, before, label] = /^(.+?) ?(\[[^\]]*\]|\([^()]*\))$/.exec(name) ?? [];
    const whole = meaningOf(name);
    const meaning = whole ?? (before === undefined ? undefined : meaningOf(unscaled(before)));
    if (meaning) meanings.push(meaning);
    if (meaning && !whole) labels.push(label.replace(/^\((.*)\)$/, '$1'));
    if (!meaning && !GROUP_NAMES.test(compact(name))) labels.push(name);
  }
  const meaning = combined(
    meanings.filter(({ kind }) => kind !== 'order' || !OTHER_SENSE.test(text)),
    labels,
  );
  return { ...meaning, ...facts, label: meaning.kind === 'unknown' ? '' : labels.join(' '), rest: labels.join(' ') };
}

function combined(meanings: readonly Meaning[], labels: readonly string[]): Meaning {
  const find = <Kind extends Meaning['kind']>(kind: Kind): Extract<Meaning, { kind: Kind }>[] =>
    meanings.filter((meaning): meaning is Extract<Meaning, { kind: Kind }> => meaning.kind === kind);
  const [errors, [order], [invariant]] = [find('error'), find('order'), find('invariant')];
  const quantity = errors.find((error) => error.quantity)?.quantity;
  // A power of ten that was not read as a scale would make every value wrong.
  const derived = labels.some((label) => DERIVED.test(label) || /[×*] ?10|10\^|^\W*x ?10/.test(label));
  if (order) return { ...order, of: order.of ?? quantity };
  if (invariant) return derived || errors.length > 0 ? { kind: 'unknown' } : invariant;
  if (errors.length > 0) return derived ? { kind: 'error' } : { kind: 'error', quantity };
  return (
    meanings.findLast(({ kind }) => kind !== 'method') ??
    (labels.length === 0 ? meanings[0] : undefined) ?? { kind: 'unknown' }
  );
}
