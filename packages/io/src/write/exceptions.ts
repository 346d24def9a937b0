import { attentionOf, type Exception } from '@lotwise/core';
import { figure, periodName } from '@lotwise/core/internal';
import { ordersOfOutcome, type PlannedOrder } from './orders.js';
import { type Outcome, planOf } from './outcome.js';
import type { PlantOutcome } from './plant-outcome.js';

function ofPlan({ instance, result, given, shared, sweep, policy }: Outcome): Exception[] {
  if (given) return attentionOf(instance, { ...given.evaluation, production: given.production });
  // A policy's gap is no search's, so it cannot show that the plan is unfinished.
  if (policy && result) return attentionOf(instance, planOf(result) ? { ...result, gap: 0 } : result);
  // The plans of a plant that does not fit are not to be acted on.
  const fitting = shared?.status === 'overloaded' ? undefined : shared?.plan;
  const inPlant = fitting && { ...fitting, stopReason: shared?.stopReason, gap: shared?.gap };
  const answer = result ?? inPlant ?? sweep?.find((point) => 'message' in point);
  return answer ? attentionOf(instance, answer) : [];
}

function releaseNow({ release, due, quantity, cost, isFirm, route, supplier }: PlannedOrder): Exception {
  const where = supplier ? ` from ${supplier}` : route?.name ? ` on ${route.name}` : '';
  const arrival = due === null ? 'after the horizon' : `in ${periodName(due)}`;
  const message = `release ${isFirm ? 'the firm lot of ' : ''}${figure(quantity)} now${where}, due ${arrival}`;
  return { kind: 'release-now', message, period: release, quantity, cost };
}

const isRelease = ({ kind }: Exception): boolean => kind === 'release-now';

/** What needs attention in the user's own plan if there is one, and else in the robust plan. */
export function exceptionsOf(outcome: Outcome): Exception[] {
  const { inPlant, instance } = outcome;
  const found = ofPlan(outcome);
  // A supplier or a family has no stock and no orders of its own, but a user's plan can break its least order value.
  if (inPlant?.role) return found.filter(({ kind }) => kind === 'broken-rule');
  if (!(inPlant || instance?.details?.supplier) || !found.some(isRelease)) return found;
  const now = ordersOfOutcome(outcome).filter(({ releaseIndex }) => releaseIndex === 0);
  return [...found.filter((exception) => !isRelease(exception)), ...now.map(releaseNow)];
}

/** What needs attention in a plant as a whole: why it has no plan, its overloads and its warnings. */
export function plantExceptionsOf({ result, given }: PlantOutcome): Exception[] {
  const failure = result && 'message' in result ? result : undefined;
  const overloads =
    given?.evaluation.overloads ?? failure?.overloads.filter(({ message }) => !failure.message.includes(message)) ?? [];
  return [
    ...(failure ? [{ kind: 'infeasible' as const, message: failure.message }] : []),
    ...overloads.map(
      ({ message, periods, amount }): Exception => ({
        kind: 'overload',
        message,
        period: periods[0],
        periods: periods.length,
        quantity: amount,
      }),
    ),
    ...(result?.warnings ?? []).map((message): Exception => {
      const remedy = result?.diagnostics?.find((told) => told.message === message)?.remedy;
      return { kind: 'warning', message, ...(remedy && { remedy }) };
    }),
  ];
}
