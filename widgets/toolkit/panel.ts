import { css } from '@lit/reactive-element';
import type { Label } from '../../core/strings.js';
import { builtIn } from '../../modding/hookable.js';
import { prop, type Props } from '../base/prop.js';
import { edge, faint, ink, light, mirroredText, paper, radius } from '../base/theme.js';
import { Text } from '../display/text.js';
import { Column } from '../layout/column.js';
import type { FlowOptions } from '../layout/flow.js';

export interface PanelOptions extends FlowOptions, Props<Panel, 'heading'> {}

/**
 * A sheet of paper that holds a column of widgets, under an optional heading.
 *
 * @tag hud-panel
 * @csspart heading - The text at the top.
 * @cssprop --hud-paper - The sheet.
 * @cssprop --hud-ink - The text on it.
 */
@builtIn('widgets/panel')
export class Panel extends Column {
  static override tag = 'hud-panel';
  /** @internal */
  static override rules = css`
    .hud-panel {
      --hud-outline-width: 0;
      padding: 18px 20px 20px;
      border: 2px solid ${edge};
      border-radius: calc(${radius} + 6px);
      color: ${ink};
      background: ${paper};
      box-shadow:
        inset 0 0 0 4px ${paper},
        inset 0 0 0 5px color-mix(in srgb, ${faint} 45%, transparent),
        0 6px 18px #0008;
    }
    .hud-panel:dir(rtl) {
      ${mirroredText};
    }
    .hud-panel [role='meter'] {
      --hud-outline-width: initial;
      color: ${light};
    }
  `;

  /** The text at the top. */
  @prop(undefined, {
    changed: ({ header, heading = '' }: Panel) => header && Object.assign(header, { text: heading, shown: !!heading }),
  })
  heading?: Label;

  /** The widget that shows the heading. */
  readonly header: Text;

  constructor(options?: PanelOptions) {
    super({ clickable: true, gap: 10, align: 'stretch', justify: 'start', ...options });
    const { heading: text = '' } = this;
    this.header = this.addChild(
      new Text({ name: 'heading', text, shown: !!text, size: 26, maxLines: 2, order: -1000 }),
    );
  }
}
