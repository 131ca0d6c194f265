import { create, ts } from '@custom-elements-manifest/analyzer';
import { readdirSync, readFileSync } from 'node:fs';

/** Teaches the analyzer our `@prop(initial, options)`: its default, and its attribute. */
const props = {
  name: 'props',
  analyzePhase({ node, moduleDoc }) {
    if (!ts.isClassDeclaration(node)) return;
    const declaration = moduleDoc.declarations.find(({ name }) => name === node.name?.text);
    for (const member of node.members) {
      const call = member.modifiers?.find((modifier) => modifier.expression?.expression?.text === 'prop')?.expression;
      const field = call && declaration?.members?.find(({ name }) => name === member.name.text);
      if (!field) continue;
      const [initial, options] = call.arguments.map((argument) => argument.getText());
      if (initial && initial !== 'undefined') field.default = initial;
      if (options?.includes('type: false')) continue;
      field.attribute = field.name.replace(/[A-Z]/g, '-$&').toLowerCase();
      const { attribute: name, type, description, default: value } = field;
      (declaration.attributes ??= []).push({ name, fieldName: field.name, type, description, default: value });
    }
  },
};

const isPublic = (member) => !member.static && !/^[_#]/.test(member.name) && (member.privacy ?? 'public') === 'public';
const LIFECYCLE = /Callback$|^(requestUpdate|addEventListener|removeEventListener)$/;

/** The custom-elements manifest of every widget, read from the source. */
export function createManifest() {
  const files = ['widgets', 'hud'].flatMap((folder) =>
    readdirSync(folder, { recursive: true }).flatMap((file) =>
      file.endsWith('.ts') ? [`${folder}/${file.replaceAll('\\', '/')}`] : [],
    ),
  );
  const modules = files
    .sort()
    .map((file) => ts.createSourceFile(file, readFileSync(file, 'utf8'), ts.ScriptTarget.Latest, true));
  const manifest = create({ modules, plugins: [props] });
  for (const file of manifest.modules) {
    file.declarations = file.declarations.filter(({ kind }) => kind === 'class');
    file.exports = file.exports.filter(({ declaration }) =>
      file.declarations.some(({ name }) => name === declaration.name),
    );
    for (const declaration of file.declarations) {
      declaration.members = declaration.members?.filter((member) => isPublic(member) && !LIFECYCLE.test(member.name));
      declaration.events = declaration.events?.filter(({ name }) => name?.startsWith('hud-'));
      declaration.attributes = declaration.attributes?.filter(({ name }) => name !== 'class');
      // A part's "default" is the code that builds it.
      for (const member of declaration.members ?? []) if (member.readonly) delete member.default;
    }
  }
  manifest.modules = manifest.modules.filter(({ declarations }) => declarations.length);
  return JSON.parse(
    JSON.stringify(manifest).replace(/"\/?((?:widgets|hud|core|modding|input)\/[\w/-]+)\.[jt]s"/g, '"dist/$1.js"'),
  );
}
