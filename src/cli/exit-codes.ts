export const EXIT = { held: 0, failed: 1, badInput: 2, broke: 3 } as const;
