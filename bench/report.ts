/** The samples of each contender. */
export type Samples = Record<string, number[]>;

export const median = (values: number[]) => {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[sorted.length >> 1] + sorted[(sorted.length - 1) >> 1]) / 2;
};

const figure = (value: number) => String(Number(value.toPrecision(3)));

export const verdict = (isMet: boolean) => (isMet ? 'met' : 'MISSED');

/**
 * Prints each contender's median and range, then the first one's ratio to those that it has a target for. That is the
 * median of the ratios within each turn, which cancels the machine's drift.
 */
export function compare(title: string, unit: string, samples: Samples, targets: Record<string, number>) {
  const [ours] = Object.keys(samples);
  console.log(`\n${title}`);
  for (const [name, values] of Object.entries(samples)) {
    const range = values.length > 1 ? ` (${figure(Math.min(...values))} to ${figure(Math.max(...values))})` : '';
    const ratio = median(values.map((value, turn) => samples[ours][turn] / value));
    const result =
      name in targets
        ? `  ratio ${ratio.toFixed(2)}, at most ${targets[name]}: ${verdict(ratio <= targets[name])}`
        : '';
    console.log(`  ${name.padEnd(18)}${`${figure(median(values))} ${unit}${range}`.padEnd(32)}${result}`.trimEnd());
  }
}

/** Takes turns, starting each round with another contender. Returns the samples by the names that `measure` gives. */
export async function interleave(
  names: string[],
  rounds: number,
  measure: (name: string, round: number) => Promise<Record<string, number>>,
) {
  const results: Record<string, Samples> = {};
  for (let round = 0; round < rounds; round++) {
    for (const name of names.map((_, index) => names[(index + round) % names.length])) {
      for (const [key, value] of Object.entries(await measure(name, round)))
        ((results[key] ??= {})[name] ??= []).push(value);
    }
  }
  return results;
}
