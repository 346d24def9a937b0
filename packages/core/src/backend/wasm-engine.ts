import type { Engine } from '../engine/engine.js';
import { wasmBinary } from './wasm-binary.js';
import { WasmHost } from './wasm-host.js';

/** An instance never gives memory back, so one that has grown past this is left to the garbage collector. */
const MOST_KEPT_BYTES = 2 ** 28;

/** The module's exports for each kind of object that keeps state. */
const PLANNER = {
  noun: 'planner',
  names: 'methodName',
  open: 'openPlanner',
  call: 'callMethod',
  close: 'closePlanner',
} as const;
const MASTERS = {
  noun: 'cluster',
  names: 'mastersMethodName',
  open: 'openMasters',
  call: 'callMastersMethod',
  close: 'closeMasters',
} as const;
type Kind = typeof PLANNER | typeof MASTERS;

/** Each kind's methods are added from the module's table. */
class WasmObject {
  private address: number;
  private isBusy = false;

  constructor(
    private readonly host: WasmHost,
    private readonly kind: Kind,
    subject: unknown,
    private readonly shouldStop: () => boolean,
  ) {
    if (typeof shouldStop !== 'function') throw new TypeError('shouldStop: expected a function');
    this.address = host.call([subject], shouldStop, (exports) => exports[kind.open]());
  }

  call(method: number, given: unknown[]): unknown {
    this.requireIdle();
    this.isBusy = true;
    try {
      return given[this.host.call(given, this.shouldStop, (exports) => exports[this.kind.call](this.address, method))];
    } finally {
      this.isBusy = false;
    }
  }

  close(): void {
    this.requireIdle();
    this.host.exports[this.kind.close](this.address);
    this.address = 0;
  }

  /** A getter or `shouldStop` can run JavaScript in the middle of a call, and that must not reach the kernels. */
  private requireIdle(): void {
    if (this.isBusy || !this.address) throw new Error(`the ${this.kind.noun} is ${this.isBusy ? 'busy' : 'closed'}`);
  }
}

function engineOf(module: WebAssembly.Module): Engine {
  let host = new WasmHost(module);
  const soundHost = (): WasmHost => {
    if (host.hasLeaked || host.exports.memory.buffer.byteLength > MOST_KEPT_BYTES) host = new WasmHost(module);
    return host;
  };
  const functions = host.names(host.exports.functionName).map((name, at) => {
    const kernel = (...given: unknown[]): unknown =>
      given[soundHost().call(given, undefined, (exports) => exports.callFunction(at))];
    return [name, kernel];
  });
  const opener = <Opened>(kind: Kind): ((subject: unknown, shouldStop: () => boolean) => Opened) => {
    class OfKind extends WasmObject {}
    const methods = host.names(host.exports[kind.names]).map((name, at) => {
      function method(this: WasmObject, ...given: unknown[]): unknown {
        return this.call(at, given);
      }
      return [name, method];
    });
    Object.assign(OfKind.prototype, Object.fromEntries(methods));
    return (subject, shouldStop) => new OfKind(soundHost(), kind, subject, shouldStop) as Opened;
  };
  return {
    ...Object.fromEntries(functions),
    name: 'wasm',
    openPlanner: opener(PLANNER),
    openMasters: opener(MASTERS),
  } satisfies Pick<Engine, 'name' | 'openPlanner' | 'openMasters'>;
}

/** The WebAssembly engine, or the reason that there is none. */
export async function loadWasm(): Promise<{ engine: Engine } | { reason: string }> {
  const binary = wasmBinary();
  if (!binary) return { reason: 'this copy was built without clang for WebAssembly' };
  try {
    return { engine: engineOf(await WebAssembly.compile(binary)) };
  } catch (error) {
    return { reason: `it did not load: ${(error as Error).message}` };
  }
}
