export { isFirstFormat, isProjectFile } from './contents.js';
export type * from './project.js';
export { readProject } from './read-project.js';
export { writeProject } from './write-project.js';
