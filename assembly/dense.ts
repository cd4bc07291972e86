// Gaussian elimination with row pivoting.

/**
 * Solves A x = b. Each of the `size` rows holds those of A and then b, in an even number of doubles, `stride`.
 * The rows are overwritten.
 */
export function solveDense(solution: usize, rows: usize, size: i32, stride: i32): void {
  const rowBytes = <usize>stride * 8;
  const right = <usize>size * 8;
  const end = rows + <usize>size * rowBytes;
  for (let top = rows, column: usize = 0; top < end; top += rowBytes, column += 8) {
    let best = top;
    for (let row = top + rowBytes; row < end; row += rowBytes)
      if (abs(load<f64>(row + column)) > abs(load<f64>(best + column))) best = row;
    // The pairs start at an even column. The one that this may add is not read again.
    const first = column & ~15;
    for (let at = first; at < rowBytes; at += 16) {
      const pair = v128.load(best + at);
      v128.store(best + at, v128.load(top + at));
      v128.store(top + at, pair);
    }
    for (let row = top + rowBytes; row < end; row += rowBytes) {
      const factor = f64x2.splat(load<f64>(row + column) / load<f64>(top + column));
      for (let at = first; at < rowBytes; at += 16)
        v128.store(row + at, f64x2.sub(v128.load(row + at), f64x2.mul(factor, v128.load(top + at))));
    }
  }
  for (let row = end, column = right; column > 0; ) {
    row -= rowBytes;
    column -= 8;
    let sum = load<f64>(row + right);
    for (let at = column + 8; at < right; at += 8) sum -= load<f64>(row + at) * load<f64>(solution + at);
    store<f64>(solution + column, sum / load<f64>(row + column));
  }
}
