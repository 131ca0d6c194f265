import type { Widget } from './base/widget.js';
import type { Badge } from './display/badge.js';
import type { Dial } from './display/dial.js';
import type { Image } from './display/image.js';
import type { MarkerLayer } from './display/marker-layer.js';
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
import type { Button } from './toolkit/button.js';
import type { Checkbox } from './toolkit/checkbox.js';
import type { Dialog } from './toolkit/dialog.js';
import type { ImageButton } from './toolkit/image-button.js';
import type { KeyBind } from './toolkit/key-bind.js';
import type { Menu } from './toolkit/menu.js';
import type { Panel } from './toolkit/panel.js';
import type { ScrollableList } from './toolkit/scrollable-list.js';
import type { Slider } from './toolkit/slider.js';
import type { Spinner } from './toolkit/spinner.js';
import type { Template } from './toolkit/template.js';
import type { TextEdit } from './toolkit/text-edit.js';
import type { KeyboardScreen } from './toolkit/keyboard-screen.js';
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
    'widgets/markerlayer': typeof MarkerLayer<unknown>;
    'widgets/minibadge': typeof Minibadge;
    'widgets/progressbar': typeof ProgressBar;
    'widgets/row': typeof Row;
    'widgets/screen': typeof Screen;
    'widgets/text': typeof Text;
    'widgets/button': typeof Button;
    'widgets/checkbox': typeof Checkbox;
    'widgets/dialog': typeof Dialog;
    'screens/popupdialog': typeof Dialog;
    'widgets/imagebutton': typeof ImageButton;
    'widgets/keybind': typeof KeyBind;
    'widgets/menu': typeof Menu;
    'widgets/panel': typeof Panel;
    'widgets/scrollablelist': typeof ScrollableList;
    'widgets/slider': typeof Slider;
    'widgets/spinner': typeof Spinner;
    'widgets/template': typeof Template;
    'widgets/textedit': typeof TextEdit;
    'screens/keyboard': typeof KeyboardScreen;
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
    'hud-marker-layer': MarkerLayer;
    'hud-minibadge': Minibadge;
    'hud-progress-bar': ProgressBar;
    'hud-row': Row;
    'hud-screen': Screen;
    'hud-text': Text;
    'hud-button': Button;
    'hud-checkbox': Checkbox;
    'hud-dialog': Dialog;
    'hud-image-button': ImageButton;
    'hud-key-bind': KeyBind;
    'hud-menu': Menu;
    'hud-panel': Panel;
    'hud-scrollable-list': ScrollableList;
    'hud-slider': Slider;
    'hud-spinner': Spinner;
    'hud-template': Template;
    'hud-text-edit': TextEdit;
    'hud-toast': Toast;
    'hud-widget': Widget;
  }
}
