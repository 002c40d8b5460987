// Loaded into every thread. The package falls back to JavaScript without a word, so only a call shows a kernel in use.
const { appendFileSync } = require('node:fs');
const { isMainThread } = require('node:worker_threads');

const { Instance } = WebAssembly;
const called = new Set();

function spied([name, kernel]) {
  const spy = (...args) => {
    const result = kernel(...args);
    if (!called.has(name)) appendFileSync(process.env.KERNEL_LOG, `${isMainThread ? 'main' : 'worker'} ${name}\n`);
    called.add(name);
    return result;
  };
  return [name, typeof kernel === 'function' ? spy : kernel];
}

WebAssembly.Instance = class {
  constructor(module, imports) {
    this.exports = Object.fromEntries(Object.entries(new Instance(module, imports).exports).map(spied));
  }
};
