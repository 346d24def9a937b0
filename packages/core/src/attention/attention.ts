import type { Diagnostic } from '../diagnostics/diagnostic.js';
import type { Instance } from '../model/instance.js';
import { ordersOf } from '../model/orders.js';
import { problemOfPlan } from '../model/problem.js';
import type { PlanResult, Violation } from '../model/result.js';
import { unmetDemand } from '../model/risk.js';
import { itemWarnings } from '../model/warnings.js';
import { byUrgency, type Exception } from './exception.js';
import { isUnfinished } from './open-gaps.js';
import { type ReviewedPlan, stockExceptions } from './stock-exceptions.js';
import { counted, figure, periodName } from './words.js';

/** A result, or a user's plan with its evaluation. */
type Answer =
  | (ReviewedPlan & {
      stopReason?: PlanResult['stopReason'];
      gap?: number;
      warnings?: readonly string[];
      violations?: readonly Violation[];
      diagnostics?: readonly Diagnostic[];
    })
  | { status: 'infeasible' | 'error'; message: string };

/** Warnings that the stock's exceptions tell better, and one that is only about the search. */
const TOLD_ELSEWHERE = ['unmet-at-end', 'safety-stock-out-of-reach', 'already-over-stock-limit', 'loose-worst-case'];

/** The exceptions that say no more than a broken rule does. */
const RESTATED: Partial<Record<Exception['kind'], Violation['kind']>> = {
  'over-limit': 'maxStock',
  'under-safety-stock': 'minStock',
};

/** One for each rule, however many periods break it. */
function brokenRules(violations: readonly Violation[]): Exception[] {
  return [...new Set(violations.map(({ kind }) => kind))].map((rule) => {
    const [{ message, period, amount }, ...others] = violations.filter(({ kind }) => kind === rule);
    const more = others.length > 0 ? `; likewise in ${counted(others.length, 'more period')}` : '';
    return { kind: 'broken-rule', message: message + more, period, periods: others.length + 1, quantity: amount };
  });
}

function releaseNow(instance: Instance, production: readonly number[]): Exception[] {
  if (!(production[0] > 0)) return [];
  const [{ release, due, quantity, cost, isFirm }] = ordersOf(instance, production);
  const arrival = due === null ? 'after the horizon' : `in ${periodName(due)}`;
  const message = `release ${isFirm ? 'the firm lot of ' : ''}${figure(quantity)} now, due ${arrival}`;
  return [{ kind: 'release-now', message, period: release, quantity, cost }];
}

function unfinished(stopReason: PlanResult['stopReason'] | undefined): Exception {
  const cause = stopReason === 'cancelled' ? 'the search was interrupted' : 'the time ran out early in the search';
  return { kind: 'unfinished', message: `unfinished: ${cause}, so plan again before you release its orders` };
}

/** A result that an earlier release stored has no codes, so they are found again. */
function diagnosticsAgain(instance: Instance, production: readonly number[]): Diagnostic[] {
  const { problem, lots } = problemOfPlan(instance, production);
  return [...unmetDemand(problem, lots), ...itemWarnings(instance, problem)];
}

function warningExceptions(warnings: readonly string[], diagnostics: readonly Diagnostic[]): Exception[] {
  return warnings.flatMap((message) => {
    const { code, remedy } = diagnostics.find((diagnostic) => diagnostic.message === message) ?? {};
    if (code && TOLD_ELSEWHERE.includes(code)) return [];
    return { kind: code === 'firm-lot-breaks-rule' ? 'broken-rule' : 'warning', message, ...(remedy && { remedy }) };
  });
}

/** What a planner must act on in one item's plan, the most urgent first. An open gap is not among it: see `OpenGaps`. */
export function attentionOf(instance: Instance | undefined, answer: Answer): Exception[] {
  if ('message' in answer) return [{ kind: answer.status, message: answer.message }];
  if (!instance) return [];
  const { production, warnings = [], violations = [] } = answer;
  const { diagnostics = warnings.length > 0 ? diagnosticsAgain(instance, production) : [] } = answer;
  const isFinished = !isUnfinished(answer);
  return [
    ...brokenRules(violations),
    ...stockExceptions(instance, answer, isFinished && answer.stopReason !== undefined).filter(
      ({ kind }) => !violations.some((rule) => rule.kind === RESTATED[kind]),
    ),
    ...warningExceptions(warnings, diagnostics),
    ...(isFinished ? releaseNow(instance, production) : [unfinished(answer.stopReason)]),
  ].sort(byUrgency);
}
