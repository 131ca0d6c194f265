import fc from 'fast-check';
import { Asset, Component, Prefab, Sim } from 'hudsmith/core';
import assert from 'node:assert/strict';
import { test } from 'node:test';

class Health extends Component {
  static key = 'health';
  current = 10;
  log = [];
  onUpdate(dt) {
    this.current += dt;
  }
  onSleep = () => this.log.push('sleep');
  onWake = () => this.log.push('wake');
  onRemove = () => this.log.push('remove');
  onSave() {
    return { current: this.current, friend: this.friend?.id };
  }
  onLoad({ current, friend }) {
    Object.assign(this, { current, friend: this.entity.sim.getEntity(friend) });
  }
}

const prefabs = [
  new Prefab('thing'),
  new Prefab('creatures/pig', (pig) => pig.addComponent(Health)),
  new Prefab('hero', (hero) => hero.addTag('player')),
];

test('an entity has an id, components and tags, and ends with its children', () => {
  const sim = new Sim({ prefabs });
  const [pig, hat] = [sim.spawnPrefab('pig', { x: 10, y: 0 }), sim.spawnPrefab('thing', { x: 0, y: 2 })];
  const health = pig.getComponent(Health);
  pig.addChild(hat).addTag('hat');
  assert.deepEqual(
    [sim.getEntity(pig.id), pig.addComponent(Health), hat.getWorldPosition()],
    [pig, health, { x: 10, y: 2 }],
  );
  assert.throws(() => hat.addChild(pig), /ancestor/);
  assert.throws(() => pig.setPosition(NaN, 0), /pig #2 cannot be at NaN/);
  assert.throws(() => sim.spawnPrefab('cow'), /no prefab "cow"/);
  pig.setPosition(500, 0);
  assert.deepEqual(sim.findEntities({ x: 500, y: 0 }, 3, { all: ['hat'] }), [hat]);
  pig.remove();
  assert.deepEqual(
    [hat.removed, health.log, sim.getEntities(), sim.findEntities({ x: 500, y: 0 }, 9)],
    [true, ['remove'], [sim.world], []],
  );
});

test('listening to another entity ends when either is removed, and so do tasks', () => {
  const sim = new Sim({ prefabs });
  const [a, b, c] = [1, 2, 3].map(() => sim.spawnPrefab('thing'));
  const heard = [];
  a.listenForEvent('oink', (loud) => heard.push(`a ${loud}`), c);
  b.listenForEvent('oink', () => heard.push('b'), c);
  b.listenForEvent('onremove', () => heard.push('c went'), c);
  a.doPeriodicTask(1, () => heard.push('task'));
  c.pushEvent('oink', 3);
  sim.update(1);
  a.remove();
  c.pushEvent('oink');
  c.remove();
  c.pushEvent('oink');
  sim.update(5);
  assert.deepEqual(heard, ['a 3', 'b', 'task', 'b', 'c went']);
});

test('entities sleep far from players, and do not flicker at the edge', () => {
  const sim = new Sim({ prefabs, wakeRadius: 10 });
  const [pig, hero] = [sim.spawnPrefab('pig', { x: 0, y: 0 }), sim.spawnPrefab('hero')];
  const health = pig.getComponent(Health);
  const asleep = [5, 11, 13, 11, 9].map((x) => (hero.setPosition(x, 0), sim.update(1), pig.asleep));
  assert.deepEqual(
    [asleep, health.log, health.current, sim.world.asleep],
    [[false, false, true, true, false], ['sleep', 'wake'], 13, false],
  );
});

test('findEntities agrees with looking at every entity', () => {
  const coordinate = fc.oneof(fc.integer({ min: -150, max: 150 }), fc.constantFrom(524_288, -1e12));
  const place = fc.record({ x: coordinate, y: coordinate });
  const tags = fc.subarray(['a', 'b', 'c']);
  const things = fc.array(fc.tuple(place, place, tags), { minLength: 40, maxLength: 120 });
  fc.assert(
    fc.property(
      things,
      place,
      fc.constantFrom(0, 7, 20, 40, 300, Infinity),
      tags,
      (list, center, radius, [all, none, any]) => {
        const sim = new Sim({ prefabs });
        const made = list.map(([from, to, own]) => {
          const entity = sim.spawnPrefab('thing', from);
          entity.setPosition(to.x, to.y);
          own.forEach((tag) => entity.addTag(tag));
          return entity;
        });
        const fits = (entity) => (!all || entity.hasTag(all)) && !entity.hasTag(none) && (!any || entity.hasTag(any));
        const expected = made
          .filter((entity) => entity.distanceTo(center) <= radius && fits(entity))
          .sort((a, b) => a.distanceTo(center) - b.distanceTo(center));
        const found = sim.findEntities(center, radius, { all: all && [all], none: [none], any: any && [any] });
        assert.deepEqual(found.map(String), expected.map(String));
      },
    ),
    { seed: 4, numRuns: 150 },
  );
});

test('a world is saved and loaded, with its references, and keeps what it does not understand', () => {
  const first = new Sim({ prefabs });
  const [a, b] = [first.spawnPrefab('pig', { x: 1, y: 2 }), first.spawnPrefab('pig')];
  Object.assign(a.getComponent(Health), { current: 3, friend: b });
  a.addChild(b);
  first.spawnPrefab('thing').persists = false;
  const records = JSON.parse(JSON.stringify(first.getRecords()));
  records[1].components.unknown = { kept: true };
  records.push({ id: 50, prefab: 'cow', components: { milk: 2 } });

  const second = new Sim({ prefabs });
  second.loadRecords(records);
  const { current, friend } = second.getEntity(a.id).getComponent(Health);
  assert.deepEqual([current, friend.id, friend.parent.id, second.getEntities().length], [3, b.id, a.id, 3]);
  assert.deepEqual(JSON.parse(JSON.stringify(second.getRecords())), records);
  second.prefabs.register(new Prefab('cow'));
  assert.deepEqual([second.getEntity(50).prefab, second.spawnPrefab('thing').id], ['cow', 51]);
});

test('the last prefab of a name wins until it is removed', () => {
  const sim = new Sim({ prefabs });
  const handle = sim.prefabs.register(new Prefab('pig', (pig) => pig.addTag('wild'), { description: 'A boar' }));
  assert.deepEqual(
    [sim.spawnPrefab('pig').hasTag('wild'), String(sim.prefabs.get('pig'))],
    [true, 'Prefab pig - A boar'],
  );
  handle.remove();
  assert.ok(sim.spawnPrefab('pig').getComponent(Health));
});

test('assets come with those of dependencies and skins, and a cycle is named', () => {
  const prefab = (name, options) =>
    new Prefab(name, undefined, {
      assets: [new Asset('image', `${name}.png`), new Asset('sound', 'hit.wav')],
      ...options,
    });
  const { prefabs: registry } = new Sim({
    prefabs: [prefab('axe', { deps: ['log'] }), prefab('log'), prefab('golden', { skinOf: 'axe' }), prefab('other')],
  });
  assert.deepEqual(
    registry.getAssets(['axe']).map(({ file }) => file),
    ['log.png', 'hit.wav', 'golden.png', 'axe.png'],
  );
  registry.register(prefab('log', { deps: ['tree'] }));
  assert.throws(() => registry.getAssets(['axe']), /no prefab "tree", which "log" needs/);
  registry.register(prefab('tree', { deps: ['log'] }));
  assert.throws(() => registry.getAssets(['axe']), /log → tree → log/);
});

test('a bare entity has components by key, a rotation and a scale, and is not saved', () => {
  const sim = new Sim({ prefabs });
  const [bare, pig] = [sim.createEntity(), sim.spawnPrefab('pig')];
  const health = bare.addComponent(Health);
  assert.equal(bare.components.health, health);
  assert.throws(() => bare.addComponent('health'), /takes a class, not "health"/);
  assert.throws(() => (bare.components.health = undefined), TypeError);
  bare.removeComponent('health');
  assert.equal(bare.components.health, undefined);

  pig.setRotation(90);
  pig.setScale(2, 3);
  assert.throws(() => pig.setScale(NaN), /cannot be scaled by NaN/);
  const loaded = new Sim({ prefabs });
  loaded.loadRecords(sim.getRecords());
  const copy = loaded.getEntity(pig.id);
  assert.deepEqual([loaded.getEntity(bare.id), copy.getRotation(), copy.getScale()], [undefined, 90, { x: 2, y: 3 }]);
});

test('a listener has the source of its event as `this`', () => {
  const sim = new Sim({ prefabs });
  const [hero, pig] = [sim.spawnPrefab('hero'), sim.spawnPrefab('pig')];
  const sources = [];
  hero.listenForEvent(
    'onremove',
    function () {
      sources.push(this);
    },
    pig,
  );
  pig.remove();
  assert.deepEqual(sources, [pig]);
});

test("a prefab takes DST's arguments, and refuses what it would have to drop", () => {
  const lamp = new Prefab('lamp', () => {}, [new Asset('IMAGE', 'lamp.png')], ['oil']);
  const oil = new Prefab('oil', () => {}, [new Asset('ATLAS', 'oil.json')]);
  const own = new Prefab('own', (given) => given.sim.createEntity());
  const sim = new Sim({ prefabs: [lamp, oil, own] });
  assert.deepEqual(
    sim.prefabs
      .getAssets(['lamp'])
      .map(({ type }) => type)
      .sort(),
    ['atlas', 'image'],
  );
  assert.throws(() => new Asset('ANIM', 'lamp.zip'), /one of image, atlas, font, sound, not "ANIM"/);
  assert.throws(() => new Prefab('lamp', () => {}, ['lamp.png']), /must be a list of Asset/);
  assert.throws(() => sim.spawnPrefab('own'), /Set up the one that its function is given/);
});
