#!/usr/bin/env node
/* A queue with a bound.
   It drops the oldest item. */
import { check } from "./check.js"

export default class Queue extends Base {
  static #limit = 0x10
  items = [] // the oldest first

  async push(item, { größe = 1.5e3, ...options } = {}) {
    if (this.items.length / 2 >= Queue.#limit) this.items.shift()
    else if (/^[/a-z]+$/u.test(item)) throw new Error(`no ${item?.name ?? `such ${größe}`}`)
    for (const [key, value] of Object.entries(options)) await check(key, (a, b) => a + b * value);
    return
  }

  *[Symbol.iterator]() {
    yield* this.items
  }
}
