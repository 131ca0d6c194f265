// The allow-list: every member of the public API, with the rule for its use from a sandbox.
//
// A member that is not here cannot be reached. A test compares this table with the API report, and fails until each new
// member has been given a rule, if only `page`. Methods end in `()`, and a class has its base's members too. "Its own"
// widgets are those that the mod has constructed. `access.ts` applies the rules.

export type Rule =
  /** It changes nothing, or only registers a callback. */
  | 'read'
  /** It changes how a widget looks. Its texts may end up in CSS, so they must not be able to load anything. */
  | 'look'
  /** The same, but its first value is shown as text and may be anything. */
  | 'text'
  /** The same, but it takes the URLs of pictures. */
  | 'url'
  /** It adds a child, which even a widget that holds a protected one takes. */
  | 'add'
  /** A value that stands for a choice of the player's. Writing another's needs `actions`. */
  | 'data'
  /** A method or a callback that does something. Anybody may wrap it, and calling another's needs `actions`. */
  | 'action'
  /** The same, but it hears input, so wrapping another's needs `keys`. */
  | 'input'
  /** It hears keys, so wrapping or overriding it needs `keys` on any widget. */
  | 'rawKey'
  /** It names controls. Any but the mod's own needs `actions`. */
  | 'control'
  /** It is there only on the mod's own widgets. */
  | 'own'
  /** One of Lit's callbacks. A subclass's runs after the real one, and calling it does nothing. */
  | 'lifecycle'
  /** It is only an option of the constructor, and is shown as text. */
  | 'option'
  /** The guest has its own. */
  | 'guest'
  /** It needs `world` or `rpc`. */
  | 'net'
  /** It needs the permission of that name. */
  | 'keys'
  | 'actions'
  | 'world'
  | 'rpc'
  | 'page';

type Members = Readonly<Partial<Record<Rule, string>>> & {
  readonly base?: string;
  /** What it takes to construct one. Unset, anybody may. */
  readonly new?: 'actions' | 'page';
};

const CLOSED: Members = { base: 'Widget', new: 'page' };

export const WIDGETS: Readonly<Record<string, Members>> = {
  Widget: {
    read: `hud killed hasFocus getPosition() getWorldPosition() getWorldBounds() getScale() getRotation() getRegionSize()
      getParent() getChildren() isVisible() isEnabled() watch() doTaskInTime() doPeriodicTask() listenForEvent()
      localize() addEventListener() removeEventListener() requestUpdate() updateComplete protected isConnected
      offsetWidth offsetHeight clientWidth clientHeight scrollWidth scrollHeight scrollTop scrollLeft`,
    look: `x y scale rotation opacity tint anchor pivot scaleMode width height order overlay name panel shown enabled
      clickable focusable focusFlow movable updating bind interval vacant touchOnly setPosition() setScale()
      setRotation() setOpacity() setTint() setAnchor() setHAnchor() setVAnchor() setHRegPoint() setVRegPoint()
      setScaleMode() setRegionSize() moveToFront() moveToBack() moveTo() scaleTo() rotateTo() fadeTo() tintTo() tween()
      kill() remove() killAllChildren() show() hide() enable() disable() setClickable() createTooltip() setFocus() clearFocus()
      setFocusChangeDir() startUpdating() stopUpdating() onBind() onGainFocus() onLoseFocus()`,
    text: 'tooltip setTooltip()',
    add: 'addChild() removeChild()',
    action: 'onUpdate() onShow() onHide() onEnable() onDisable() onKill()',
    input: 'onControl() onPointerButton() onMouseButton()',
    rawKey: 'onRawKey()',
    own: 'setAttribute() removeAttribute()',
    lifecycle: 'connectedCallback() disconnectedCallback() willUpdate() update() firstUpdated() updated()',
    page: `render() createRenderRoot() getUpdateComplete() style classList className shadowRoot renderRoot ownerDocument
      parentNode parentElement children innerHTML textContent querySelector() querySelectorAll() closest() append()
      appendChild() dispatchEvent() click() animate() getAttribute() getBoundingClientRect() getRootNode()`,
  },

  Text: {
    base: 'Widget',
    read: 'getString() getSize()',
    look: `font size color outline plate align verticalAlign wrap maxWidth maxLines shrink minSize setFont() setSize()
      setColor() setHAlign() setVAlign() enableWordWrap()`,
    text: 'text setString() setMultilineTruncatedString()',
  },
  RichText: {
    base: 'Text',
    read: 'isTyping',
    look: 'speed',
    text: 'values',
    url: 'icons',
    control: 'control',
    action: 'onDone skip()',
  },
  Toast: { base: 'Text', look: 'tone seconds' },
  Tooltip: { base: 'Text', new: 'page', page: 'showFor()' },
  Image: {
    base: 'Widget',
    read: 'frame getSize()',
    look: 'fps loop slice contain setSize()',
    // Frames are names or URLs, as `atlas` says. They are checked as they load.
    text: 'label region frames',
    url: 'src atlas setTexture()',
    action: 'onEnd',
  },
  Glyph: { base: 'Widget', read: 'caption image binding', look: 'control size', url: 'images' },
  Meter: {
    ...CLOSED,
    read: 'num getPercent()',
    look: 'value max color showNumber format warnBelow setValue() setPercent()',
    text: 'label',
  },
  Badge: { base: 'Meter', read: 'icon', look: 'numberAt pulseAbove pulse()', url: 'src' },
  ProgressBar: {
    base: 'Meter',
    look: 'direction arc thickness emptyColor trail trailColor segments perSegment steps columns gap',
    url: 'src emptySrc frames',
  },
  Dial: { base: 'Widget', read: 'caption', look: 'segments hand', text: 'label' },
  BlipView: { ...CLOSED, look: 'center heading blips', text: 'label' },
  Compass: { base: 'BlipView', look: 'span' },
  Minimap: { base: 'BlipView', look: 'bounds range rotates shape', url: 'src' },
  MarkerLayer: { base: 'Widget', read: 'getMarkers() markerAt()', look: 'project workerAbove add() draw()' },
  Template: { ...CLOSED, page: 'content' },

  Flow: { base: 'Widget', look: 'direction gap padding align justify wrap maxWidth fit' },
  Row: { base: 'Flow' },
  Column: { base: 'Flow' },
  Grid: { base: 'Flow', look: 'columns' },
  Minibadge: { base: 'Flow', read: 'icon num', text: 'text label', url: 'src' },
  Digits: { base: 'Row', look: 'pad', text: 'text characters framePrefix label', url: 'atlas' },
  List: { base: 'Column', read: 'getRows()', data: 'items', action: 'row keyOf onItem sort', text: 'label' },
  Log: { base: 'Column', look: 'maxLines seconds size clear()', text: 'label add()', url: 'icons' },
  Menu: { base: 'Column', read: 'items', add: 'addItem()' },
  Panel: { base: 'Column', read: 'header', text: 'heading' },
  Tabs: { base: 'Column', read: 'bar page', data: 'value', action: 'onChange choose()', text: 'label addTab()' },
  ScrollableList: {
    base: 'Widget',
    read: 'getRows()',
    look: 'rowHeight scrollToIndex()',
    text: 'label',
    data: 'items',
    action: 'row keyOf',
  },

  Pressable: {
    ...CLOSED,
    text: 'label',
    look: 'setOnClick()',
    action: 'onClick onDrop accepts press()',
    data: 'dragData',
    control: 'control',
  },
  Button: { base: 'Pressable', read: 'caption', text: 'text setText()' },
  ImageButton: { base: 'Pressable', read: 'image', look: 'framed', url: 'src focusSrc disabledSrc' },
  ActionSlot: {
    base: 'Pressable',
    read: 'image counter seconds glyph remaining',
    look: 'count size cooldown passive startCooldown()',
    url: 'icon',
    action: 'onReady',
  },
  Field: { base: 'Pressable', new: 'page', read: 'caption', text: 'text', data: 'value', action: 'onChange choose()' },
  Checkbox: { base: 'Field' },
  Slider: { base: 'Field', look: 'format', data: 'min max step' },
  Spinner: { base: 'Field', data: 'options', action: 'step()' },
  Dropdown: { base: 'Spinner', read: 'isOpen' },
  KeyBind: { base: 'Field', read: 'listening', look: 'device modifiers' },
  TextEdit: {
    base: 'Widget',
    text: 'placeholder label',
    own: `text maxLength lines forceEdit onChange onSubmit getString() setString() setCharacterLimit() setForceEdit()
      enter() submit()`,
  },
  TouchStick: {
    base: 'Widget',
    read: 'base knob',
    look: 'size deadZone',
    text: 'label',
    url: 'src knobSrc',
    control: 'controls',
    own: 'value',
  },

  Screen: {
    base: 'Widget',
    look: 'dim popup closable',
    text: 'label',
    data: 'defaultFocus',
    read: 'close()',
    action: 'onOpen() onBecomeActive() onBecomeInactive() onClose() onDestroy()',
  },
  Dialog: { base: 'Screen', read: 'sheet message menu', option: 'heading text buttons' },
  RadialMenu: { base: 'Screen', read: 'ring caption items', look: 'radius', add: 'addItem()', control: 'control' },
  FrontEnd: { ...CLOSED, read: 'hoverer activeScreen getScreens() pushScreen() popScreen()' },

  HudRoot: {
    ...CLOSED,
    read: `game playerScale viewport pixelated mods frontEnd input strings layout state settled unit roots controls focused
      now() addStyles() notify()`,
    actions: 'setState() poll()',
    page: 'storageKey flush() kill()',
  },
  Controls: { base: 'Widget', new: 'actions', read: 'roots sidePanel inventory connection status clock' },
  SidePanel: { base: 'Column', read: 'clocks clock status' },
  StatusDisplays: { base: 'Column', read: 'badges minibadges stomach brain heart moisture' },
  HealthBadge: { base: 'Badge' },
  HungerBadge: { base: 'Badge' },
  SanityBadge: { base: 'Badge' },
  MoistureMeter: { base: 'Badge' },
  DayClock: { base: 'Dial', read: 'moon', look: 'moonFrom worksInCaves setWorld()' },
  SeasonClock: { base: 'Dial', look: 'setWorld()' },
  Moon: { base: 'Widget', look: 'phase waxing showWaning flipped' },
  ConnectionStatus: { base: 'Text' },
  // A press on any tile tells the game to use an item.
  ItemTile: { base: 'Pressable', new: 'actions', read: 'itemSlot icon caption count item', action: 'setItem()' },
  InventoryBar: { base: 'Row', new: 'actions', read: 'items equipment getTile()', action: 'onMove setContents()' },
  PauseScreen: { base: 'Screen', new: 'page', read: 'sheet actions menu' },
  // These are always protected. A mod may name them in a hook, which then never runs.
  ControlsScreen: { ...CLOSED, page: 'list' },
  LayoutScreen: { ...CLOSED, page: 'importFile()' },
  ModsScreen: { ...CLOSED, page: 'list' },
  ModSettingsScreen: { ...CLOSED, page: 'list' },
};

/** What else a mod can hold. */
export const OTHERS: Readonly<Record<string, Members>> = {
  ModContext: {
    read: `info config assets storage hud input strings addClassPostConstruct() wrap() onUnload() hasMod() getMods()
      getApi() watch() addStyles() listenForEvent() doTaskInTime() doPeriodicTask() fail()`,
    guest: 'state signal bind()',
    net: 'net',
    world: 'addPrefabPostInit() addPlayerPostInit() addSimPostInit()',
    page: 'addComponentPostInit()',
  },
  ModStorage: { read: 'get() set() delete()' },
  Handle: { read: 'remove() finished' },
  Marker: {
    read: 'remove()',
    look: 'color size bar barColor lift pin seconds',
    text: 'text',
    data: 'at',
    action: 'onClick',
  },
  EventProcessor: {
    read: 'addEventHandler() removeHandler() handleEvent() offerEvent()',
    page: 'getHandlersForEvent()',
  },
  Strings: { read: 'locale direction locales add() translate()' },
  ModManager: {
    read: 'list() get() getApi()',
    page: 'expose() retire() add() replace() remove() enable() disable() configure() reset()',
  },
  PlayerLayout: { read: 'getPanels() get() export()', page: 'set() reset() setDefault() import()' },
  Input: {
    read: `device isTouch addDeviceHandler() addResizeHandler() addBindingsHandler() removeHandler() addControl()
      addControlHandler() isControlPressed() getControlValue() getBindings() getAllBindings() getLabel()
      controllerAttached()`,
    keys: `addKeyHandler() addKeyDownHandler() addKeyUpHandler() addGeneralHandler() addPointerMoveHandler()
      addPointerButtonHandler() isKeyDown() getScreenPosition() getWorldPosition() getWorldEntityUnderPointer()`,
    actions: 'setWorldPicker()',
    page: 'rebind() enableInputDebugging() enableDebugToggle()',
  },
  Client: {
    net: 'isMasterSim state user shard watchState() onTick()',
    world: 'world player getEntity() getEntities() getPlayers() findEntities()',
    rpc: 'send() call() handle()',
    page: `sendingEnabled connect() close() feed() clock prefabs spawnPrefab() createEntity() update() getRecords()
      loadRecords() handlePopup()`,
  },
  Entity: {
    world: `id prefab removed asleep tags parent children hasTag() getPosition() getWorldPosition() getRotation()
      getScale() distanceTo() listenForEvent() doTaskInTime() doPeriodicTask() toString()`,
    page: `sim persists travels canSleep components addComponent() getComponent() removeComponent() addTag() removeTag()
      addChild() removeChild() setPosition() setRotation() setScale() pushEvent() remove()`,
  },
  Netvar: { world: 'value() watch() listen() set() setLocal()', page: 'push()' },
  /** Something that the guest can only hand back, such as a turn. */
  Token: {},
};
