/** The threads that one plant may use, the one that leads its search included. */
export interface PlantThreads {
  count: number;
  release(): void;
}

let plantsInHand = 0;

/** Plants that are solved at the same time split the cores. */
export function reservePlantThreads(poolSize: number): PlantThreads {
  return { count: Math.ceil(poolSize / ++plantsInHand), release: () => void plantsInHand-- };
}
