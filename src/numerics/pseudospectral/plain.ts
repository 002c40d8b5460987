/** The twin of fused.ts, for any size: whole transforms, with the modes in their order, and loops between them. */
import { realFft } from '../fft/real-fft.js';
import { store } from '../loops/pass.js';
import { at, type Read, times } from '../loops/sequence.js';
import { Workspace } from '../wasm/workspace.js';
import { arraysOf, type ModeFormula, type NodeFormula, type Pseudospectral, storesOf, termsOf } from './formula.js';

export function plainSpace(size: number): Pseudospectral {
  const fft = realFft(size);
  const workspace = new Workspace(size);
  /** What each signal is while it is away from the nodes: (re, im) pairs, and the same from the first im. */
  const spectra = new Map<Float64Array, Float64Array[]>();
  const spectrumOf = (signal: Float64Array): Float64Array[] => spectra.get(signal) as Float64Array[];
  const partsOf = (signal: Float64Array): Read[] => spectrumOf(signal).map((part) => at(part, 0, 2));
  const toNodes = (signal: Float64Array): void => fft.inverse(spectrumOf(signal)[0], signal);
  const fromNodes = (signal: Float64Array): void => fft.forward(signal, spectrumOf(signal)[0]);
  const modes = new Int32Array(fft.modes).map((_, mode) => mode);
  return {
    modes,
    counts: new Uint8Array(fft.modes).map((_, mode) => (mode === 0 || 2 * mode === size ? 1 : 2)),
    scale: 1 / size,
    zeros: (length) => workspace.zeros(length),
    signal() {
      const [signal, spectrum] = [workspace.zeros(size), workspace.zeros(2 * fft.modes)];
      spectra.set(signal, [spectrum, spectrum.subarray(1)]);
      return signal;
    },
    toNodes,
    fromNodes,
    modeLoop(formula, operands, from, to) {
      const { terms } = termsOf(formula.shape, arraysOf(formula.shape, operands));
      const [re, im] = partsOf(from);
      const { set, send = [] } = (formula as ModeFormula).write(terms, [re, im]);
      return workspace.loop(
        fft.modes,
        ...storesOf(terms, set).map(([target, value]) => store(target, value)),
        ...send.flatMap((sent, k) => partsOf(to[k]).map((target, part) => store(target, times(size, sent[part])))),
      );
    },
    nodeLoop(formula, operands, signals) {
      const { terms } = termsOf(formula.shape, arraysOf(formula.shape, operands));
      const values = signals.map((signal) => at(signal));
      const loop = workspace.loop(size, store(values[0], (formula as NodeFormula).write(terms, values)));
      return () => {
        for (const signal of signals) toNodes(signal);
        loop();
        fromNodes(signals[0]);
      };
    },
  };
}
