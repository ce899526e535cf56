import { dateText, daysIn } from '../data/calendar.js';
import type { Check } from '../model/check.js';
import { createNode } from '../model/create-node.js';
import type { NodeType } from '../model/node-type.js';
import type { TypeFactory } from '../model/options.js';
import { range } from '../rules/range.js';
import { compound } from './compound.js';
import { isDayText } from './date.js';
import { integer, integerType } from './integer.js';

interface Parts {
  year: number;
  month: number;
  day: number;
}

const MONTHS = 'january february march april may june july august september october november december';

/** An integer that may be typed as the name of a month, in the call's language or in English. */
const monthType: NodeType = {
  kind: 'integer',
  shape: 'scalar',
  create(...given) {
    const converter = integerType.create(...given);
    return {
      ...converter,
      read(input, frame) {
        if (typeof input !== 'string' || frame.strict || /\d/.test(input)) return converter.read(input, frame);
        const name = input.trim().toLowerCase().replace(/\.$/, '');
        const local = frame.notation?.readDate(`1 ${name} 2001`)?.slice(5, 7);
        const english = name.length < 3 ? 0 : MONTHS.split(' ').findIndex((month) => month.startsWith(name)) + 1;
        return converter.read(local ?? (english > 0 ? String(english) : input), frame);
      },
    };
  },
};

function compose({ year, month, day }: Parts, check: Check): string | false {
  // A form that only converts has not judged the parts.
  const exists = year >= 0 && year <= 9999 && month >= 1 && month <= 12 && day >= 1 && day <= daysIn(year, month);
  return exists
    ? dateText({ year, month, day })
    : check.error(undefined, { code: 'invalid_date', params: { example: '2026-12-31' } });
}

function explode(value: string): Parts | undefined {
  if (!isDayText(value)) return undefined;
  const [year, month, day] = value.split('-').map(Number);
  return { year, month, day };
}

/** A calendar day from the inputs `year`, `month` and `day`. A two-digit year is refused, not guessed. */
export const dateParts: TypeFactory<string> = (options) => {
  const between = (min: number, max: number): ReturnType<typeof integer<false, never>> =>
    integer().check(range({ min, max }));
  const month: ReturnType<typeof between> = createNode(monthType, undefined);
  return compound(
    { year: between(1000, 9999), month: month.check(range({ min: 1, max: 12 })), day: between(1, 31) },
    { ...options, compose, explode },
  );
};
