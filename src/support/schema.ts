/** Validation against the JSON Schemas in fixtures/schemas, with messages that name the field. */
import { readdirSync, readFileSync } from 'node:fs';
import { Ajv2020, type ErrorObject } from 'ajv/dist/2020.js';
import { InputError } from './errors.js';
import type { JsonDocument, JsonPath } from './json.js';
import { packagePath } from './package.js';
import { unknownName } from './suggest.js';

const NEWEST_FORMAT = 1;
let ajv: Ajv2020 | undefined;

function validator(): Ajv2020 {
  const folder = packagePath('fixtures', 'schemas');
  ajv ??= new Ajv2020({
    discriminator: true,
    verbose: true,
    allowUnionTypes: true,
    // The specs hold the schemas to the meta-schema, which would take longer to compile than they do.
    validateSchema: false,
    schemas: readdirSync(folder).map((name) => JSON.parse(readFileSync(`${folder}/${name}`, 'utf8'))),
  });
  return ajv;
}

/** `schema` is a file name in fixtures/schemas, with a fragment if a part of it is meant. */
export function validate<T>(schema: string, { value, placeOf }: JsonDocument): T {
  const format = (value as { format?: unknown } | null)?.format;
  if (typeof format === 'number' && format > NEWEST_FORMAT) {
    throw new InputError(`${placeOf(['format'])}: format ${format} needs a newer version of wavecheck`);
  }
  const checker = validator();
  if (checker.validate(schema, value)) return value as T;
  // Among the alternatives of a union, the error that got deepest is the one that was meant.
  const error = (checker.errors as ErrorObject[]).reduce((best, other) =>
    other.instancePath.length > best.instancePath.length ? other : best,
  );
  const path = pathOf(error);
  const stray = error.params.additionalProperty ?? error.params.unevaluatedProperty;
  throw new InputError(`${placeOf(stray === undefined ? path : [...path, stray])}: ${describe(error, path, stray)}`);
}

function pathOf({ instancePath }: ErrorObject): JsonPath {
  const steps = instancePath.split('/').slice(1);
  return steps.map((step) => (/^\d+$/.test(step) ? Number(step) : step));
}

type Definition = { properties?: object; $ref?: string };

function fieldsOf({ properties, $ref }: Definition): string[] {
  const inherited = $ref ? (validator().getSchema($ref)?.schema as Definition | undefined) : undefined;
  return Object.keys({ ...inherited?.properties, ...properties });
}

function describe(error: ErrorObject, path: JsonPath, stray: string | undefined): string {
  const { keyword, params, data } = error;
  const definition = error.parentSchema as Definition;
  const field = path.map((step, i) => (typeof step === 'number' ? `[${step}]` : `${i > 0 ? '.' : ''}${step}`)).join('');
  const inside = field && `${field}: `;
  if (stray !== undefined) return inside + unknownName('field', stray, fieldsOf(definition)).message;
  if (keyword === 'required') return `${inside}"${params.missingProperty}" is missing`;
  if (keyword === 'enum') return inside + unknownName('value', String(data), params.allowedValues.map(String)).message;
  if (keyword === 'const') return `${field} must be ${JSON.stringify(params.allowedValue)}`;
  // A case's formulas are numbers by now, so the string that its schema allows is no alternative worth naming.
  const rule = error.message
    ?.replace(/(?<=be (?:number|integer)),string$|(?<=be array),string,number$/, '')
    .replace(/be (?=number|string|boolean)/, 'be a ')
    .replace(/be (?=integer|array|object)/, 'be an ');
  const given =
    typeof data === 'object' && data !== null ? '' : `, not ${typeof data === 'string' ? `"${data}"` : data}`;
  return `${field || 'the content'} ${rule}${given}`;
}
