/** Some item is infeasible or faulty, and the rest were solved. */
export const SOME_ITEMS_FAILED = 1;
/** The call or the file is unusable. */
export const UNUSABLE = 2;
