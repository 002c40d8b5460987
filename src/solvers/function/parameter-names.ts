/** What a parameter stands for, by the names that people give it. */
import { InputError } from '../../support/errors.js';
import type { Parameter } from './wire.js';

/** Without underscores, and in lower case unless the case matters. The first of each is the one that messages show. */
const NAMES = {
  x: 'x xs xx xgrid grid nodes mesh xvals xvec xarr xj xi',
  initial:
    'u0 u uinit uinitial init initial ic initialcondition initialdata initcond u0func u0fun y0 v0 w0 q0 eta0 phi0 uin ustart un uold',
  dt: 'dt tau deltat delt timestep tstep δt τ ht',
  h: 'h dx deltax delx spacing δx hx',
  count: 'N n nx npoints npts nnodes numpoints numnodes ngrid ncells numcells cells points nmodes modes J',
  length: 'L l lx length period domainlength',
  start: 'xmin xl xleft xa xstart xlo',
  end: 'xmax xr xright xb xend xhi',
  domain: 'domain interval xspan xlim xrange bounds',
  time: 'T tmax tend tfinal tf tfin tstop endtime finaltime totaltime duration t1 tlast',
  times:
    'times t time ts tt teval tout touts tsave tlist tvals tvec tarr tgrid tpoints outputtimes outtimes savetimes saveat snapshots',
  span: 'tspan timespan trange',
  origin: 't0 tstart tmin',
  steps: 'nsteps nt steps nstep numsteps ntimesteps timesteps ntime nmax niter',
  stride: 'saveevery savefreq savestep saveinterval outputevery storeevery recordevery snapshotevery stride nskip',
  frames: 'nplots nplot numplots',
  source: 'source f forcing force src sourceterm sourcefn sourcefunc forcingterm',
  samples: 'sourcesamples',
  left: 'left ul uleft bcleft leftbc gleft gl leftvalue',
  right: 'right ur uright bcright rightbc gright gr rightvalue',
  boundary: 'boundary bc bcs',
  periodic: 'periodic isperiodic',
  equation: 'equation eq eqn params param par pars parameters coefficients coeffs coefs coeff coef',
  request: 'request req problem',
  a: 'a',
  b: 'b',
  c: 'c',
  d: 'd',
  mu: 'mu μ µ',
  nu: 'nu ν viscosity visc',
  eps: 'eps epsilon ε ϵ epsi',
  eps2: 'eps2 epsilon2',
  p: 'p power',
  p2: 'p2',
} as const;

export type Role = keyof typeof NAMES;
export const ROLES = Object.keys(NAMES) as Role[];

/** The parameters that are filled, each with its role. */
export type Roles = ReadonlyMap<string, Role>;

/** An `eps` whose default is below this is a tolerance. */
const TOLERANCE = 1e-5;

/** With a default, these more often mean something else: a kind of boundary, a cap on iterations, a count of frames. */
const KEEP_DEFAULT: readonly Role[] = ['boundary', 'origin', 'request'];
const VAGUE = /^(n_?max|n_?iter|snapshots)$/i;

export const usualName = (role: Role): string => NAMES[role].split(' ')[0];

export function roleOf(name: string): Role | undefined {
  const named = (word: string): Role | undefined => ROLES.find((role) => NAMES[role].split(' ').includes(word));
  const bare = name.replaceAll('_', '');
  // A, B and the like are more often matrices or amplitudes than coefficients.
  return named(bare) ?? (/^[ABCDP]$/.test(bare) ? undefined : named(bare.toLowerCase()));
}

/** `stated` are the parameters that the user has given a value or a role. */
export function rolesOf(parameters: readonly Parameter[], stated: ReadonlyMap<string, Role | undefined>): Roles {
  const roles = new Map<string, Role>();
  const has = (...wanted: Role[]): boolean => [...roles.values()].some((role) => wanted.includes(role));
  const free = (name: string): Parameter | undefined =>
    parameters.find((each) => each.name === name && !stated.has(name));
  const recast = (names: string[], role: Role): void => {
    const name = names.find(free);
    if (name !== undefined) roles.set(name, role);
  };
  for (const [name, role] of stated) if (role) roles.set(name, role);
  for (const { name, optional, usual, rest } of parameters.filter((each) => free(each.name))) {
    const role = roleOf(name);
    const isTolerance = role === 'eps' && !!usual && usual > 0 && usual < TOLERANCE;
    const isOwn = optional && role !== undefined && (has(role) || KEEP_DEFAULT.includes(role) || VAGUE.test(name));
    if (role && !isTolerance && !isOwn && !(rest && role !== 'equation')) roles.set(name, role);
  }
  // Letters with two meanings take the one that is still wanted.
  if (!has('initial')) recast(['f', 'g', 'y', 'v', 'phi', 'eta'], 'initial');
  if (!has('dt')) recast(free('dx') || (has('x') && !free('k') && !has('steps')) ? ['h', 'k'] : ['k'], 'dt');
  if (!has('dt', 'steps') || !has('time', 'times', 'span', 'steps'))
    recast(['M', 'm', ...(free('N') || free('nx') || free('J') ? ['n'] : [])], 'steps');
  if (!has('time', 'times', 'span', 'steps') && has('dt') && has('x', 'h')) recast(['n', 'N'], 'steps');
  if (!has('dt', 'steps') && has('time') && has('x')) recast(['n', 'N'], 'steps');
  if (!has('count', 'x', 'h'))
    recast(
      ['M', 'm'].filter((name) => !roles.has(name)),
      'count',
    );
  for (const [first, last] of [
    ['x0', 'x1'],
    ['left', 'right'],
    ['a', 'b'],
  ]) {
    if (has('x', 'length', 'start', 'domain') || !free(first) || !free(last)) continue;
    if (first !== 'x0' && has('h') && !has('count')) continue;
    roles.set(first, 'start').set(last, 'end');
  }
  checkFilled(
    parameters.filter(({ name, optional, rest }) => !optional && !rest && !roles.has(name) && !stated.has(name)),
  );
  if (!has('initial', 'request')) {
    throw new InputError('it has no parameter for the initial data, such as u0. The laws must be able to choose them.');
  }
  if (!has('dt', 'time', 'times', 'span', 'request'))
    throw new InputError('it has no parameter for time, such as dt, T or times');
  return roles;
}

function checkFilled(unfilled: readonly Parameter[]): void {
  if (unfilled.length === 0) return;
  const [{ name }] = unfilled;
  if (name === 'self')
    throw new InputError('it is a method. Wrap it in a function that makes the object and calls it.');
  throw new InputError(
    `cannot tell what ${unfilled.map((each) => `"${each.name}"`).join(', ')} should be. ` +
      `Give a value, a known name or a formula, as in --argument ${name}=0.5, ${name}=mu or "${name}=sqrt(b)". ` +
      `The known names are ${ROLES.filter((role) => role !== 'samples')
        .map(usualName)
        .join(', ')}.`,
  );
}
