export type VectorPath = 'plain' | 'avx2' | 'avx512';

/** The addon also holds the kernels. They belong to the `@lotwise/core` of the same version, and are not public. */
export interface Addon {
  /** The instructions that this thread uses: at first the widest that the processor has. */
  vectorPath(): VectorPath;
  /** Switches this thread to `path`. Returns false, and changes nothing, where the processor lacks it. */
  useVectorPath(path: VectorPath): boolean;
}

/** Returns the addon, or the reason that it cannot be loaded. Never throws. */
export function loadAddon(): { addon: Addon; reason?: undefined } | { addon?: undefined; reason: string };
