// What `.config/inline-files.js` makes of these imports.

declare module '*?deflated' {
  const text: string;
  export default text;
}

declare module '*?scripts' {
  const scripts: Record<string, string>;
  export default scripts;
}

declare module '*?bundled' {
  const script: string;
  export default script;
}
