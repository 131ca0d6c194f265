// The entry points in package.json are found by themselves. These are the rest.
export default {
  entry: [
    'entries/{bundle,cli,stock}.ts',
    'mods/*/{modmain,server}.ts',
    'demo/client/main.ts',
    'bench/pages/*.ts',
    'examples/*.ts',
    'examples/{demo-hands,item-tooltip,stopwatch}/modmain.ts',
    'loaders/sandbox/guest/{main,async}.ts',
    'test/**/fixtures/*/modmain.ts',
    'stories/**/*.stories.ts',
    'test/**/*.{test,node,fixture}.ts',
    '.config/{knip,web-test-runner}.js',
    '.config/scripts/dst-page.ts',
    '.config/storybook/*.js',
  ],
  // These are packages of their own, or become one.
  ignore: ['tools/cli/templates/**', 'examples/hosts/**'],
  // The test script starts the runner by its path, and the benchmarks' peers are in a package of their own.
  ignoreDependencies: ['@web/test-runner', '@colyseus/schema', 'pixi.js', 'react', 'react-dom', 'webpack'],
  ignoreBinaries: ['luacheck', 'mount', 'redis-sentinel', 'redis-server', 'umount'],
  storybook: { config: '.config/storybook/main.js' },
};
