/** The coefficients of the predictor and the three correctors of the Petrov–Galerkin scheme, and their stability. */
import type { Equation } from '../../equations/family.js';

/** One pass: S Δ = −C (convectOld G^n + convectNew G) − K (diffuseOld G^n + diffuseNew G) − lag Cᵀ (w − u^n). */
export interface Pass {
  readonly convectOld: number;
  readonly convectNew: number;
  readonly diffuseOld: number;
  readonly diffuseNew: number;
  readonly lag: number;
}

/** α0 = Cr, α1 = α3 = 0, α2 = 1/(1 − Cr² + 2θ²) and β = Cr/3, where Cr = a dt/h and θ² = 6 mu/h². */
export function passesOf({ a, mu }: Equation, h: number, dt: number): Pass[] {
  const courant = (a * dt) / h;
  const beta = ((courant / 3) * dt * h) / 4;
  const corrector = (alpha: number): Pass => ({
    convectOld: dt / 2,
    convectNew: dt / 2,
    diffuseOld: (alpha * dt * h) / 4 + beta,
    diffuseNew: (alpha * dt * h) / 4 - beta,
    lag: (alpha * h) / 2,
  });
  const predictor = { convectOld: dt, convectNew: 0, diffuseOld: (courant * dt * h) / 2, diffuseNew: 0, lag: 0 };
  return [predictor, corrector(0), corrector(Math.sign(a) / (1 - courant ** 2 + (12 * mu) / h ** 2)), corrector(0)];
}

/** |g|² − 1 for the mode exp(ikx) of the linear equation. */
function growth({ a, mu }: Equation, h: number, passes: readonly Pass[], kh: number): number {
  const convection = Math.sin(kh);
  const diffusion = (4 * Math.sin(kh / 2) ** 2) / h;
  const inertia = (h * (2 + Math.cos(kh))) / 3 + mu * diffusion;
  let [real, imaginary] = [0, 0];
  for (const { convectOld, convectNew, diffuseOld, diffuseNew, lag } of passes) {
    const damping = a * diffusion * diffuseNew;
    const turning = convection * (a * convectNew - lag);
    [real, imaginary] = [
      -(a * diffusion * (diffuseOld + diffuseNew) + damping * real - turning * imaginary) / inertia,
      -(a * convection * (convectOld + convectNew) + damping * imaginary + turning * real) / inertia,
    ];
  }
  return 2 * real + real * real + imaginary * imaginary;
}

const MODES = 256;
const ROUND_OFF = 1e-15;

/** The step at which some mode starts to grow by more than round-off, to 1 %. */
export function largestStableStep(equation: Equation, h: number): number {
  if (equation.a === 0) return Number.POSITIVE_INFINITY;
  const modes = Array.from({ length: MODES }, (_, m) => Math.PI * ((m + 1) / MODES) ** 2);
  const stable = (dt: number): boolean => {
    const passes = passesOf(equation, h, dt);
    return modes.every((kh) => growth(equation, h, passes, kh) <= ROUND_OFF);
  };
  let dt = (0.01 * h) / Math.abs(equation.a);
  while (stable(1.01 * dt)) dt *= 1.01;
  return dt;
}
