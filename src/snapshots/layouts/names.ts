/** What the name of a variable says about it. */

const X =
  /^(?:x+|x_?(?:[cijms]|grid|mesh|vec|vals?|values|nodes?|data|out|coords?|pos|cent(?:er|re)s?)|grid|mesh|nodes?|positions?|coord(?:inate)?s?|space)$/i;
const T =
  /^(?:t+|t_?(?:s|n|out|data|vec|vals?|values|list|span|eval|grid|hist(?:ory)?|sav\w*|snap\w*|plot|arr(?:ay)?|all)|\w*times?(?:_\w+)?)$/i;
const NOT_T = /cpu|wall|world|run|elapsed|step|comp/i;
const LAST_T = /^(?:T|t_?(?:f|final|end|max)|(?:final|end)_?time)$/;
const U = /^(?:u+|eta|sol(?:ution)?s?|u_?(?:h|num\w*|approx\w*|comp\w*|sol\w*)|num(?:erical)?\w*|approx\w*|computed)$/i;
const LIKE_U = /^(?:u|[vwyq]$|phi|psi|snap|frame|hist|data|field|result|wave|state|out|arr$)/i;
const NOT_U =
  /^(?:u_?(?:x+|t|e|ex|an|ana|init\w*|ic|old|prev)|k+|ic|init\w*|rhs)$|hat|fft|diff|resid|true|theor|(?<![a-z])ref/i;
const NOT_COMPUTED = /exact|analyt|(?<![a-z])err|error/i;
/** What numbers a series, and names no quantity. */
const COUNTER = /^(?:t|time|step|n|it|iter\w*|)$/i;

/** A name in MATLAB can have no point, so 0p5 stands for 0.5. */
const NUMBER = /\d+(?:[.p]\d+)?(?:e[+-]?\d+)?/g;

/** The path with "#" for each number. The members of a series share it. */
export function patternOf(path: string): string {
  return path.replace(NUMBER, '#');
}

/** For each path of one pattern, the last of its numbers that is not the same in all. */
export function suffixesOf(paths: readonly string[]): (number | undefined)[] {
  const numbers = paths.map((path) => (path.match(NUMBER) ?? []).map((number) => Number(number.replace('p', '.'))));
  const varying = numbers[0].findLastIndex((number, k) => numbers.some((other) => other[k] !== number));
  return numbers.map((own) => own[varying]);
}

function stemOf(path: string): string {
  const stems = path.split('/').map((part) => patternOf(part).replace(/(?:_t|(?<=^u)t)?[\s_=.-]*#[\s_]*/gi, ''));
  return stems.findLast((stem) => !COUNTER.test(stem)) ?? 'data';
}

const leafOf = (path: string): string => path.replace(/\/\d+$/, '').replace(/.*\//, '');

export const namesNodes = (path: string): boolean => X.test(leafOf(path).replace(/_?\d+$/, ''));
export const namesTimes = (path: string): boolean => T.test(leafOf(path)) && !NOT_T.test(leafOf(path));
export const namesLastTime = (path: string): boolean => LAST_T.test(leafOf(path));

/** 2 for a name of the computed solution, 1 for one that may be, 0 for one that says nothing, and -1 for another thing's. */
export function rankAsSolution(path: string): number {
  const stem = stemOf(path);
  if (NOT_COMPUTED.test(path) || NOT_U.test(stem)) return -1;
  return U.test(stem) ? 2 : Number(LIKE_U.test(stem));
}
