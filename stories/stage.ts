import type { Args, Meta, StoryContext } from '@storybook/web-components-vite';
import * as hudsmith from 'hudsmith';
import { createHud, HudRoot, Panel, Screen, type Mod, type Widget } from 'hudsmith';
import ru from 'hudsmith/locales/ru';
import combinedStatus from 'hudsmith/mods/combined-status';
import { apiOf } from './api-table.js';
import { exampleMods, state } from './sample.js';

const SCENES: Record<string, string> = { day: '#8f9a52', snow: '#dfe7ec', night: '#171b2e' };

const MODS: Record<string, Mod[]> = { none: [], combined: [combinedStatus], all: [combinedStatus, ...exampleMods] };

const staged = new Set<HudRoot>();

/** A stand-in for a game. It holds the HUD that `create` makes, with what the toolbar asks for. */
export function scene(
  context: StoryContext,
  create: (container: HTMLElement) => HudRoot | Promise<HudRoot>,
  docsHeight = 240,
): HTMLElement {
  const { globals, viewMode } = context;
  const container = document.createElement('div');
  container.style.cssText = `position:relative;height:${viewMode === 'docs' ? `${docsHeight}px` : '100vh'};background:${SCENES[globals.scene]}`;
  container.dataset.hudTheme = globals.theme;
  // Storybook attaches what a story returns, and a HUD takes its size from there.
  requestAnimationFrame(async () => {
    // The mods of a story that has left the page would otherwise go on running, and keep their globals.
    for (const old of staged) if (!old.isConnected && staged.delete(old)) old.kill();
    const hud = await create(container);
    staged.add(hud);
    hud.strings.add('ru', ru);
    hud.strings.locale = globals.locale;
    await Promise.all(MODS[globals.mods]!.map((mod) => hud.mods.get(mod.info.id) ?? hud.mods.add(mod)));
    await hud.settled;
    container.dataset.ready = '';
  });
  return container;
}

export const stockHud = (container: HTMLElement, mods: Mod[] = []) =>
  createHud(container, { storage: null, state, mods });

function emptyHud(container: HTMLElement): HudRoot {
  const hud = container.appendChild(new HudRoot({ storage: null }));
  hud.setState(state);
  // A docs page is small, and would otherwise show each widget at the HUD's smallest scale.
  hud.playerScale = Math.max(1, Math.min(1.25, container.clientWidth / 420) / hud.unit);
  return hud;
}

interface Showing {
  /** Options that have no control, such as children. */
  extras?: () => object;
  /** Does what no option can. */
  prepare?: (widget: Widget) => void;
  /** Puts it on a sheet of paper, as the controls of a form are. */
  onPaper?: boolean;
  /** Shows it over the stock HUD, with these mods. */
  over?: Mod[];
  height?: number;
}

/** The story and the docs page of a widget class. Its controls are the options of its constructor. */
export function widgetStory(Type: new (options: never) => Widget, args: Args, showing: Showing = {}): Meta {
  // A built Storybook has minified the class's own name.
  const [name] = Object.entries(hudsmith).find(([, value]) => value === Type)!;
  const { description, argTypes } = apiOf(name);
  const isScreen = Type === Screen || Type.prototype instanceof Screen;
  const source = (_: string, context: StoryContext) =>
    `new ${name}(${JSON.stringify(context.args, null, 2).replace(/"data:[^"]*"/g, 'url')});`;
  return {
    args,
    argTypes,
    parameters: {
      docs: {
        description: { component: description },
        source: { transform: source, language: 'ts' },
        // A screen takes the keyboard, so it gets a frame of its own.
        story: isScreen ? { inline: false, height: '560px' } : {},
      },
    },
    render: (options, context) =>
      scene(
        context,
        async (container) => {
          const hud = showing.over ? await stockHud(container, showing.over) : emptyHud(container);
          const widget = new Type({ ...options, ...showing.extras?.() } as never);
          showing.prepare?.(widget);
          if (widget instanceof Screen) hud.frontEnd.pushScreen(widget);
          else hud.addChild(showing.onPaper ? new Panel({ width: 400, children: [widget] }) : widget);
          return hud;
        },
        showing.height,
      ),
  };
}
