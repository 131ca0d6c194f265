import type { Meta } from '@storybook/web-components-vite';
import { MarkerLayer, type Point } from 'hudsmith';
import { scene, stockHud, widgetStory } from '../stage.js';

/** Press a nameplate to hit it. */
const meta: Meta = {
  ...widgetStory(MarkerLayer, { count: 12 }),
  title: 'Widgets/MarkerLayer',
  render: ({ count }, context) =>
    scene(
      context,
      async (container) => {
        const hud = await stockHud(container);
        // A place is in fractions of the container, and the camera sways.
        const project = ({ x, y }: Point) => ({
          x: (x + Math.sin(performance.now() / 2000) / 20) * container.clientWidth,
          y: y * container.clientHeight,
        });
        const layer = hud.addChild(new MarkerLayer({ project }));
        layer.moveToBack();
        layer.add({ at: { x: -2, y: 0.4 }, text: 'Camp', color: '#ffd76a', pin: true });
        // The more there are, the further they reach beyond the view.
        const span = Math.max(0.6, Math.sqrt(count) / 10);
        for (let i = 1; i <= count; i++) {
          const at = { x: 0.45 + (((i * 0.618) % 1) - 0.5) * span, y: 0.5 + (i / count - 0.5) * span };
          const onClick = () => {
            plate.bar = Math.max(0, plate.bar! - 0.2);
            layer.add({ at, text: '−20', color: '#ff8a75', size: 22, lift: 28, seconds: 1 });
          };
          const plate = layer.add({ at, text: `Hound ${i}`, bar: 1 - (i % 4) / 5, onClick });
        }
        return hud;
      },
      400,
    ),
};
export default meta;

export const Basic = {};

export const Thousands = { args: { count: 2000 } };
