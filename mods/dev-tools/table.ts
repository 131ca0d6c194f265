import { html, type TemplateResult } from 'lit';

const MAX_LENGTH = 200;

/** A value in brief, for a person to read. */
export function describe(value: unknown): string {
  const round = (_: string, part: unknown) => (typeof part === 'number' ? Math.round(part * 100) / 100 : part);
  let text: string;
  try {
    text =
      typeof value === 'string' ? value : (JSON.stringify(value, round, 1)?.replace(/\n */g, ' ') ?? String(value));
  } catch {
    // An entity or a widget refers back to itself.
    text = String(value);
  }
  return text.length > MAX_LENGTH ? `${text.slice(0, MAX_LENGTH)}…` : text;
}

/** A heading over some names and values. */
export const table = (heading: string, rows: readonly (readonly [string, unknown])[]): TemplateResult => html`
  <div style="font-size:16px;font-weight:700;margin:6px 0 2px">${heading}</div>
  <div
    style="display:grid;grid-template-columns:fit-content(60%) 1fr;gap:1px 10px;font-size:13px;overflow-wrap:anywhere"
  >
    ${rows.map(([name, value]) => html`<span style="color:var(--hud-faint,#654e35)">${name}</span><span>${describe(value)}</span>`)}
  </div>
`;
