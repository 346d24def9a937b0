/** The inverse of a square matrix that grows and shrinks by a row and a column. Zeros cost little. */
export class Inverse {
  size = 0;
  /** `entries[row · stride + column]`: how the column's variable moves with the row's right-hand side. */
  private entries = new Float64Array(32 * 32);
  private stride = 32;
  private image = new Float64Array(32);
  private readonly used: number[] = [];
  /** Multiplications since it was last read. */
  work = 0;

  at(row: number, column: number): number {
    return this.entries[row * this.stride + column];
  }

  /** Solves matrix · result = `values`. The result holds until the next call. */
  solve(values: ArrayLike<number>): Float64Array {
    const { entries, stride, size, image } = this;
    image.fill(0, 0, size);
    for (let row = 0; row < size; row++) {
      const value = values[row];
      if (value === 0) continue;
      for (let column = 0, at = row * stride; column < size; column++) image[column] += value * entries[at++];
      this.work += size;
    }
    return image;
  }

  /** Adds a row with these values in the present columns, and a column that is −1 in that row alone. */
  grow(values: ArrayLike<number>): void {
    if (this.size === this.stride) this.enlarge();
    const { entries, stride, size, used } = this;
    let count = 0;
    for (let column = 0; column < size; column++) if (values[column] !== 0) used[count++] = column;
    for (let row = 0; row < size; row++) {
      let sum = 0;
      for (let i = 0; i < count; i++) sum += values[used[i]] * entries[row * stride + used[i]];
      entries[row * stride + size] = sum;
    }
    entries.fill(0, size * stride, size * stride + size);
    entries[size * stride + size] = -1;
    this.work += size * count;
    this.size++;
  }

  replaceColumn(column: number, values: ArrayLike<number>): void {
    const image = this.solve(values);
    const { entries, stride, size } = this;
    const pivot = image[column];
    for (let row = 0; row < size; row++) {
      const factor = entries[row * stride + column] / pivot;
      if (factor === 0) continue;
      for (let other = 0, at = row * stride; other < size; other++) entries[at++] -= factor * image[other];
      entries[row * stride + column] = factor;
      this.work += size;
    }
  }

  /** Removes a row, and a column that is 0 in all other rows. The last of each takes its place. */
  shrink(row: number, column: number): void {
    const { entries, stride } = this;
    const last = --this.size;
    entries.copyWithin(row * stride, last * stride, last * stride + last + 1);
    for (let other = 0; other < last; other++) entries[other * stride + column] = entries[other * stride + last];
  }

  private enlarge(): void {
    const { entries, stride } = this;
    this.stride = 2 * stride;
    this.entries = new Float64Array(this.stride * this.stride);
    this.image = new Float64Array(this.stride);
    for (let row = 0; row < stride; row++) {
      this.entries.set(entries.subarray(row * stride, (row + 1) * stride), row * this.stride);
    }
  }
}
