import { expect, it } from 'vitest';
import { wavecheck } from '../support/command.js';

it.each([
  ['schemes', 'conservative-fd'],
  ['papers', 'alrzqi-fourier'],
  ['cases', 'mrlw-wave'],
  ['departures', 'nodes'],
])('lists the %s', (what, id) => {
  expect(wavecheck(['list', what, '--json']).json()[what]).toContainEqual(expect.objectContaining({ id }));
  expect(wavecheck(['list', what]).stdout).toContain(id);
});

it('colours on request, unless NO_COLOR is set', () => {
  const coloured = (env) => wavecheck(['list', 'cases'], { env }).stdout.includes('\u001b[');
  expect([coloured({ FORCE_COLOR: '1' }), coloured({ FORCE_COLOR: '1', NO_COLOR: '1' })]).toEqual([true, false]);
});

it.each(['audit', 'run', 'list'])('has help for %s', (command) => {
  expect(wavecheck([command, '--help'])).toMatchObject({ status: 0, stdout: expect.stringContaining('--json') });
});
