import { closest } from 'fastest-levenshtein';
import { InputError } from './errors.js';

function nearestName(given: string, known: readonly string[]): string {
  const lower = given.toLowerCase();
  // A shortened id is far from its full form by edit distance, so names that contain it come first.
  const containing = known.filter((name) => name.toLowerCase().includes(lower));
  return closest(lower, containing.length > 0 ? containing : [...known]);
}

export function unknownName(what: string, given: string, known: readonly string[], hint = ''): InputError {
  const suggestion = known.length > 0 ? ` Did you mean "${nearestName(given, known)}"?` : '';
  return new InputError(`unknown ${what} "${given}".${suggestion}${hint && ` ${hint}`}`);
}
