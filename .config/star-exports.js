// Lets esbuild leave out the widgets that a game does not import.
//
// With code splitting, esbuild counts a module that re-exports by name as used, and then puts into the first file all
// that this module leads to and that any lazy file needs. It does not count a module that has only `export *`. So the
// main entry point is rewritten that way, with a one-line module between it and each module that has more exports.

export const starExports = {
  name: 'star-exports',
  generateBundle(_, bundle) {
    const entry = bundle['index.js'];
    entry.code = entry.code.replace(/^export \{ (.*) \} from '\.\/(.*)';$/gm, (line, names, file) => {
      if (String(bundle[file].exports.toSorted()) === String(names.split(', ').sort()))
        return `export * from './${file}';`;
      const fileName = file.replace(/\.js$/, '.public.js');
      this.emitFile({ type: 'asset', fileName, source: `export { ${names} } from './${file.split('/').at(-1)}';\n` });
      return `export * from './${fileName}';`;
    });
  },
};
