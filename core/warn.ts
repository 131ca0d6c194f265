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

/** A value as an error message should show it. */
export function quote(value: unknown): string {
  try {
    const text = typeof value === 'string' || typeof value === 'object' ? JSON.stringify(value) : String(value);
    return text.length > 60 ? `${text.slice(0, 60)}…` : text;
  } catch {
    return typeof value;
  }
}
