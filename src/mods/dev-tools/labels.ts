import { Text, Widget } from 'hudsmith';
import type { DevToolsCore } from './console/dev-tools.js';

const MAX_LABELS = 60;

/** Names the entities nearest to the player, where the game draws them. */
export class Labels extends Widget {
  constructor(private readonly tools: DevToolsCore) {
    super({ shown: false });
  }

  override onUpdate(): void {
    const { net, hud, adapter } = this.tools;
    const center = net?.player?.getWorldPosition();
    const entities = center ? net!.findEntities(center, Infinity).slice(0, MAX_LABELS) : [];
    const texts = this.getChildren();
    const [width, height] = [hud.clientWidth, hud.clientHeight];
    entities.forEach((entity, index) => {
      const { x, y } = adapter.project!(entity.getWorldPosition()!);
      Object.assign(texts[index] ?? this.addChild(new Text({ size: 13, plate: true, pivot: 'top' })), {
        text: `${entity.prefab} #${entity.id}`,
        x: (x - width / 2) / hud.unit,
        y: (height / 2 - y) / hud.unit - 6,
        shown: x > 0 && x < width && y > 0 && y < height,
      });
    });
    for (const spare of texts.slice(entities.length)) spare.kill();
  }
}
