import { defineConfig } from 'vitest/config';
import quick from './vitest.config.js';

// The specs that need more than Node (a browser, Python, a C compiler) or take long.
export default defineConfig({ test: { ...quick.test, include: ['spec/slow/**/*.spec.ts'], exclude: [] } });
