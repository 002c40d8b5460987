const MOST_KEPT = 512;

/**
 * Compiles each source once, so that later runs find it optimised. The key is the whole source, and compiled code holds
 * no data: weights, sizes and addresses are given to it at each call.
 */
export function keptCode<Code>(compile: (source: string) => Code): (source: string) => Code {
  const kept = new Map<string, Code>();
  return (source) => {
    const code = kept.get(source) ?? compile(source);
    if (kept.size >= MOST_KEPT) kept.clear();
    kept.set(source, code);
    return code;
  };
}
