// `hudsmith/react`: the widgets' tags in React 19's JSX. It holds only types.

import type { Widget } from 'hudsmith';
import type { HTMLAttributes, Ref } from 'react';

type Tags = Extract<keyof HTMLElementTagNameMap, `hud-${string}`>;

/** React takes every name that starts with "on" for an event, so callbacks such as `onClick` are left out. */
type Properties<Element> = {
  [Name in keyof Element as Name extends keyof HTMLElement | `on${string}` ? never : Name]?: Element[Name];
};

type Listeners = {
  [Type in keyof HTMLElementEventMap as Type extends `hud-${string}` ? `on${Type}` : never]?: (
    event: HTMLElementEventMap[Type],
  ) => void;
};

type Attributes<Element extends Widget> = Properties<Element> &
  Listeners &
  Pick<HTMLAttributes<Element>, 'children' | 'className' | 'id' | 'style'> & {
    ref?: Ref<Element>;
    key?: string | number;
  };

type WidgetElements = { [Tag in Tags]: Attributes<HTMLElementTagNameMap[Tag]> };

declare module 'react' {
  namespace JSX {
    // eslint-disable-next-line @typescript-eslint/no-empty-object-type -- a merge
    interface IntrinsicElements extends WidgetElements {}
  }
}
