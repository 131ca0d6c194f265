// What a property may be given, for the `expects` of `prop`. Each says what was expected if a value is not that.

export const numberFrom =
  (low: number, high: number) =>
  (value: unknown): string | false =>
    !(typeof value === 'number' && value >= low && value <= high) && `a number from ${low} to ${high}`;

export const wholeFrom =
  (low: number, high: number) =>
  (value: unknown): string | false =>
    (!Number.isInteger(value) || numberFrom(low, high)(value)) && `a whole number from ${low} to ${high}`;

export const oneOf =
  (...allowed: string[]) =>
  (value: unknown): string | false =>
    !allowed.includes(value as string) && `one of ${allowed.join(', ')}`;

export const listOfUpTo =
  (most: number) =>
  (value: unknown): string | false =>
    !(Array.isArray(value) && value.length <= most) && `a list of up to ${most}`;
