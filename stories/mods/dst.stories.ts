import type { Meta, StoryContext } from '@storybook/web-components-vite';
import type { HudRoot } from 'hudsmith';
import { createLuaConsole, loadDstMod, type DstSource } from 'hudsmith/dst';
import modinfo from '../../examples/badge-numbers/modinfo.lua?raw';
import modmain from '../../examples/badge-numbers/modmain.lua?raw';
import { scene, stockHud } from '../stage.js';

/** A picked folder's files by their paths, without those of version control. */
async function readFolder(files: File[]): Promise<DstSource> {
  const kept = files.filter(({ webkitRelativePath }) => !webkitRelativePath.includes('/.'));
  return Object.fromEntries(
    await Promise.all(kept.map(async (file) => [file.webkitRelativePath, await file.arrayBuffer()])),
  );
}

function picker(text: string, props: object, onPick: (files: File[]) => void): HTMLElement {
  const input = document.createElement('input');
  Object.assign(input, { type: 'file' }, props);
  input.onchange = () => {
    if (input.files!.length) onPick([...input.files!]);
    // The same mod can then be picked again, after an edit.
    input.value = '';
  };
  input.style.cssText = 'width:110px;margin:0 12px 0 6px;color:#0000';
  const label = document.createElement('label');
  label.append(text, input);
  return label;
}

/** The stock HUD with one DST mod, between the pickers and a console. */
function render(_args: unknown, context: StoryContext): HTMLElement {
  const status = Object.assign(document.createElement('output'), { style: 'white-space:pre-wrap' });
  let hud: HudRoot;

  async function open(source: DstSource | Promise<DstSource>, name?: string): Promise<void> {
    try {
      const mod = await loadDstMod(await source, { name });
      for (const { info } of hud.mods.list()) if (info.id.startsWith('dst.')) await hud.mods.remove(info.id);
      status.value = `${mod.info.name} is running.`;
      await hud.mods.add(mod);
    } catch (error) {
      status.value = (error as Error).message;
    }
  }

  const bar = document.createElement('div');
  bar.style.cssText =
    'padding:8px;max-height:160px;overflow:auto;font:14px sans-serif;color:#f3e9d2;background:#211a13';
  bar.append(
    picker("A mod's folder", { webkitdirectory: true }, (files) => open(readFolder(files))),
    picker('A zip', { accept: '.zip' }, ([zip]) => open(zip!)),
    status,
  );
  const page = document.createElement('div');
  page.style.cssText = 'height:100vh;display:grid;grid-template:auto 1fr auto/100%';
  const game = scene(context, async (container) => {
    hud = await stockHud(container);
    hud.addEventListener('hud-mod-error', ({ detail }) => (status.value = detail.error.message));
    page.append(createLuaConsole(hud));
    await open({ 'modinfo.lua': modinfo, 'modmain.lua': modmain }, 'badge-numbers');
    return hud;
  });
  game.style.height = '';
  page.append(bar, game);
  return page;
}

const meta: Meta = { title: 'Mods/DST mods in Lua', tags: ['!autodocs'] };
export default meta;

export const OpenAnyMod = { render };
