/** Makes the value for each key once. It forgets them all when it holds `most`. Callers must not change a value. */
export function memo<Value>(most: number): (key: string, make: () => Value) => Value {
  const kept = new Map<string, Value>();
  return (key, make) => {
    let value = kept.get(key);
    if (value !== undefined) return value;
    value = make();
    if (kept.size >= most) kept.clear();
    kept.set(key, value);
    return value;
  };
}
