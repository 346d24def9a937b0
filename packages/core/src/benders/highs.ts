import type { Highs } from 'highs';

interface HighsLocation {
  /** The URL of HiGHS's WebAssembly file, as the bundler gives it for `highs/runtime`. */
  locateFile(file: string): string;
}

let location: HighsLocation | undefined;
let loaded: Promise<Highs> | undefined;

/** Tells a browser where to fetch HiGHS. Call it before the first solve; Node needs no call. */
export function configureHighs({ locateFile }: HighsLocation): void {
  location = { locateFile };
}

/** Loads HiGHS once. A failed load is tried again on the next call. */
export function loadHighs(): Promise<Highs> {
  const silence = () => {};
  loaded ??= import('highs')
    .then(({ default: load }) => load({ ...location, print: silence, printErr: silence }))
    .catch((error) => {
      loaded = undefined;
      throw error;
    });
  return loaded;
}
