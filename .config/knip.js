// The entry points in package.json are found by themselves. These are the rest.
export default {
  entry: [
    'src/{bundle,cli/main,cli/preview/main}.ts',
    'src/mods/*/{modmain,server}.ts',
    'demo/client/main.ts',
    'bench/pages/*.ts',
    'examples/*.ts',
    'examples/*/src/modmain.ts',
    'stories/**/*.stories.ts',
    'test/**/*.{test,node,fixture}.ts',
    '.config/{knip,web-test-runner}.js',
    '.config/storybook/*.js',
  ],
  // These are packages of their own, or become one.
  ignore: ['template/**', 'examples/hosts/**'],
  ignoreDependencies: ['@colyseus/schema', 'pixi.js', 'react', 'react-dom'],
  storybook: { config: '.config/storybook/main.js' },
};
