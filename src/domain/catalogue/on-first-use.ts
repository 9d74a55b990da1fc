/** A catalogue's schemas are built on first use: the CLI needs one or two, and starts many times a day. */
export function onFirstUse<Value>(make: () => Value): () => Value {
  let made: Value | undefined;
  return () => (made ??= make());
}
