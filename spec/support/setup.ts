import fc from 'fast-check';

// A fixed seed keeps CI repeatable; set WAVECHECK_SEED to explore other cases.
fc.configureGlobal({ seed: Number(process.env.WAVECHECK_SEED ?? 1966) });

// No spec reads or fills the user's own cache.
process.env.WAVECHECK_CACHE = 'off';
