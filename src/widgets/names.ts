import type { Widget } from './base/widget.js';
import type { Badge } from './display/badge.js';
import type { Dial } from './display/dial.js';
import type { Image } from './display/image.js';
import type { Minibadge } from './display/minibadge.js';
import type { ProgressBar } from './display/progress-bar.js';
import type { Text } from './display/text.js';
import type { Tooltip } from './display/tooltip.js';
import type { Column } from './layout/column.js';
import type { Flow } from './layout/flow.js';
import type { Grid } from './layout/grid.js';
import type { Row } from './layout/row.js';
import type { FrontEnd } from './screens/front-end.js';
import type { Screen } from './screens/screen.js';
import type { Toast } from './toolkit/toast.js';

declare module '../modding/hookable.js' {
  interface Hookables {
    frontend: typeof FrontEnd;
    'widgets/badge': typeof Badge;
    'widgets/column': typeof Column;
    'widgets/dial': typeof Dial;
    'widgets/flow': typeof Flow;
    'widgets/grid': typeof Grid;
    'widgets/hoverer': typeof Tooltip;
    'widgets/image': typeof Image;
    'widgets/minibadge': typeof Minibadge;
    'widgets/progressbar': typeof ProgressBar;
    'widgets/row': typeof Row;
    'widgets/screen': typeof Screen;
    'widgets/text': typeof Text;
    'widgets/toast': typeof Toast;
    'widgets/widget': typeof Widget;
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'hud-badge': Badge;
    'hud-column': Column;
    'hud-dial': Dial;
    'hud-grid': Grid;
    'hud-image': Image;
    'hud-minibadge': Minibadge;
    'hud-progress-bar': ProgressBar;
    'hud-row': Row;
    'hud-screen': Screen;
    'hud-text': Text;
    'hud-toast': Toast;
    'hud-widget': Widget;
  }
}
