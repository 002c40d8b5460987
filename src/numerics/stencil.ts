/** out[i] = Σ weights[k] · input[i + k], for every element of `out`. */
export function applyStencil(weights: Float64Array, input: Float64Array, out: Float64Array): void {
  if (weights.length > 7) applyWide(weights, input, out);
  else applyNarrow(weights, input, out);
}

/** Slides a window of seven local variables, padded with zeros on the left, so each input is read once. */
function applyNarrow(weights: Float64Array, input: Float64Array, out: Float64Array): void {
  const last = weights.length - 1;
  const w0 = weights[last];
  const w1 = before(weights, last, 1);
  const w2 = before(weights, last, 2);
  const w3 = before(weights, last, 3);
  const w4 = before(weights, last, 4);
  const w5 = before(weights, last, 5);
  const w6 = before(weights, last, 6);
  let x1 = before(input, last, 1);
  let x2 = before(input, last, 2);
  let x3 = before(input, last, 3);
  let x4 = before(input, last, 4);
  let x5 = before(input, last, 5);
  let x6 = before(input, last, 6);
  for (let i = 0; i < out.length; i++) {
    const x0 = input[i + last];
    out[i] = w6 * x6 + w5 * x5 + w4 * x4 + w3 * x3 + w2 * x2 + w1 * x1 + w0 * x0;
    x6 = x5;
    x5 = x4;
    x4 = x3;
    x3 = x2;
    x2 = x1;
    x1 = x0;
  }
}

function before(values: Float64Array, index: number, places: number): number {
  return index >= places ? values[index - places] : 0;
}

function applyWide(weights: Float64Array, input: Float64Array, out: Float64Array): void {
  for (let i = 0; i < out.length; i++) {
    let sum = 0;
    for (let k = 0; k < weights.length; k++) sum += weights[k] * input[i + k];
    out[i] = sum;
  }
}
