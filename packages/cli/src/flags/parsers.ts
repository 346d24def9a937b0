import { UnexpectedValue, parsers as values } from '@lotwise/planning/options';
import { InvalidArgumentError } from 'commander';

type Parser<Value> = (text: string) => Value;

/** A parser whose refusal Commander shows with the flag's name. */
export function forFlag<Value>(
  parse: (text: string, before: never) => Value,
): (text: string, before?: unknown) => Value {
  return (text, before) => {
    try {
      return parse(text, before as never);
    } catch (error) {
      throw error instanceof UnexpectedValue ? new InvalidArgumentError(`Expected ${error.message}.`) : error;
    }
  };
}

export const amount: Parser<number> = forFlag(values.amount);
export const share: Parser<number> = forFlag(values.share);
export const amountOrPercentage: Parser<number | `${number}%`> = forFlag(values.amountOrPercentage);
export const wholeNumber = (least: number, most?: number): Parser<number> => forFlag(values.wholeNumber(least, most));
export const oneOf = <Word extends string>(words: readonly Word[]): Parser<Word> => forFlag(values.oneOf(words));

/** Values separated by commas. */
export function listOf<Value>(parse: Parser<Value>): Parser<Value[]> {
  return (text) => text.split(',').map(parse);
}

/** Gathers the values of a flag that may be given several times. */
export function repeated(text: string, earlier: string[] = []): string[] {
  return [...earlier, text];
}
