/**
 * Solves (A + diag(ridge))·x = b by Cholesky's method. `normal` holds the rows of the symmetric A, of which only the
 * lower triangle is read, and then b. A column that adds nothing to those before it gets 0.
 */
export function solveRidge(normal: ArrayLike<number>, ridge: readonly number[]): number[] {
  const size = ridge.length;
  const lower = new Array<number>(size * size).fill(0);
  const x = new Array<number>(size).fill(0);
  for (let row = 0; row < size; row++) {
    let [diagonal, right] = [normal[row * size + row] + ridge[row], normal[size * size + row]];
    const least = 1e-12 * diagonal;
    for (let column = 0; column < row; column++) {
      let entry = normal[row * size + column];
      for (let k = 0; k < column; k++) entry -= lower[row * size + k] * lower[column * size + k];
      entry /= lower[column * size + column];
      lower[row * size + column] = entry;
      diagonal -= entry * entry;
      right -= entry * x[column];
    }
    lower[row * size + row] = diagonal > least ? Math.sqrt(diagonal) : Infinity;
    x[row] = right / lower[row * size + row];
  }
  for (let row = size - 1; row >= 0; row--) {
    for (let later = row + 1; later < size; later++) x[row] -= lower[later * size + row] * x[later];
    x[row] /= lower[row * size + row];
  }
  return x;
}

/** Adds one weighted observation to the sums that `solveRidge` reads, which start at `at`. */
export function addObservation(normal: Float64Array, at: number, x: Float64Array, y: number, weight: number): void {
  const size = x.length;
  for (let row = 0; row < size; row++) {
    const weighted = weight * x[row];
    if (weighted === 0) continue;
    const first = at + row * size;
    for (let column = 0; column <= row; column++) normal[first + column] += weighted * x[column];
    normal[at + size * size + row] += weighted * y;
  }
}

/** Over the observations in `normal`, the weighted sums of a prediction times its target, and times itself. */
export function productsOf(normal: ArrayLike<number>, weights: readonly number[]) {
  const size = weights.length;
  let [withTarget, withItself] = [0, 0];
  for (let row = 0; row < size; row++) {
    withTarget += weights[row] * normal[size * size + row];
    for (let column = 0; column <= row; column++) {
      withItself += (column < row ? 2 : 1) * weights[row] * weights[column] * normal[row * size + column];
    }
  }
  return { withTarget, withItself };
}
