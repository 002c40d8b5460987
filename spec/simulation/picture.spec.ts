import { expect, it } from 'vitest';
import { builtInCase } from '../../src/equations/case-file.js';
import { simulateAny } from '../../src/simulation/any-case.js';
import { pixelsOf, thinProfile } from '../../src/simulation/picture/thinning.js';

const pictured = (name, scheme, changes = {}) =>
  simulateAny({ ...builtInCase(name), ...changes }, scheme, { picture: true });

/** The rows of u that a raster stands for. */
function decoded({ levels, columns, rows, low, high }) {
  const u = Array.from(
    new Int8Array(Buffer.from(levels, 'base64')),
    (b) => (Math.max(-low, high) * b * Math.abs(b)) / 127 ** 2,
  );
  return Array.from({ length: rows }, (_, j) => u.slice(j * columns, (j + 1) * columns));
}

it('keeps a crest and a trough one node wide, and little else', () => {
  const x = Float64Array.from({ length: 100_001 }, (_, i) => i / 1000);
  const u = x.map((_, i) => ({ 31234: 2, 77777: -1 })[i] ?? 0);
  const thin = thinProfile(0, x, u);
  expect(thin.x.length).toBeLessThan(12);
  expect([2, -1].map((value) => thin.x[thin.u.indexOf(value)])).toEqual([31.2, 77.8]);
  expect([thin.x[0], thin.x.at(-1)]).toEqual([0, 100]);
  const pixels = pixelsOf(x, u, [0, 100], 100);
  expect([pixels[31], pixels[77], pixels[50]]).toEqual([2, -1, 0]);
});

it('leaves the rest of the result as it is, and agrees with it', () => {
  const { picture, ...rest } = pictured('mrlw-wave', 'quintic-rubin-graves');
  expect(rest).toEqual(simulateAny(builtInCase('mrlw-wave'), 'quintic-rubin-graves'));
  const last = rest.samples.at(-1);
  expect(picture.error.at(-1).Linf / last.Linf).toBeCloseTo(1, 2);
  expect(picture.drift.at(-1).I2 / Math.abs(last.I2 / rest.start.I2 - 1)).toBeCloseTo(1, 2);
  expect(picture.mesh).toBeUndefined();
});

it('shows a wave of speed 2 and height 1 moving from x = 40', () => {
  const { profiles, spaceTime } = pictured('mrlw-wave', 'quintic-rubin-graves').picture;
  expect(profiles.map(({ t, x, u }) => [t, Math.round(x[u.indexOf(Math.max(...u))])])).toEqual(
    [0, 2.5, 5, 7.5, 10].map((t) => [t, 40 + 2 * t]),
  );
  const rows = decoded(spaceTime.raster);
  for (const [j, row] of rows.entries()) {
    const crest = (100 * (row.indexOf(Math.max(...row)) + 0.5)) / row.length;
    expect(Math.abs(crest - 40 - (2 * spaceTime.until * j) / (rows.length - 1))).toBeLessThan(0.5);
    expect(Math.max(...row)).toBeCloseTo(1, 1);
  }
});

it('shows no error where there is no exact solution', () => {
  const { picture } = pictured('mrlw-two-waves', 'cubic-strang', { times: [0.5] });
  expect([picture.error, picture.drift.length]).toEqual([undefined, 21]);
});

it('follows the nodes of a moving mesh', () => {
  const { paths } = pictured('grlw-wave', 'moving-mesh', { h: 0.5, times: [0.5] }).picture.mesh;
  expect(new Set(paths[0])).toEqual(new Set([0]));
  expect(Math.max(...paths.map((path) => Math.abs(path.at(-1) - path[0])))).toBeGreaterThan(0.05);
});

it('lays a field out with x across and y up', () => {
  const initial = { kind: 'formula', formula: 'x + 3*y' };
  const { fields } = pictured('efk-2d-sine', 'rbf-fd', { initial, boundary: undefined, h: 0.1, times: [0.02] }).picture;
  expect(fields.map(({ t }) => t)).toEqual([0, 0.02]);
  const rows = decoded(fields[0].raster);
  expect([rows[0][10], rows[10][0]].map(Math.round)).toEqual([1, 3]);
});

it('cuts a cube where the solution is largest', () => {
  const initial = { kind: 'formula', formula: 'exp(-4*(x^2 + y^2 + (z - 0.5)^2))' };
  const { fields } = pictured('rlw-3d-sine', 'rbf-fd', { initial, h: 0.25, times: [0] }).picture;
  expect(fields).toMatchObject([{ z: 0.5, raster: { high: 1 } }]);
});
