/** Reads an iterable in the background, so that answers can flow while it waits for input. */
export class ItemReader<Item> {
  ended = false;
  readonly #items: AsyncGenerator<Item, void>;
  readonly #onItem: (item: Item) => void;
  readonly #onPause: () => void;
  #reading = false;
  #failure?: { cause: unknown };

  constructor(items: Iterable<Item> | AsyncIterable<Item>, onItem: (item: Item) => void, onPause: () => void) {
    this.#items = (async function* () {
      yield* items;
    })();
    this.#onItem = onItem;
    this.#onPause = onPause;
  }

  readWhile(hasRoom: () => boolean): void {
    if (!this.#reading && !this.ended && hasRoom()) void this.#read(hasRoom);
  }

  throwIfBroken(): void {
    if (this.#failure) throw this.#failure.cause;
  }

  /** Does not wait: a read from a terminal or a pipe may never return. */
  close(): void {
    this.ended = true;
    this.#items.return().catch(() => {});
  }

  async #read(hasRoom: () => boolean): Promise<void> {
    this.#reading = true;
    try {
      while (!this.ended && hasRoom()) {
        const next = await this.#items.next();
        if (next.done) this.ended = true;
        else if (!this.ended) this.#onItem(next.value);
      }
    } catch (cause) {
      if (!this.ended) this.#failure = { cause };
      this.ended = true;
    }
    this.#reading = false;
    this.#onPause();
  }
}
