export {
  OPTIONS,
  type OptionGroup,
  type OptionSpec,
  type Options,
  optionCalled,
  optionsFor,
  optionsIn,
} from './options.js';
export { choicesOf, mappingOf } from './request.js';
export * as parsers from './values.js';
export { UnexpectedValue } from './values.js';
export { adviceOf, type Spelling, wordDiagnostic, wordIssues } from './wording.js';
