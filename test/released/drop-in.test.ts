// What the first drop-in (commit 92ea569) stored. Nothing in this folder is ever edited.
import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { useDropIn } from '../drop-in/support.js'
import { fromHex, toHex } from '../support/helpers.ts'
import { Multiaddr, multiaddr } from '../support/kit.ts'

const stored = JSON.parse(readFileSync(new URL('drop-in-addresses.json', import.meta.url), 'utf8'))

useDropIn()

test.each([multiaddr, Multiaddr.from])('addresses stored by the drop-in open unchanged in %o', (read) => {
  expect(stored.length).toBeGreaterThan(40)
  // A few values have no text that gives their bytes back.
  for (const { text, hex, hexOfText = hex } of stored) {
    const opened = [read(fromHex(hex)), read(text)].map((address) => [`${address}`, toHex(address.bytes)])
    expect(opened).toEqual([
      [text, hex],
      [text, hexOfText],
    ])
  }
})
