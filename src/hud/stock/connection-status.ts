import { defineStrings, toLabel } from '../../core/strings.js';
import { hookable } from '../../modding/hookable.js';
import { Text, type TextOptions } from '../../widgets/display/text.js';

const strings = defineStrings('connection', {
  connecting: 'Connecting…',
  reconnecting: 'No connection to the server. Trying again…',
  refused: 'Disconnected. {reason}',
  closed: 'Disconnected.',
});

/**
 * Says how the connection to the world stands, unless all is well. It follows `connection` by itself.
 *
 * @tag hud-connection-status
 */
@hookable('widgets/connectionstatus')
export class ConnectionStatus extends Text {
  static override tag = 'hud-connection-status';

  constructor(options?: TextOptions) {
    super({ plate: true, size: 17, maxWidth: 460, maxLines: 6, vacant: true, ...options });
    this.watch(
      (state) => state.connection,
      (connection) => {
        const status = connection?.status;
        const text =
          status === 'refused'
            ? strings.refused({ reason: toLabel(connection?.reason) })
            : toLabel(strings[status as 'closed']);
        this.vacant = !text;
        this.setString(text);
      },
    );
  }

  protected override firstUpdated(): void {
    this.setAttribute('role', 'status');
  }
}
