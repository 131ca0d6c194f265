// Versions such as `1.2.0-beta.1`, and ranges of them such as `^1.2.0 || >=2.1`. Every HUD loads this as it starts, and
// the smallest library for the job is twice its size. The tests hold it to that library's answers.

const VERSION = /^v?(\d+(?:\.(?:\d+|[x*])){0,3})(?:-([\w.-]+))?(?:\+[\w.-]+)?$/i;

export const isVersion = (value: unknown): boolean => typeof value === 'string' && VERSION.test(value);

/** A version's numbers, and the words of its pre-release label if it has one. It throws if the text is no version. */
function parse(version: string) {
  const [, numbers, label] = VERSION.exec(version)!;
  return [numbers!.split('.'), label?.split('.')] as const;
}

/** Negative if `a` comes first. A missing part counts as 0, and `x` or `*` equals anything. */
function order(a: string[], b: string[]): number {
  for (let i = 0; i < a.length || i < b.length; i++) {
    const [left = '0', right = '0'] = [a[i], b[i]];
    const sign = left.localeCompare(right, 'en', { numeric: true });
    if (sign && !/^[x*] | [x*]$/i.test(`${left} ${right}`)) return sign;
  }
  return 0;
}

/** Whether a version meets one term of a range, such as `>=1.2`. */
function meets(version: string, term: string): boolean {
  const [, operator, bound] = /^([~^]|[<>]?=?)(.*)/.exec(term)!;
  const [have, label] = parse(version);
  const [want, wantedLabel] = parse(bound!);
  // A pre-release comes before its release.
  const sign = order(have, want) || (label && wantedLabel ? order(label, wantedLabel) : +!label - +!wantedLabel);
  if (!/[~^]/.test(term)) return (operator || '=').includes(sign < 0 ? '<' : sign ? '>' : '=');
  // A tilde fixes the first two numbers, and a caret those up to the first that is not 0.
  const least = [...want, 'x', 'x'].slice(0, 3);
  const fixed = operator === '~' ? 2 : least.findIndex((part) => part !== '0') + 1 || 1;
  return !order(have.slice(0, fixed), least.slice(0, fixed)) && (wantedLabel ? sign : order(have, least)) >= 0;
}

/** Whether a version is in a range. It throws if either is malformed. */
export const inRange = (version: string, range: string): boolean =>
  range === '*' ||
  range
    .replace(/([^\s|]+) - /g, '>=$1 <=')
    .split('||')
    .some((terms) => terms.match(/([<>=]+ +)?\S+/g)!.every((term) => meets(version, term.replace(/ /g, ''))));
