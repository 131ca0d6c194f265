import {
  Button,
  Checkbox,
  Column,
  Dialog,
  ModsScreen,
  Panel,
  Row,
  Slider,
  Spinner,
  TextEdit,
  type HudState,
  type StockHud,
  type Widget,
} from 'hudsmith';

/** The controls that stand in for a game. */
export function createStatePanel(hud: StockHud): Widget {
  const follow = <Value>(field: Widget & { value: Value }, select: (state: HudState) => Value | undefined) => {
    field.watch(select, (value) => value !== undefined && (field.value = value));
    return field;
  };
  const meter = (text: string, name: 'health' | 'hunger' | 'sanity' | 'moisture', max: number) =>
    follow(
      new Slider({ text, max, onChange: (current) => hud.setState({ player: { [name]: { current } } }) }),
      ({ player }) => player[name]?.current,
    );
  const date = (text: string, name: 'day' | 'time' | 'seasonDay' | 'moonDay', min: number, max: number, step = 1) =>
    follow(
      new Slider({ text, min, max, step, onChange: (value) => hud.setState({ world: { [name]: value } }) }),
      ({ world }) => world[name],
    );
  const seasons = hud.state.world.seasons!.map(({ name }) => ({ value: name }));

  const fields = new Column({
    align: 'stretch',
    gap: 0,
    children: [
      meter('Health', 'health', 150),
      meter('Hunger', 'hunger', 150),
      meter('Sanity', 'sanity', 200),
      meter('Wetness', 'moisture', 100),
      follow(
        new Slider({
          text: 'Degrees',
          min: -20,
          max: 90,
          onChange: (temperature) => hud.setState({ player: { temperature } }),
        }),
        ({ player }) => player.temperature,
      ),
      date('Day', 'day', 1, 100),
      date('Time', 'time', 0, 1, 0.01),
      follow(
        new Spinner({ text: 'Season', options: seasons, onChange: (season) => hud.setState({ world: { season } }) }),
        ({ world }) => world.season,
      ),
      date('Its day', 'seasonDay', 1, 20),
      date('Moon', 'moonDay', 1, 20),
      follow(
        new Checkbox({ text: 'Cave', onChange: (cave) => hud.setState({ world: { cave } }) }),
        ({ world }) => world.cave,
      ),
    ],
  });
  const buttons = [
    new Button({ text: 'Mods', onClick: () => hud.frontEnd.pushScreen(new ModsScreen()) }),
    new Button({ text: 'JSON', onClick: () => editJson(hud) }),
  ];
  // On a phone they would push the mod aside.
  fields.shown = innerWidth >= 700;
  const toggle = new Checkbox({ text: 'Game state', value: fields.shown, onChange: (shown) => (fields.shown = shown) });
  return new Panel({
    name: 'preview',
    padding: 12,
    gap: 4,
    scale: 0.85,
    children: [new Row({ wrap: false, children: [toggle, ...buttons] }), fields],
  });
}

/** For keys that have no control, such as a game's own. */
function editJson(hud: StockHud): void {
  const field = new TextEdit({
    label: 'A patch of the state, as JSON',
    lines: 8,
    text: '{ "player": { "name": "Wren" } }',
  });
  const apply = () => {
    try {
      hud.setState(JSON.parse(field.text));
    } catch (error) {
      hud.notify(String(error), { tone: 'error' });
    }
  };
  hud.frontEnd
    .pushScreen(new Dialog({ heading: 'setState', buttons: [{ text: 'Apply', onClick: apply }, { text: 'Cancel' }] }))
    .sheet.addChild(field)
    .setFocus();
}
