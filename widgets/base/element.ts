import { ReactiveElement, type PropertyDeclaration, type PropertyValues } from '@lit/reactive-element';
import { pull } from '../../core/rank.js';
import { ambient, bound, respond, runAs, untilClosed, type Handle } from '../../core/scope.js';
import { templates } from '../features.js';
import { TreeNode } from './node.js';
import { defineWidget, type Look } from './registry.js';
import { adoptLook } from './sheets.js';
import type { Widget } from './widget.js';

/** Where a widget meets Lit and the DOM: its tag, its render root, and its updates, which the HUD batches by frame. */
export abstract class WidgetElement extends ReactiveElement {
  /** @internal */
  declare readonly _node: TreeNode;
  readonly #look: Look;
  #marker?: Comment;
  #isGuarded = false;
  #listeners?: { key: string; listener: Listener; handle: Handle }[];

  constructor() {
    const look = defineWidget(new.target as unknown as CustomElementConstructor);
    super();
    this.#look = look;
    this._node = new TreeNode(this as unknown as Widget);
  }

  /** Override it to give the widget markup. With `static styles`, the markup goes in a shadow root. */
  protected render?(): unknown;

  /** @internal The element that holds a child widget. */
  _containerFor(_child: Widget): Element {
    return this;
  }

  /** @internal The nearest tag in its ancestry. Unlike a made-up tag or a class name, it is the same on each visit. */
  get _kind(): string {
    return this.#look.part.split(' ').at(-1)!;
  }

  /** @internal The element that takes the keyboard's focus. */
  get _focusTarget(): HTMLElement {
    return this;
  }

  /** @internal Raises a DOM event that reaches the page. Its listeners run as the game. */
  _emit<Type extends keyof HTMLElementEventMap>(type: Type, detail?: DetailOf<Type>): void {
    runAs(undefined, () => this.dispatchEvent(new CustomEvent(type, { detail, bubbles: true, composed: true })));
  }

  protected override createRenderRoot(): HTMLElement | DocumentFragment {
    return (this.constructor as typeof ReactiveElement).elementStyles.length ? super.createRenderRoot() : this;
  }

  override connectedCallback(): void {
    adoptLook(this.getRootNode() as Document | ShadowRoot, this.#look);
    this._node.connected();
    const { place } = this._node;
    if ((!place || place.native) && !this.#isGuarded) this.#guardClasses();
    this._node.invoke(() => super.connectedCallback());
    this.#awaitTemplates();
  }

  override disconnectedCallback(): void {
    this._node.invoke(() => super.disconnectedCallback());
    this._node.disconnected();
  }

  /** A framework that binds `class` replaces the whole attribute. Only what HTML or a framework placed pays for watching. */
  #guardClasses(): void {
    this.#isGuarded = true;
    new MutationObserver((records) => {
      if (!this.hasUpdated || this.classList.contains('hud-widget')) return;
      const old = records.findLast(({ oldValue }) => oldValue?.includes('hud-widget'))?.oldValue;
      this.classList.add(...this.#look.classes, ...(old?.split(' ').filter((token) => token.startsWith('hud-')) ?? []));
    }).observe(this, { attributeFilter: ['class'], attributeOldValue: true });
  }

  override requestUpdate(name?: PropertyKey, old?: unknown, options?: PropertyDeclaration, ...rest: never[]): void {
    // With an update already pending, Lit notes the change and schedules nothing of its own.
    this.isUpdatePending = true;
    // A request for no property in particular is noted too, so that an update can tell when just one has changed.
    if (name === undefined) super.requestUpdate('_any', null);
    else super.requestUpdate(name, old, options, ...rest);
    (this._node as TreeNode | undefined)?.enqueue();
  }

  protected override async getUpdateComplete(): Promise<boolean> {
    await this._node.stage?.settled();
    return !this.isUpdatePending;
  }

  /** @internal Has the widget written and measured again, though no property has changed. */
  _relayout(): void {
    this.requestUpdate('_layout', null);
  }

  /** @internal It costs the browser less while the element is out of the document. */
  _addClasses(): void {
    const { classes, className } = this.#look;
    if (!this.className) this.className = className;
    else if (!this.className.startsWith(className)) this.classList.add(...classes);
  }

  /** @internal */
  _performUpdate(): void {
    if (!this.#awaitTemplates()) this.performUpdate();
  }

  /** Says whether the widget has markup that cannot be written yet. It is then written as soon as it can be. */
  #awaitTemplates(): boolean {
    if (templates.code || (!this.render && this.renderRoot === this)) return false;
    this._node.stage?.use(templates, () => this._node.enqueue());
    return true;
  }

  protected override update(changed: PropertyValues): void {
    if (!this.hasUpdated) this._addClasses();
    if (!this.hasUpdated || changed.has('name')) {
      const { name } = this as unknown as Widget;
      this.setAttribute('part', name ? `${this.#look.part} ${name}` : this.#look.part);
    }
    const markup = this.render?.();
    super.update(changed);
    const root = this.renderRoot;
    if (root === this && markup === undefined && !this.#marker) return;
    const { html, render } = templates.code!;
    if (root !== this) render(html`${markup}<slot></slot>`, root, { host: this });
    else {
      // The marker keeps Lit away from the child widgets, which follow it.
      this.#marker ??= this.insertBefore(document.createComment(''), this.firstChild);
      render(markup, this, { host: this, renderBefore: this.#marker });
    }
  }

  /** A listener that a mod adds is owned by it, like any other registration. */
  override addEventListener<Type extends keyof HTMLElementEventMap>(
    type: Type,
    listener: (this: this, event: HTMLElementEventMap[Type]) => unknown,
    options?: boolean | AddEventListenerOptions,
  ): void;
  override addEventListener(
    type: string,
    listener: EventListenerOrEventListenerObject,
    options?: boolean | AddEventListenerOptions,
  ): void;
  override addEventListener(type: string, listener: Listener, options?: boolean | AddEventListenerOptions): void {
    if (!ambient.scope?.owner || !listener) return super.addEventListener(type, listener, options);
    if (ambient.scope.closed || this._node.killed) return;
    this.removeEventListener(type, listener, options);
    const call = bound(
      (event: Event) => (typeof listener === 'function' ? listener.call(this, event) : listener.handleEvent(event)),
      respond,
    );
    const entry = {
      key: listenerKey(type, options),
      listener,
      handle: untilClosed(() => {
        super.removeEventListener(type, call, options);
        pull(this.#listeners!, entry);
      }, this._node.instance.scopes()),
    };
    (this.#listeners ??= []).push(entry);
    super.addEventListener(type, call, options);
  }

  override removeEventListener<Type extends keyof HTMLElementEventMap>(
    type: Type,
    listener: (this: this, event: HTMLElementEventMap[Type]) => unknown,
    options?: boolean | EventListenerOptions,
  ): void;
  override removeEventListener(type: string, listener: Listener, options?: boolean | EventListenerOptions): void;
  override removeEventListener(type: string, listener: Listener, options?: boolean | EventListenerOptions): void {
    const key = listenerKey(type, options);
    this.#listeners?.find((entry) => entry.listener === listener && entry.key === key)?.handle.remove();
    super.removeEventListener(type, listener, options);
  }
}

type DetailOf<Type extends keyof HTMLElementEventMap> =
  HTMLElementEventMap[Type] extends CustomEvent<infer Detail> ? Detail : never;

type Listener = EventListenerOrEventListenerObject;

const listenerKey = (type: string, options?: boolean | EventListenerOptions) =>
  `${type} ${!!(typeof options === 'object' ? options.capture : options)}`;
