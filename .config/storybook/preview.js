import 'hudsmith/define';
import 'hudsmith/themes/slate.css';

const toolbar = (title, icon, items) => ({
  description: title,
  toolbar: {
    title,
    icon,
    dynamicTitle: true,
    items: Object.entries(items).map(([value, name]) => ({ value, title: name })),
  },
});

export default {
  tags: ['autodocs'],
  globalTypes: {
    mods: toolbar('Mods', 'component', {
      none: 'No mods',
      combined: 'Combined Status',
      all: 'Combined Status and examples',
    }),
    theme: toolbar('Theme', 'paintbrush', { parchment: 'Parchment', slate: 'Slate' }),
    locale: toolbar('Language', 'globe', { en: 'English', ru: 'Русский' }),
    scene: toolbar('Scene', 'sun', { day: 'Day', snow: 'Snow', night: 'Night' }),
  },
  initialGlobals: { mods: 'none', theme: 'parchment', locale: 'en', scene: 'day' },
  parameters: {
    layout: 'fullscreen',
    backgrounds: { disable: true },
    controls: { expanded: true },
    options: { storySort: { order: ['HUD', ['Stock HUD', 'Custom HUD'], 'Mods', 'Widgets', 'Toolkit', 'Screens'] } },
  },
};
