/** A file as a data URL. Vite knows the suffix, and `.config/inline-files.js` teaches the other tools. */
declare module '*?inline' {
  const url: string;
  export default url;
}
