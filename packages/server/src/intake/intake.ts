import { InputError } from '@lotwise/core';
import { startPiscina } from '../pool/piscina.js';
import type { Body, BodyName } from './bodies.js';
import { type RawBody, type Reading, readBody } from './read-body.js';

/** Up to this size a body is read in about a millisecond. */
const SMALL_BYTES = 32 * 1024;

/** Parses and checks request bodies: large ones in a thread of their own, to keep the event loop free. */
export class Intake {
  readonly #thread = startPiscina<RawBody, Reading>(1);

  async read<Name extends BodyName>(name: Name, bytes: Uint8Array = new Uint8Array()): Promise<Body<Name>> {
    const reading =
      bytes.length <= SMALL_BYTES
        ? readBody({ name, bytes })
        : ((await this.#thread.run({ name, bytes }, { name: 'readBody' })) as Reading<Name>);
    if ('issues' in reading) throw new InputError(reading.issues);
    return reading.body;
  }

  close(): Promise<void> {
    return this.#thread.destroy();
  }
}
