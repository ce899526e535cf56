/** The zeros of digits that keyboards give beside ASCII: Arabic, Persian, Devanagari and full-width. */
const ZEROS = [0x660, 0x6f0, 0x966, 0xff10];
/** Direction marks, and zero-width characters too. */
const DIRECTION_MARKS = /\p{Cf}/gu;
const LONGEST_NUMBER = 10_000;

export function withoutDirectionMarks(text: string): string {
  return text.replace(DIRECTION_MARKS, '');
}

/** How one locale writes numbers. It works on text, so decimals stay exact. */
export class NumberNotation {
  readonly format: Intl.NumberFormat;
  readonly #digits: string[];
  readonly #values = new Map<string, number>();
  readonly #marks = new Map<string, string[]>();
  readonly #minus: string;
  /** ASCII digits with no grouping, which is what most people type. */
  readonly #usual: RegExp;
  /** The decimal mark that goes with the locale's own digits. */
  readonly #ownPoint: string;
  readonly #point: string;
  readonly #group: string | undefined;
  readonly #lastGroup: number;
  readonly #otherGroups: number;

  constructor(tag: string) {
    const part = (parts: Intl.NumberFormatPart[], type: string): string | undefined =>
      parts.find((each) => each.type === type)?.value;
    this.format = new Intl.NumberFormat(tag, { maximumFractionDigits: 20 });
    this.#digits = Array.from({ length: 10 }, (_, digit) => part(this.format.formatToParts(digit), 'integer')!);
    this.#digits.forEach((digit, value) =>
      [digit, ...ZEROS.map((zero) => String.fromCodePoint(zero + value))].forEach((form) =>
        this.#values.set(form, value),
      ),
    );
    const own = this.format.formatToParts(-1.5);
    this.#minus = part(own, 'minusSign')!;
    this.#ownPoint = part(own, 'decimal')!;
    const latin = new Intl.NumberFormat(tag, { numberingSystem: 'latn' }).formatToParts(1234567890.5);
    this.#point = part(latin, 'decimal')!;
    this.#group = part(latin, 'group');
    const sizes = latin.filter(({ type }) => type === 'integer').map(({ value }) => value.length);
    this.#lastGroup = sizes.at(-1)!;
    this.#otherGroups = sizes.at(-2) ?? this.#lastGroup;
    this.#usual = new RegExp(`^-?\\d+(?:[${this.#point}]\\d+)?$`);
  }

  /** Text with its digits as ASCII ones. */
  toAscii(text: string): string {
    return withoutDirectionMarks(text).replace(/[^ -~]/gu, (character) =>
      String(this.#values.get(character) ?? character),
    );
  }

  toLocal(text: string): string {
    return text.replace(/\d/g, (digit) => this.#digits[Number(digit)]);
  }

  /** The ways to write a unit. A currency's code stands for its symbols too. */
  #marksOf(unit: string): string[] {
    const known = this.#marks.get(unit);
    if (known) return known;
    const symbolOf = (currencyDisplay: 'symbol' | 'narrowSymbol'): string =>
      new Intl.NumberFormat(this.format.resolvedOptions().locale, {
        style: 'currency',
        currency: unit,
        currencyDisplay,
      })
        .formatToParts(1)
        .find(({ type }) => type === 'currency')!.value;
    const others =
      unit === '%'
        ? ['٪', '％']
        : /^[A-Z]{3}$/.test(unit)
          ? [unit.toLowerCase(), symbolOf('symbol'), symbolOf('narrowSymbol')]
          : [];
    const marks = [unit, ...others].map(withoutDirectionMarks);
    // Only currencies are costly to look up, and there are few of them.
    if (others.length > 0) this.#marks.set(unit, marks);
    return marks;
  }

  /** Text without a unit at one of its ends. */
  #withoutUnit(text: string, unit: string | undefined): string {
    if (!unit) return text;
    const [, sign, rest] = /^([+−-]?)(.*)$/s.exec(text.trim())!;
    for (const mark of this.#marksOf(unit)) {
      if (rest.startsWith(mark)) return sign + rest.slice(mark.length).trim();
      if (rest.endsWith(mark)) return sign + rest.slice(0, -mark.length);
    }
    return text;
  }

  read(typed: string, unit?: string): string | undefined {
    if (typed.length > LONGEST_NUMBER) return undefined;
    if (unit === undefined && this.#usual.test(typed)) {
      const point = typed.indexOf(this.#point);
      return point < 0 ? typed : `${typed.slice(0, point)}.${typed.slice(point + 1)}`;
    }
    const text = this.#withoutUnit(this.toAscii(typed), unit)
      .trim()
      .replace(/[−－–]/, '-')
      .replace('＋', '+')
      .replaceAll('．', '.')
      .replaceAll('，', ',')
      .replace('٫', this.#point)
      .replace(/[’‘ʼ′٬]/g, "'")
      .replace(/\s/g, ' ');
    const [, sign, digits] = /^([+-]?) ?(.*)$/.exec(text)!;
    const [whole, fraction, surplus] = digits.split(this.#point);
    if (surplus !== undefined || !/^\d*$/.test(fraction ?? '') || whole + (fraction ?? '') === '') return undefined;
    const ungrouped = /^\d*$/.test(whole) ? whole : this.#ungroup(whole, fraction !== undefined);
    return ungrouped === undefined ? undefined : `${sign}${ungrouped || '0'}${fraction ? `.${fraction}` : ''}`;
  }

  write(text: string): string {
    const [whole, fraction] = text.replace(/^[+-]/, '').split('.');
    return (
      (text[0] === '-' ? this.#minus : '') +
      this.format.format(BigInt(whole)) +
      (fraction ? this.#ownPoint + this.toLocal(fraction) : '')
    );
  }

  /** Digits without their grouping, if the groups have this locale's sizes: that is what keeps `1.5` from being 15. */
  #ungroup(whole: string, hasFraction: boolean): string | undefined {
    const [mark] = /\D/.exec(whole)!;
    const groups = whole.split(mark);
    // Where a point or comma is not the locale's own grouping, a lone one could be meant as the decimal mark.
    const foreign = (mark === '.' || mark === ',') && mark !== this.#group;
    if (!/[.,' ]/.test(mark) || (foreign && !hasFraction && groups.length < 3)) return undefined;
    const fits = (group: string, index: number): boolean =>
      index === 0
        ? /^[1-9]\d*$/.test(group) && group.length <= this.#otherGroups
        : /^\d+$/.test(group) && group.length === (index === groups.length - 1 ? this.#lastGroup : this.#otherGroups);
    return groups.every(fits) ? groups.join('') : undefined;
  }
}
