export const MAX_PERIODS = 10_000;
export const MAX_NUMBER = 1e12;
