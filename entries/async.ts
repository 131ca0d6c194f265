// `hudsmith/async`: what a compiled mod calls to keep its ownership across `await` and timers. Only the compiler's
// output imports it; it is not for code written by hand.

export { begin, carry, dropped, timer } from '../modding/carry.js';
