const warned = new Set<string>();

/** Enough for any real page, and a bound on one that makes up URLs without end. */
const MAX_REMEMBERED = 1000;

/** Logs a warning the first time that it is given. */
export function warnOnce(message: string): void {
  if (warned.has(message) || warned.size >= MAX_REMEMBERED) return;
  warned.add(message);
  console.warn(`Hudsmith: ${message}`);
}

/** The message of anything that can be thrown. */
export function messageOf(error: unknown): string {
  try {
    return error instanceof Error ? error.message : String(error);
  } catch {
    return 'An unprintable value was thrown.';
  }
}

/** The candidate that takes the fewest edits to reach from `name`, unless none is near. */
export function nearest(name: string, candidates: Iterable<string>): string | undefined {
  let [best, fewest]: [string | undefined, number] = [undefined, Math.max(3, name.length / 3)];
  for (const candidate of candidates) {
    // Each row holds the edits from one more letter of the name to every prefix of the candidate.
    let row = Array.from({ length: candidate.length + 1 }, (_, j) => j);
    for (const letter of name.slice(0, 100)) {
      let left = row[0]! + 1;
      row = row.map((above, j) =>
        j ? (left = Math.min(left + 1, above + 1, row[j - 1]! + Number(letter !== candidate[j - 1]))) : left,
      );
    }
    if (row.at(-1)! < fewest) [best, fewest] = [candidate, row.at(-1)!];
  }
  return best;
}

/** A value as an error message should show it. */
export function quote(value: unknown): string {
  try {
    const text = typeof value === 'string' || typeof value === 'object' ? JSON.stringify(value) : String(value);
    return text.length > 60 ? `${text.slice(0, 60)}…` : text;
  } catch {
    return typeof value;
  }
}
