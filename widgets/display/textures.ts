import type { NodeWidget } from '../base/node.js';
import { regions } from '../features.js';
import { fetchImage, load, type Load, type Texture } from './loads.js';

/** Splits `sheet.json#name` into an atlas and a region. */
export function splitSource(src: string): [atlas: string, region: string] | undefined {
  const isInline = /^(blob:|grid:|data:application\/json)/.test(src);
  const match = isInline
    ? /^([^#]*)#(.+)$/.exec(src)
    : !src.startsWith('data:') && /^([^#]*\.json(?:\?[^#]*)?)#(.+)$/i.exec(src);
  return match ? [match[1]!, match[2]!] : undefined;
}

export function loadTexture(url: string): Load<Texture> {
  return load('image', url, async () => {
    const { naturalWidth, naturalHeight } = await fetchImage(url);
    return { url, width: naturalWidth, height: naturalHeight };
  });
}

/** A picture for a widget, by its URL or as a region of an atlas. One that a sandboxed mod may not load is missing. */
export function loadSource({ _node: node }: NodeWidget, source: string, atlas?: string): Load<Texture> {
  if (node.stage?.warden?.mayLoad(node, source, atlas) === false) return { value: null, done: Promise.resolve(null) };
  const region = atlas ? ([atlas, source] as const) : splitSource(source);
  return region
    ? load('region', region.join('#'), async () => (await regions.load()).cutRegion(...region))
    : loadTexture(source);
}

/** `hud.settled` waits this long for a picture, so that a slow server cannot hold up the HUD's start. */
const PATIENCE_MS = 1000;

interface Painter {
  readonly _stage: { waitFor(loading: Promise<unknown>, patienceMs: number): unknown } | undefined;
  requestUpdate(): void;
}

const awaited = new WeakMap<Load<unknown>, WeakSet<Painter>>();

/** What has been loaded so far. If it is still on its way, the widget is updated again when it arrives. */
export function useLoad<T>(widget: Painter, loading: Load<T>): T | null | undefined {
  if (loading.value === undefined && !awaited.get(loading)?.has(widget)) {
    awaited.set(loading, (awaited.get(loading) ?? new WeakSet()).add(widget));
    void loading.done.then(() => widget.requestUpdate());
    widget._stage!.waitFor(loading.done, PATIENCE_MS);
  }
  return loading.value;
}

export const cssUrlOf = ({ url }: Texture): string => `url("${url.replace(/["\\\n\r]/g, encodeURIComponent)}")`;
