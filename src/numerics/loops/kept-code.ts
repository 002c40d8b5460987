const MOST_KEPT = 512;

/**
 * Compiles each source once, so that later runs find it optimised. The key is the whole source, and compiled code holds
 * no data: weights, sizes and addresses are given to it at each call. `isHot` may change how
 * soon the code is fast, but not what it does.
 */
export function keptCode<Code>(compile: (source: string, isHot?: boolean) => Code): typeof compile {
  const kept = new Map<string, Code>();
  return (source, isHot) => {
    const code = kept.get(source) ?? compile(source, isHot);
    if (kept.size >= MOST_KEPT) kept.clear();
    kept.set(source, code);
    return code;
  };
}
