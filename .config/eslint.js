import js from '@eslint/js';
import globals from 'globals';
import ts from 'typescript-eslint';

const BROWSER = ['core', 'modding', 'input', 'widgets', 'hud'];

/** Each folder of the source, with the others that it may import. */
const LAYERS = {
  core: [],
  modding: ['core'],
  input: ['core'],
  widgets: ['core', 'modding', 'input'],
  hud: BROWSER,
  install: BROWSER,
  testing: BROWSER,
  inspect: [...BROWSER, 'net'],
  net: ['core', 'modding'],
  server: ['core', 'modding', 'net'],
};

const WITHOUT_DOM = ['core', 'modding', 'net'];

const restrict = (files, regex, message) => ({
  files,
  rules: { 'no-restricted-imports': ['error', { patterns: [{ regex, message }] }] },
});

const layers = Object.entries(LAYERS).map(([layer, allowed]) => {
  const others = [...Object.keys(LAYERS), 'mods', 'cli'].filter((other) => other !== layer && !allowed.includes(other));
  const packages =
    layer === 'server'
      ? '^(hudsmith|lit)'
      : WITHOUT_DOM.includes(layer)
        ? '^(hudsmith|lit|node:)'
        : '^(hudsmith|node:)';
  const regex = `^(\\.\\./)+((${others.join('|')})/|(index|core|define|net|server)\\.js)|${packages}`;
  return restrict([`src/${layer}/**`], regex, `${layer}/ may import only from: ${allowed.join(', ') || 'itself'}.`);
});

export default ts.config(
  { ignores: ['**/dist/', '.cache'] },
  js.configs.recommended,
  ts.configs.recommended,
  { rules: { '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }], eqeqeq: 'error' } },
  { files: ['**/*.js'], languageOptions: { globals: globals.node } },
  // Chai's assertions are expressions.
  { files: ['test/**'], rules: { '@typescript-eslint/no-unused-expressions': 'off' } },
  {
    files: WITHOUT_DOM.map((layer) => `src/${layer}/**`),
    rules: {
      'no-restricted-globals': ['error', 'window', 'document', 'HTMLElement', 'requestAnimationFrame'],
    },
  },
  ...layers,
  // The table of what a game shares with mods names the entry points themselves.
  { files: ['src/install/shared.ts'], rules: { 'no-restricted-imports': 'off' } },
  restrict(['src/mods/**'], '^\\.\\./', 'A mod uses only the entry points, such as "hudsmith".'),
  restrict(['src/mods/*/*/*'], '^\\.\\./\\.\\./', 'A mod uses only the entry points, such as "hudsmith".'),
  restrict(['demo/**', 'stories/**'], '/src/', 'Use the entry points, such as "hudsmith".'),
);
