import { randomBytes } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { deflateSync, gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { zipSync } from 'fflate';
import { expect, it } from 'vitest';
import { checkSnapshots } from '../../src/check/check.js';
import { loadCase } from '../../src/equations/case-file.js';
import { parseSnapshots } from '../../src/snapshots/read.js';
import { InputError } from '../../src/support/errors.js';
import { damaged } from '../support/damage.js';
import { scratchFile } from '../support/files.js';

const FOLDER = 'spec/snapshots/saved';
const CASE = loadCase(`${FOLDER}/case.json`);
const SAVED = readdirSync(FOLDER).filter((name) => !/^(?:make|case|refused)/.test(name));
const bytesOf = (name) => readFileSync(`${FOLDER}/${name}`);
const check = (name, options) => checkSnapshots(`${FOLDER}/${name}`, CASE, options);

/** How far make.py put each file from the exact wave, on the node nearest to its crest. */
const errorAt = (t) => {
  const nodes = Array.from({ length: 48 }, (_, i) => -30 + 1.25 * i);
  return (t / 1000) * Math.max(...nodes.map((x) => 0.75 / Math.cosh(Math.sqrt(0.05) * (x + 2 - 1.25 * t)) ** 2));
};

it.each(SAVED)('finds the computed wave in %s', (name) => {
  const { samples, grid, passed } = check(name);
  expect([samples.map(({ t }) => t), grid.nodes, passed]).toEqual([[0, 1.5, 3], 48, true]);
  for (const { t, Linf } of samples) expect(Linf).toBeCloseTo(errorAt(t), name.startsWith('single') ? 6 : 10);
});

it('says how a workspace was read, and reads the variable that is named', () => {
  const { read, notices } = check('octave-workspace.mat');
  expect([read.format, read.layout]).toEqual(['MAT', 'u from "uu" (48 × 3), x from "x", t from "t"']);
  expect(notices.join()).toContain('not read: "k", "u", "u0", "v"');
  expect(check('octave-workspace.mat', { variables: { u: 'u' } }).samples.map(({ t }) => t)).toEqual([3]);
  expect(check('scipy-struct.mat', { variables: { u: 'run.U', x: 'x' } }).passed).toBe(true);
  expect(() => check('scipy-v5.mat', { variables: { u: 'w' } })).toThrow('no variable "w"; it has "x", "t", "u"');
  expect(() => check('octave-workspace.mat', { variables: { u: 'v' } })).toThrow(/complex.*Fourier/);
});

it.each([
  ['refused-huge.h5', /over 100,000,000 numbers/],
  ['refused-lzf.h5', /u is compressed with lzf/],
])('refuses %s', (name, message) => {
  expect(() => check(name)).toThrow(message);
});

it.each([
  'scipy-v5.mat',
  'scipy-struct.mat',
  'positional.npz',
  'scipy-classic.nc',
  'h5py-gzip.h5',
  'tecplot-block.dat',
])('refuses %s when it is cut short', (name) => {
  expect(() => checkSnapshots(scratchFile(name, bytesOf(name).subarray(0, -100)), CASE)).toThrow(/cut short|announced/);
});

it('refuses by the size that a file claims, before it unpacks it', () => {
  const tag = (type, size) => Buffer.from(Uint32Array.of(type, size).buffer);
  const packed = deflateSync(tag(14, 2e9));
  const mat = Buffer.concat([bytesOf('scipy-v5.mat').subarray(0, 128), tag(15, packed.length), packed]);
  const npz = Buffer.from(zipSync({ 'u.npy': randomBytes(1e6) }, { level: 1 }));
  npz.writeUInt32LE(9e8, npz.lastIndexOf('PK\x01\x02') + 24);
  const gzip = gzipSync('1 2');
  gzip.writeUInt32LE(2e9, gzip.length - 4);
  const range = '# name: x\n# type: double_range\n# base, limit, increment\n0 1e12 1\n';
  const zone = 'VARIABLES = x u\nZONE I=9\n999999999*0.0\n';
  for (const bytes of [mat, npz, gzip, Buffer.from(range), Buffer.from(zone)]) {
    expect(() => parseSnapshots(bytes, 'bomb', CASE)).toThrow(/which is the limit/);
  }
});

it('gives snapshots or an InputError for a damaged container', () => {
  const samples = SAVED.filter((name) => !/h5|netcdf-4/.test(name)).map(bytesOf);
  const property = fc.property(damaged(samples), (bytes) => {
    try {
      return parseSnapshots(Buffer.from(bytes), 'u', CASE).snapshots.every(({ x, u }) => x.length === u.length);
    } catch (error) {
      if (error instanceof InputError) return true;
      throw error;
    }
  });
  fc.assert(property, { seed: 6, numRuns: 400 });
});
