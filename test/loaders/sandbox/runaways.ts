/** Ways for a mod to run away, each with a word of the reason that it is stopped for. `bench/` times them too. */
export const RUNAWAYS = {
  'an endless loop': ['() => { for (;;) try { for (;;); } catch {} }', 'busy'],
  'a pattern that backtracks': ['() => /(a+)+$/.test("a".repeat(60) + "b")', 'busy'],
  'a long built-in': ['() => "a".repeat(4e6).indexOf("a".repeat(2e6) + "b")', 'busy'],
  'an endless chain of promises': ['async () => { for (;;) await 0; }', 'busy'],
  "an endless chain of the host's promises": ['async (mod, api) => { for (;;) await api.preloadAssets([]); }', 'busy'],
  'many short calls': [
    '(mod) => { for (let i = 0; i < 200; i++) mod.doPeriodicTask(0.01, () => { for (let n = 0; n < 3e5; n++); }); }',
    'busy',
  ],
  'deep recursion': ['() => (function down() { down(); })()', 'recursed'],
  'recursion in a built-in': ['() => JSON.parse("[".repeat(1e6))', 'recursed'],
  'recursion through the page': [
    '(mod, { Text }) => { const text = new Text(); mod.wrap(text, "show", () => text.show()); text.show(); }',
    'recursed',
  ],
  'runaway memory': ['() => { for (const kept = []; ; ) try { kept.push(new Uint8Array(4e6)); } catch {} }', 'memory'],
  'a flood of widgets': ['(mod, { Badge }) => { for (;;) mod.hud.addChild(new Badge()); }', 'widgets'],
  'a slow flood of widgets': [
    '(mod, { Badge }) => mod.doPeriodicTask(0.03, () => { for (let i = 0; i < 40; i++) mod.hud.addChild(new Badge({ shown: false })); })',
    'widgets',
  ],
  'a flood of timers': ['() => { for (;;) setTimeout(() => {}, 1e6); }', 'timers'],
  'a flood of tasks': ['(mod) => { for (;;) mod.doTaskInTime(99, () => {}); }', 'timers'],
  'a flood of storage': ['(mod) => { for (let i = 0; ; i++) mod.storage.set(`${i}`, "x".repeat(3e5)); }', 'stored'],
  'a flood of text': [
    '(mod, { Text }) => { for (;;) mod.hud.addChild(new Text({ text: "x".repeat(9e4) })); }',
    'characters',
  ],
  'a flood of bound text': [
    '(mod, { Text }) => { for (let i = 0; i < 40; i++) mod.hud.addChild(new Text({ bind: () => "x".repeat(19000) })); }',
    'characters',
  ],
  'a flood of messages': ['(mod) => { for (;;) mod.hud.notify(""); }', 'messages'],
};
