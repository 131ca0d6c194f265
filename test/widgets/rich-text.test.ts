import { emulateMedia } from '@web/test-runner-commands';
import fc from 'fast-check';
import { defineStrings, RichText } from 'hudsmith';
import { parseMarkup } from '../../widgets/display/markup.js';
import { click, expect, findText, keys, later, needChromium, timed } from '../helpers.js';
import { png } from './art.js';

async function show(options) {
  const { hud, pass } = await timed();
  hud.input.addControl('talk', { bindings: ['KeyE'] });
  const text = hud.addChild(new RichText(options));
  await hud.settled;
  return { hud, pass, text };
}

describe('rich text', () => {
  it('has styles, icons and glyphs', async () => {
    const { text } = await show({
      text: '[b]{name}[/b] [i]found [color=#fc0]gold[/color][/i] [size=40]big [icon=gem][/size] [glyph=talk]',
      values: { name: 'Wren' },
      icons: { gem: png('r') },
    });
    const styleOf = (word) => getComputedStyle(findText(text, word));
    expect([
      styleOf('Wren').fontWeight,
      styleOf('gold').fontStyle,
      styleOf('gold').color,
      styleOf('big').fontSize,
    ]).to.eql(['900', 'italic', 'rgb(255, 204, 0)', '40px']);
    const [icon, glyph] = text.getChildren();
    expect([icon.offsetHeight, glyph.textContent, text.offsetHeight < 60]).to.eql([48, 'E', true]);
  });

  it('shows as typed what is unknown, unclosed or no good, and never parses a value', async () => {
    const typed = [
      '[b]open',
      'shut[/b]',
      '[blink]a[/blink]',
      '<img src=x onerror=alert(1)>',
      '[color=url(x)]a[/color]',
      '[size=9999]a[/size]',
      '[icon=http://x/a.png]',
      '[glyph=nope]',
      '{missing} {constructor}',
      '[color={value}]a[/color]',
    ];
    const { hud, text } = await show({});
    for (const each of typed) {
      text.text = each;
      await hud.settled;
      expect([text.textContent, text.querySelectorAll('span *').length]).to.eql([each, 0]);
    }
    const strings = defineStrings('rich', {
      said: { one: '[b]{who}[/b]: {count} log', other: '[b]{who}[/b]: {count} logs' },
    });
    text.text = strings.said({ who: '[i]{count}[/i]', count: 1 });
    await hud.settled;
    expect([text.textContent, text.querySelector('i')]).to.eql(['[i]{count}[/i]: 1 log', null]);
    expect(() => (text.text = 'a'.repeat(20_001))).to.throw(/up to 20000 characters/);
  });

  it('loses no character but those of tags that it has understood', () => {
    const token = fc.constantFrom('[b]', '[/b]', '[i]', '[/i]', '[size=2]', '[/size]', '[x]', '[', ']', 'a', '{v}');
    const write = (piece) =>
      typeof piece === 'string'
        ? piece
        : `[${piece.name}${piece.value && `=${piece.value}`}]${piece.children.map(write).join('')}[/${piece.name}]`;
    const property = fc.property(fc.array(token, { maxLength: 120, size: 'max' }), (tokens) => {
      const pieces = parseMarkup(
        tokens.join(''),
        (name) => name !== 'x',
        () => undefined,
      );
      return pieces.map(write).join('') === tokens.join('');
    });
    fc.assert(property, { seed: 16, numRuns: 300 });
  });

  it('types whole letters without moving, and is skipped by a press or its control', async () => {
    let done = 0;
    const { hud, pass, text } = await show({
      text: 'Hi [b]👩‍🚀 there[/b]',
      speed: 10,
      control: 'talk',
      onDone: () => done++,
    });
    const { width } = text.getRegionSize();
    await pass(0.41);
    expect([text.innerText, text.isTyping]).to.eql(['Hi 👩‍🚀', true]);
    expect(text.getRegionSize().width).to.be.closeTo(width, 1);
    await pass(1);
    for (const [words, skip] of [
      ['By a click', () => click(text)],
      ['By a key', () => keys('KeyE')],
      ['At once', () => {}],
    ]) {
      text.text = words;
      if (words === 'At once') text.skip();
      await hud.settled;
      await skip();
      await pass(0);
      expect([text.innerText, text.isTyping]).to.eql([words, false]);
    }
    expect(done).to.equal(4);
  });

  it('is there at once with reduced motion', async () => {
    needChromium();
    await emulateMedia({ reducedMotion: 'reduce' });
    later(() => emulateMedia({ reducedMotion: 'no-preference' }));
    expect((await show({ text: 'All of it', speed: 1 })).text.innerText).to.equal('All of it');
  });
});
