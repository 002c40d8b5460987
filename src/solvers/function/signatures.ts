/** Reads the parameters of a JavaScript or Octave function from its text. Python reports its own. */
import { InputError } from '../../support/errors.js';
import type { Parameter, Signature } from './wire.js';

/** The items of the bracketed list that opens the text, parted at the commas that no inner bracket holds. */
function itemsOf(text: string): string[] {
  const items = [''];
  let depth = 0;
  for (const letter of text) {
    if (')]}'.includes(letter) && --depth === 0) break;
    if (letter === ',' && depth === 1) items.push('');
    else if (depth > 0) items[items.length - 1] += letter;
    if ('([{'.includes(letter)) depth++;
  }
  return items.map((item) => item.trim()).filter((item) => item !== '' && !item.startsWith('...'));
}

function parameterOf(item: string): Parameter {
  const [head, usual] = item.split('=');
  return { name: head.split(':')[0].trim(), optional: usual !== undefined, usual: Number(usual) };
}

export function javascriptSignature(source: string): Signature {
  const bare = source.replace(/\/\*.*?\*\/|\/\/[^\n]*|(["'`])(?:\\.|(?!\1).)*\1/gs, (_, quote) => (quote ? '""' : ''));
  const alone = /^(?:async\s+)?([\w$]+)\s*=>/.exec(bare);
  const slots = (alone ? [alone[1]] : itemsOf(bare.slice(bare.indexOf('(')))).map((item) =>
    item.startsWith('{') ? itemsOf(item).map(parameterOf) : parameterOf(item),
  );
  const order = slots.map((slot) => (Array.isArray(slot) ? slot.map(({ name }) => name) : slot.name));
  return { parameters: slots.flat(), order };
}

const HEADING = /^[ \t]*function\b[ \t]*(?:(\[[^\]]*\]|\w+)[ \t]*=)?[ \t]*(\w+)[ \t]*(\(.*)?/gm;

/** Also gives the name by which Octave calls it: a file that opens with a function is called by its own name. */
export function octaveSignature(text: string, stem: string, wanted?: string): Signature & { callee: string } {
  const code = text.replace(/^\s*[%#]\{\s*$.*?^\s*[%#]\}\s*$/gms, '').replace(/\.\.\..*\r?\n|^[ \t]*[%#].*/gm, ' ');
  const headings = [...code.matchAll(HEADING)];
  const isScript = !/^\s*function\b/.test(code);
  const isMain = wanted === undefined || (!isScript && wanted === stem);
  const heading = isMain ? headings[0] : headings.find(([, , name]) => name === wanted);
  if (!heading) {
    const names = headings.map(([, , name]) => name).join(', ');
    throw new InputError(names ? `it has no function ${wanted}, only ${names}` : 'it defines no function');
  }
  const [, results = '', name, list = '()'] = heading;
  if (!isScript && heading !== headings[0]) throw new InputError(`only its first function can be called, not ${name}`);
  const outputs = results.match(/\w+/g) ?? [];
  if (outputs.length === 0) throw new InputError(`${name} returns nothing`);
  const body = code.slice(heading.index, headings[headings.indexOf(heading) + 1]?.index);
  const named = itemsOf(list)
    .map(parameterOf)
    .filter((each) => each.name !== 'varargin');
  // MATLAB states a default in the body: after a test of nargin, exist or isempty.
  const parameters = named.map((each) => {
    const isSet = new RegExp(`(?:nargin|exist|isempty)\\b[^]*?\\b${each.name}\\s*=(?!=)\\s*([^;,\\s]*)`).exec(body);
    return isSet ? { ...each, optional: true, usual: Number(isSet[1]) } : each;
  });
  return { parameters, order: named.map((each) => each.name), outputs, callee: isScript ? name : stem };
}
