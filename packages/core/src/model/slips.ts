import { type Diagnostic, warning, warningsOf } from '../diagnostics/diagnostic.js';
import type { FieldValues } from './fields.js';
import { quantity } from './wording.js';

/** A share from this size up was more likely meant as a percentage. */
const UNLIKELY_SHARE = 2;

function budgetSlip({ budget, deviation, forecastError }: FieldValues): Diagnostic | undefined {
  if (typeof budget !== 'number' || budget <= 0 || budget > 100) return undefined;
  const isBesideShares = forecastError !== undefined || typeof deviation === 'string';
  const looksLikePercentage = isBesideShares || (deviation === undefined && budget >= 10);
  if (budget >= 1 && !looksLikePercentage) return undefined;
  const meant = `${quantity(budget <= 1 ? 100 * budget : budget)}%`;
  return warning(
    'budget-in-units',
    `a budget of ${budget} is in units; for ${meant} of the deviations, write ${meant}`,
  );
}

function errorSlip({ forecastError: error }: FieldValues): Diagnostic | undefined {
  if (typeof error !== 'number' || error < UNLIKELY_SHARE) return undefined;
  const means = `a forecast error of ${error} means ${(100 * error).toLocaleString('en')}%`;
  return warning('error-as-share', `${means}; for ${error}%, write ${error}%`);
}

/** Values that are valid but probably not what was meant, each with what probably was. */
export function slipWarnings(values: FieldValues): Diagnostic[] {
  return [errorSlip(values), budgetSlip(values)].filter((slip) => slip !== undefined);
}

/** The same, as text. */
export function slipsOf(values: FieldValues): string[] {
  return warningsOf(slipWarnings(values));
}
