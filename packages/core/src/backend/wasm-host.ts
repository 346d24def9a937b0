// JavaScript as the WebAssembly kernels see it: the other half of native/src/host/wasm.cpp.

type Address = number;
/** A place in the list of the present call's values. */
type Handle = number;
type Numbers = Float64Array | Int32Array;

export interface Exports {
  memory: WebAssembly.Memory;
  _initialize(): void;
  mostArguments(): number;
  functionName(at: number): Address;
  methodName(at: number): Address;
  callFunction(at: number): Handle;
  openPlanner(): Address;
  callMethod(planner: Address, at: number): Handle;
  closePlanner(planner: Address): void;
  mastersMethodName(at: number): Address;
  openMasters(): Address;
  callMastersMethod(masters: Address, at: number): Handle;
  closeMasters(masters: Address): void;
}

/** As `Kind` in native/src/host/host.h. */
const [UNDEFINED, NULL, BOOLEAN, NUMBER, STRING, OBJECT, FLOAT64_ARRAY, INT32_ARRAY, OTHER] = Array(9).keys();
const NOT_IMPLEMENTED = 52;

function kindOf(value: unknown): number {
  if (typeof value === 'number') return NUMBER;
  if (value instanceof Float64Array) return FLOAT64_ARRAY;
  if (value instanceof Int32Array) return INT32_ARRAY;
  if (value === undefined) return UNDEFINED;
  if (value === null) return NULL;
  if (typeof value === 'object' || typeof value === 'function') return OBJECT;
  if (typeof value === 'boolean') return BOOLEAN;
  return typeof value === 'string' ? STRING : OTHER;
}

/** One instance of the module, with its own memory. */
export class WasmHost {
  readonly exports: Exports;
  /** An error passes through C++ without unwinding it, which leaks memory and stack. */
  hasLeaked = false;
  private readonly mostArguments: number;
  private readonly literals = new Map<Address, string>();
  private values: unknown[] = [];
  private shouldStop: (() => boolean) | undefined;
  private doubles = new Float64Array(0);
  private integers = new Int32Array(0);

  constructor(module: WebAssembly.Module) {
    // The C library imports these for its messages, which the kernels never print.
    const system = new Proxy({}, { get: () => () => NOT_IMPLEMENTED });
    const instance = new WebAssembly.Instance(module, { host: this.imports(), wasi_snapshot_preview1: system });
    this.exports = instance.exports as unknown as Exports;
    this.exports._initialize();
    this.mostArguments = this.exports.mostArguments();
  }

  /** The names in one of the module's tables. */
  names(nameAt: (at: number) => Address): string[] {
    const names: string[] = [];
    for (let name = nameAt(0); name; name = nameAt(names.length)) names.push(this.text(name));
    return names;
  }

  /** Runs an export on `given`, which then also holds the values that it made. Calls may nest, through `shouldStop`. */
  call(given: unknown[], shouldStop: (() => boolean) | undefined, run: (exports: Exports) => number): number {
    const { values, shouldStop: outer } = this;
    while (given.length < this.mostArguments) given.push(undefined);
    this.values = given;
    this.shouldStop = shouldStop;
    try {
      return run(this.exports);
    } catch (error) {
      this.hasLeaked = true;
      throw error;
    } finally {
      this.values = values;
      this.shouldStop = outer;
    }
  }

  private text(start: Address): string {
    const bytes = new Uint8Array(this.exports.memory.buffer, start);
    return new TextDecoder().decode(bytes.subarray(0, bytes.indexOf(0)));
  }

  private literal(start: Address): string {
    if (!this.literals.has(start)) this.literals.set(start, this.text(start));
    return this.literals.get(start) as string;
  }

  /** Growing the memory empties every view of it. */
  private heapFor(kind: number): Numbers {
    if (this.doubles.length === 0) {
      this.doubles = new Float64Array(this.exports.memory.buffer);
      this.integers = new Int32Array(this.exports.memory.buffer);
    }
    return kind === FLOAT64_ARRAY ? this.doubles : this.integers;
  }

  private make(kind: number, number: number, from: Address): unknown {
    if (kind === NUMBER) return number;
    if (kind === BOOLEAN) return number !== 0;
    if (kind === OBJECT) return {};
    if (kind === UNDEFINED) return undefined;
    const heap = this.heapFor(kind);
    const start = from / heap.BYTES_PER_ELEMENT;
    return heap.slice(start, start + number);
  }

  private imports(): WebAssembly.ModuleImports {
    const object = (handle: Handle) => this.values[handle] as Record<string, unknown>;
    const array = (handle: Handle) => this.values[handle] as Numbers;
    const keep = (value: unknown): Handle => this.values.push(value) - 1;
    return {
      kindOf: (value: Handle) => kindOf(this.values[value]),
      numberOf: (value: Handle) => Number(this.values[value]),
      property: (of: Handle, key: Address) => keep(object(of)[this.literal(key)]),
      lengthOf: (of: Handle) => array(of).length,
      copyFrom: (of: Handle, to: Address) => {
        const heap = this.heapFor(kindOf(array(of)));
        heap.set(array(of), to / heap.BYTES_PER_ELEMENT);
      },
      copyInto: (of: Handle, from: Address, count: number) => {
        const heap = this.heapFor(kindOf(array(of)));
        const start = from / heap.BYTES_PER_ELEMENT;
        array(of).set(heap.subarray(start, start + count));
      },
      make: (kind: number, number: number, from: Address) => keep(this.make(kind, number, from)),
      setProperty: (of: Handle, key: Address, value: Handle) => {
        object(of)[this.literal(key)] = this.values[value];
      },
      throwTypeError: (message: Address) => {
        throw new TypeError(this.text(message));
      },
      throwOutOfMemory: () => {
        throw new RangeError('the WebAssembly engine has run out of memory; the native engine can use more');
      },
      shouldStop: () => (this.shouldStop?.() ? 1 : 0),
    };
  }
}
