import { Panel, ScrollableList, Template, type Label, type Size } from 'hudsmith';
import type { Entity } from 'hudsmith/core';
import { getNetvars } from 'hudsmith/inspect';
import type { DevToolsConsole } from '../console/dev-tools.js';
import { strings } from '../strings.js';
import { table } from '../table.js';
import { REFRESH_SECONDS } from './rows.js';

type Rows = [string, unknown][];

function entityRows(entity: Entity | undefined): Rows {
  if (!entity) return [];
  const position = entity.getWorldPosition();
  return [
    ['entity', `${entity.prefab} #${entity.id}`],
    ...(position ? ([['position', [position.x, position.y]]] as Rows) : []),
    ['tags', [...entity.tags].join(', ') || '–'],
    ...Object.entries(getNetvars(entity)),
  ];
}

/** The plain values of a part of the HUD's state, and its meters. */
const stateRows = (state: object): Rows =>
  Object.entries(state).flatMap(([name, value]): Rows => {
    if (typeof value !== 'object') return [[name, value]];
    return value && 'max' in value ? [[name, `${Math.round(value.current as number)} / ${value.max as number}`]] : [];
  });

/** The live values of the selected entity, the player and the world. */
export class Sidebar extends Panel {
  constructor(tools: DevToolsConsole, { width, height }: Size) {
    super({ name: 'sidebar', width, padding: 14 });
    const { hud, net } = tools;
    const sections: [Label, () => Rows][] = [
      [strings.selected, () => entityRows(tools.world?.getSelected())],
      [strings.player, () => (net?.player ? entityRows(net.player) : stateRows(hud.state.player))],
      [strings.world, () => [...stateRows(hud.state.world), ...entityRows(tools.world && net?.world)]],
    ];
    const row = ([label, read]: (typeof sections)[number]) => {
      const section = new Template();
      const show = () => {
        const rows = read();
        section.content = rows.length ? table(hud.localize(label), rows) : '';
      };
      show();
      section.doPeriodicTask(REFRESH_SECONDS, show);
      return section;
    };
    this.addChild(new ScrollableList({ label: strings.data, items: sections, row, height, rowHeight: 170 }));
  }
}
