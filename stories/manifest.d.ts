declare module 'virtual:manifest' {
  interface Entry {
    name: string;
    description?: string;
  }

  interface Member extends Entry {
    kind: 'field' | 'method';
    type?: { text: string };
    default?: string;
    attribute?: string;
    parameters?: { name: string; optional?: boolean }[];
    inheritedFrom?: { name: string };
  }

  export interface Declaration extends Entry {
    members?: Member[];
    events?: Entry[];
    cssParts?: Entry[];
    cssProperties?: Entry[];
  }

  const manifest: { modules: { declarations: Declaration[] }[] };
  export default manifest;
}

declare module '*.lua?raw' {
  const source: string;
  export default source;
}
