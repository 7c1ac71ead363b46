/** Where each row begins, if the rows are laid end to end. One more entry marks the end of the last. */
export function offsetsOf(rows: readonly (readonly unknown[])[]): Int32Array {
  const offsets = new Int32Array(rows.length + 1);
  for (const [index, row] of rows.entries()) offsets[index + 1] = offsets[index]! + row.length;
  return offsets;
}
