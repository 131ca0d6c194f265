import js from '@eslint/js';
import globals from 'globals';
import ts from 'typescript-eslint';
import { LAYERS, SOURCE_FOLDERS, TEMPLATES } from './layers.js';
import { noImportCircle } from './no-import-circle.js';

const WITHOUT_DOM = ['core', 'modding', 'net'];

/** The packages that a layer may not import. Only the bundled mods reach Hudsmith by its name. */
const bannedPackages = (layer) =>
  ['hudsmith', ...([...WITHOUT_DOM, 'server'].includes(layer) ? ['lit', '@lit'] : [])].concat(
    ['server', 'tools'].includes(layer) ? [] : 'node:',
  );

/** Bans the imports that match, be they static, dynamic or of a type. */
const restrict = (files, regex, message, ignores = []) => ({
  files,
  ignores,
  rules: {
    'no-restricted-imports': ['error', { patterns: [{ regex, message }] }],
    'no-restricted-syntax': [
      'error',
      {
        selector: `:matches(ImportExpression, TSImportType) > Literal[value=/${regex.replaceAll('/', '\\x2f')}/]`,
        message,
      },
    ],
  },
});

const reaching = (folders) => `^(\\.\\./)+(${folders.join('|')})/`;

// These speak of the package as a whole, by its name: what a game shares with mods, the preview page, and the table of
// exports that stand for DST's classes.
const PACKAGE_USERS = ['loaders/hudmod/shared.ts', 'tools/cli/preview/**', 'tools/cli/import/counterparts.ts'];

const layers = Object.entries(LAYERS).map(([layer, allowed]) => {
  const others = SOURCE_FOLDERS.filter((other) => other !== layer && !allowed.includes(other));
  const message = `${layer}/ may import only from: ${allowed.join(', ') || 'itself'}.`;
  const regex = `${reaching(others)}|^(${bannedPackages(layer).join('|')})`;
  return restrict([`${layer}/**`], regex, message, [...PACKAGE_USERS, `${TEMPLATES}/**`]);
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
    files: WITHOUT_DOM.map((layer) => `${layer}/**`),
    rules: {
      'no-restricted-globals': ['error', 'window', 'document', 'HTMLElement', 'requestAnimationFrame'],
    },
  },
  {
    files: [...SOURCE_FOLDERS, 'demo'].map((folder) => `${folder}/**/*.ts`),
    plugins: { hudsmith: { rules: { 'no-import-circle': noImportCircle } } },
    rules: { 'hudsmith/no-import-circle': 'error' },
  },
  ...layers,
  restrict(['mods/**'], '^\\.\\./', 'A mod uses only the entry points, such as "hudsmith".'),
  restrict(['mods/*/*/*'], '^\\.\\./\\.\\./', 'A mod uses only the entry points, such as "hudsmith".'),
  restrict(
    ['stories/**'],
    '^(\\.\\./)+(core|modding|input|net|server|loaders|tools|entries)/|/(base|root|stage|stock|display)/',
    'Use the entry points, such as "hudsmith".',
  ),
  restrict(
    ['demo/**', 'examples/**'],
    '^(\\.\\./)+(core|modding|input|widgets|hud|net|loaders|tools|entries|mods)/',
    'Use the entry points, such as "hudsmith".',
  ),
);
