import {
  Button,
  Column,
  Flow,
  hookable,
  Panel,
  Row,
  Screen,
  ScrollableList,
  Template,
  Text,
  type HudRoot,
  type Widget,
} from 'hudsmith';
import { html } from 'lit';
import { isNarrow } from '../narrow.js';
import { strings } from '../strings.js';
import { describe } from '../table.js';
import { detailsOf, nameOf } from './details.js';
import { ModReport } from './mod-report.js';

const OUTLINE = html`<div style="position:absolute;inset:0;outline:2px solid #27c6ff;background:#27c6ff33"></div>`;

/** The smallest visible widget at a point, and the innermost of equals. */
function pick(root: HudRoot, x: number, y: number): Widget | undefined {
  let [best, bestArea]: [Widget | undefined, number] = [undefined, Infinity];
  const visit = (widget: Widget) => {
    if (!widget.shown || widget.vacant || widget === root.frontEnd) return;
    const { left, right, top, bottom } = widget.getWorldBounds();
    const area = (right - left) * (top - bottom);
    if (area && area <= bestArea && x >= left && x <= right && y >= bottom && y <= top)
      [best, bestArea] = [widget, area];
    widget.getChildren().forEach(visit);
  };
  root.getChildren().forEach(visit);
  return best;
}

/** Shows the widget tree, one widget's properties, and what the mods cost. A press outside its sheet picks a widget. */
@hookable('dev-tools/inspector')
export class Inspector extends Screen {
  readonly highlight = this.addChild(new Template({ name: 'highlight', content: OUTLINE }));
  readonly sheet = new Panel({ gap: 6, padding: 14 });
  readonly bounds = new Text({ size: 14, align: 'left', wrap: true });
  readonly tree: ScrollableList<[Widget, number]>;
  readonly details = new ScrollableList<() => Widget>({
    label: strings.properties,
    width: 430,
    height: 290,
    rowHeight: 44,
    row: (make) => make(),
  });

  readonly #report: ModReport;
  #selected: Widget;

  constructor(private readonly root: HudRoot) {
    super({ label: strings.inspector, dim: false, updating: true });
    this.#selected = root;
    const row = ([widget, depth]: [Widget, number]) => {
      const text = `${widget === this.#selected ? '● ' : ''}${nameOf(widget)}`;
      const indent = Math.min(depth, 8) * 12;
      const button = new Button({ text, width: 250 - indent, onClick: () => this.select(widget) });
      button.caption.size = 15;
      Object.assign(button.style, { justifyContent: 'start', outlineOffset: '-1px' });
      return new Row({ justify: 'end', wrap: false, padding: 2, children: [button] });
    };
    this.tree = new ScrollableList({ label: strings.tree, width: 270, height: 290, rowHeight: 46, row });
    const narrow = isNarrow(root);
    const halves = new Flow({ direction: narrow ? 'column' : 'row', wrap: false, children: [this.tree, this.details] });
    this.sheet.width = narrow ? 470 : 740;
    const report = (this.#report = new ModReport(root));
    const footer = new Row({
      justify: 'space-between',
      align: 'end',
      wrap: false,
      children: [
        new ScrollableList({
          label: strings.mods,
          width: this.sheet.width - 160,
          height: 100,
          items: [report],
          row: () => report,
        }),
        new Button({ text: strings.close, onClick: () => this.close() }),
      ],
    });
    for (const child of [this.bounds, halves, footer]) this.sheet.addChild(child);
    this.addChild(new Column({ anchor: 'center', children: [this.sheet] }));
    this.listenForEvent('hud-mod-change', () => this.select(this.selected), root);
    this.select(root);
  }

  get selected(): Widget {
    return this.#selected.hud ? this.#selected : this.root;
  }

  /** Shows a widget, with the tree open along the way to it. */
  select(widget: Widget): void {
    const hadFocus = this.tree.hasFocus;
    const open = new Set<Widget>();
    for (let each: Widget | undefined = widget; each; each = each.getParent()) open.add(each);
    const list = (each: Widget, depth: number): [Widget, number][] => [
      [each, depth],
      ...(open.has(each)
        ? each.getChildren().flatMap((child) => (child === this.root.frontEnd ? [] : list(child, depth + 1)))
        : []),
    ];
    this.#selected = widget;
    this.sheet.heading = widget === this.root ? strings.inspector : nameOf(widget);
    this.tree.items = list(this.root, 0);
    this.details.items = detailsOf(widget);
    const index = this.tree.items.findIndex(([each]) => each === widget);
    this.tree.scrollToIndex(Math.max(0, index - 3));
    this.details.scrollToIndex(0);
    if (hadFocus)
      void this.root.settled.then(() => this.killed || this.tree.getRows().get(index)?.getChildren()[0]?.setFocus());
  }

  override onUpdate(): void {
    const { selected } = this;
    if (selected !== this.#selected) this.select(selected);
    const { left, right, top, bottom } = selected.getWorldBounds();
    const box = { x: (left + right) / 2, y: (top + bottom) / 2, width: right - left, height: top - bottom };
    Object.assign(this.highlight, box, { shown: selected !== this.root });
    const texts = Object.entries(box).map(([name, value]) => `${name} ${describe(value)}`);
    this.bounds.text = selected === this.root ? strings.pickHint : texts.join(' · ');
  }

  override onPointerButton(button: number, down: boolean, x: number, y: number): boolean {
    const { left, right, top, bottom } = this.sheet.getWorldBounds();
    const isOnSheet = x >= left && x <= right && y >= bottom && y <= top;
    if (button === 0 && down && !isOnSheet) this.select(pick(this.root, x, y) ?? this.root);
    return !isOnSheet;
  }

  override onClose(): void {
    this.#report.kill();
    this.kill();
  }
}
