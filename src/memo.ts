import type { Component } from './codec/components.js'

/** The forms of an address that are cached after their first use. */
export interface Memo {
  text: string | undefined
  bytes: Uint8Array<ArrayBuffer> | undefined
  records: Component[] | undefined
}

export const newMemo = (text?: string): Memo => ({ text, bytes: undefined, records: undefined })

/** A slice of an address at first stores only its parent's text from where it starts, since most are never printed. */
type StoredMemo = Memo | string | undefined

/** Keeps an address's memo in a private field, where deep equality does not see it. */
class MemoField {
  #memo: StoredMemo

  // A proxy or a clone of an address has no private fields. It works without a cache.

  static readMemo(address: object): StoredMemo {
    return #memo in address ? address.#memo : undefined
  }

  static writeMemo(address: object, memo: StoredMemo): void {
    if (#memo in address) address.#memo = memo
  }
}

export const { readMemo, writeMemo } = MemoField

/**
 * The base class of `Multiaddr`. This type hides the private field, which would make the type `Multiaddr` nominal,
 * so that `Readonly<Multiaddr>` could not be assigned to it.
 */
export const WithMemo: new () => object = MemoField
