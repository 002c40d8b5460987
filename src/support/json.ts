/** JSON files as people keep them: with a byte-order mark, comments or trailing commas. */
import { findNodeAtLocation, type Node, type ParseError, parseTree, printParseErrorCode } from 'jsonc-parser';
import { decodeText } from './decode.js';
import { InputError } from './errors.js';
import { readBytes } from './files.js';

export type JsonPath = (string | number)[];

export interface JsonDocument {
  readonly value: unknown;
  /** Where the value at that path stands, for a message. */
  placeOf(path: JsonPath): string;
}

const LIMIT_IN_MEGABYTES = 100;

/** A value that came from a program instead of a file. */
export function jsonValue(value: unknown, name: string): JsonDocument {
  return { value, placeOf: () => name };
}

export function readJson(file: string): JsonDocument {
  const text = decodeText(readBytes(file, LIMIT_IN_MEGABYTES));
  const at = (offset: number): string => `${file}, line ${text.slice(0, offset).split(/\r\n?|\n/).length}`;
  const errors: ParseError[] = [];

  function contentOf(node: Node): unknown {
    const children = node.children ?? [];
    if (node.type === 'array') return children.map(contentOf);
    if (node.type !== 'object') return node.value;
    const fields = new Map<string, unknown>();
    for (const [key, value] of children.map((property) => property.children as Node[])) {
      if (fields.has(key.value)) throw new InputError(`${at(key.offset)}: "${key.value}" is given twice`);
      fields.set(key.value, contentOf(value));
    }
    return Object.fromEntries(fields);
  }

  try {
    const tree = parseTree(text, errors, { allowTrailingComma: true });
    if (errors.length > 0 || !tree) {
      const cause = printParseErrorCode(errors[0].error).replace(/\B[A-Z]/g, ' $&');
      throw new InputError(`${at(errors[0].offset)}: not valid JSON (${cause.toLowerCase()})`);
    }
    return { value: contentOf(tree), placeOf: (path) => at(findNodeAtLocation(tree, path)?.offset ?? 0) };
  } catch (error) {
    if (error instanceof RangeError) throw new InputError(`${file}: the JSON is nested too deeply`);
    throw error;
  }
}
