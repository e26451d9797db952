/** Makes a value at its first use. A pattern with Unicode classes takes about a millisecond to make. */
export function once<Value>(make: () => Value): () => Value {
  let value: Value | undefined;
  return () => {
    value ??= make();
    return value;
  };
}
