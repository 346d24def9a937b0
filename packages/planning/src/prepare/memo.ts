/** Keeps one value for each item, for as long as what it was made from stays the same. */
export class Memo<Value> {
  private readonly kept: { basis: unknown[]; value: Value }[] = [];

  /** The members of `basis` are compared by identity. */
  at(index: number, basis: unknown[], make: () => Value): Value {
    const known = this.kept[index];
    if (known?.basis.every((member, at) => member === basis[at])) return known.value;
    this.kept[index] = { basis, value: make() };
    return this.kept[index].value;
  }
}
