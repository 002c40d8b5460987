/**
 * The messages between wavecheck and a driver (see drivers/). A driver reads one request a line, and writes its replies
 * as JSON after a mark, which sets them apart from what the function prints. Arrays are float64 in base 64.
 */
export interface Parameter {
  readonly name: string;
  readonly optional: boolean;
  /** Its default, where that is a known real number. */
  readonly usual?: number | null;
  /** It collects further named arguments. */
  readonly rest?: boolean;
}

export interface Signature {
  readonly parameters: readonly Parameter[];
  /** Where arguments go by position: a name for each, or the names that one object holds. */
  readonly order?: readonly (string | string[])[];
  /** The names of an Octave function's results. */
  readonly outputs?: readonly string[];
}

export type CallableName = 'initial' | 'source' | 'left' | 'right';

/** `other` asks for the language's second kind of array: a Python list, a Float64Array, an Octave row. */
export type Value =
  | { readonly real: number }
  | { readonly plain: number | string | boolean }
  | { readonly array: string; readonly other?: boolean; readonly width?: number }
  | { readonly callable: CallableName; readonly nodes: string; readonly other?: boolean; readonly zero?: boolean }
  | { readonly record: Readonly<Record<string, Value>> };

export interface Call extends Pick<Signature, 'order' | 'outputs'> {
  readonly arguments: Readonly<Record<string, Value>>;
  /** The argument that holds the result, if the function returns nothing. */
  readonly initial: string;
}

/** The answer to `evaluate`. */
export interface Values {
  readonly values: string;
}

/** One array of a result, with its last index running fastest. */
export interface Part {
  readonly name?: string | null;
  readonly shape: readonly number[];
  readonly values: string;
  readonly imaginary?: string | null;
}

export interface Reply {
  /** On starting: the parameters or the source of the function; or, if it is not there, those that are. */
  readonly parameters?: Parameter[];
  readonly source?: string;
  readonly functions?: string[];
  /** During a call: the function wants the values of a callable. */
  readonly evaluate?: CallableName;
  readonly inputs?: string[];
  readonly parts?: Part[];
  readonly inPlace?: boolean;
  /** It has printed why. */
  readonly crashed?: boolean;
}

export function packed(values: ArrayLike<number>): string {
  return Buffer.from(Float64Array.from(values).buffer).toString('base64');
}

export function unpacked(text: string): Float64Array {
  return new Float64Array(new Uint8Array(Buffer.from(text, 'base64')).buffer);
}

export function jsonRequest(message: Call | Values): string {
  return `${JSON.stringify(message)}\n`;
}

const quoted = (text: string): string => `char([${[...Buffer.from(text)].join(' ')}])`;
const vector = (text: string, isRow?: boolean): string => `base64_decode('${text}')(:)${isRow ? "'" : ''}`;

function octaveValue(value: Value | undefined): string {
  if (value === undefined) return '[]';
  if ('real' in value) return String(value.real);
  if ('plain' in value) return typeof value.plain === 'string' ? quoted(value.plain) : String(value.plain);
  if ('array' in value) {
    return value.width ? `reshape(${vector(value.array)}, ${value.width}, [])'` : vector(value.array, value.other);
  }
  if ('callable' in value) {
    const bound = `'${value.callable}', nodes, ${Boolean(value.zero)}`;
    return `feval(@(nodes) @(varargin) wavecheck_evaluate(${bound}, varargin{:}), ${vector(value.nodes, value.other)})`;
  }
  return `struct(${Object.entries(value.record).map(([name, each]) => `'${name}', ${octaveValue(each)}`)})`;
}

/** Not every Octave reads JSON, and none reads a line without waiting for the next. */
export function octaveRequest(message: Call | Values): string {
  const framed = (text: string): string => String(text.length).padStart(10, '0') + text;
  if ('values' in message) return framed(vector(message.values));
  const values = (message.order ?? []).map((name) => message.arguments[String(name)]);
  const given = values.slice(0, values.findLastIndex(Boolean) + 1).map((value) => `(${octaveValue(value)})`);
  return framed(`{{${given}}, {${(message.outputs ?? []).map((name) => `'${name}'`)}}}`);
}
