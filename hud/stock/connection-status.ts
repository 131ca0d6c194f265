import { defineStrings, toLabel, type Label } from '../../core/strings.js';
import { builtIn } from '../../modding/hookable.js';
import type { ConnectionState } from '../../modding/link.js';
import { Text, type TextOptions } from '../../widgets/display/text.js';

const strings = defineStrings('connection', {
  connecting: 'Connecting…',
  reconnecting: 'No connection to the server. Trying again…',
  because: '{status}\n{reason}',
  unavailable: 'Out of reach for now: {shards}',
  closed: 'Disconnected.',
});

function describe({ status, reason, unavailable }: ConnectionState): Label {
  if (status === 'connected')
    return reason || (unavailable?.length ? strings.unavailable({ shards: unavailable.join(', ') }) : '');
  const text = toLabel(strings[status === 'refused' ? 'closed' : status]);
  return reason ? strings.because({ status: text, reason }) : text;
}

/**
 * Says how the connection to the world stands, unless all is well. It follows `connection` by itself.
 *
 * @tag hud-connection-status
 */
@builtIn('widgets/connectionstatus')
export class ConnectionStatus extends Text {
  static override tag = 'hud-connection-status';

  constructor(options?: TextOptions) {
    super({ plate: true, size: 17, maxWidth: 460, maxLines: 6, vacant: true, ...options });
    this.watch(
      (state) => state.connection,
      (connection) => {
        const text = connection ? describe(connection) : '';
        this.vacant = !text;
        this.setString(text);
      },
    );
  }

  protected override firstUpdated(): void {
    this.setAttribute('role', 'status');
  }
}
