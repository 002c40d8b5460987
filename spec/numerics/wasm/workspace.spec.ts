import { describe, expect, it } from 'vitest';
import { store } from '../../../src/numerics/loops/pass.js';
import { at, plus } from '../../../src/numerics/loops/sequence.js';
import { Workspace } from '../../../src/numerics/wasm/workspace.js';

describe('a workspace', () => {
  it('offers its arena only for its own arrays', () => {
    const workspace = new Workspace(10);
    const own = at(workspace.zeros(10));
    expect(workspace.arenaOf([own])).toBeDefined();
    expect(workspace.arenaOf([own, at(new Float64Array(10))])).toBeUndefined();
    expect(workspace.arenaOf([at(new Workspace(10).zeros(10))])).toBeUndefined();
  });

  it('hands out an ordinary array where one does not fit, and still loops over it', () => {
    const workspace = new Workspace(10);
    const array = workspace.zeros(1e5);
    workspace.loop(1e5, store(at(array), plus(at(array), 2)))();
    expect([array.buffer.byteLength, array.at(-1)]).toEqual([8e5, 2]);
  });
});
