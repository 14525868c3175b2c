import { readFileSync } from 'node:fs'
import { ENR } from '@chainsafe/enr'
import { parseEnr } from 'multiaddr-kit/enr'
import { pathTo } from '../test/support/command.js'
import { medianTimes } from './race.mjs'
import { bundleSize } from './size.mjs'

/** `parseEnr` does all of its work at once. @chainsafe/enr makes the peer id and the addresses only when asked. */
function readEverything(text) {
  const record = ENR.decodeTxt(text)
  const suffix = `/p2p/${record.peerId}`
  const addresses = ['tcp4', 'quic4', 'tcp6', 'quic6'].map((key) =>
    record.getLocationMultiaddr(key)?.encapsulate(suffix),
  )
  return [addresses, ['udp4', 'udp6'].map((key) => record.getLocationMultiaddr(key))]
}

const row = (ours, theirs) => ({
  ours: Math.round(ours),
  '@chainsafe/enr': Math.round(theirs),
  ratio: Number((theirs / ours).toFixed(2)),
})

/** Each reader's median time for one record. */
function microseconds(texts, readers) {
  const passes = readers.map((read) => () => texts.map((text) => read(text)))
  return medianTimes(passes, texts.length).map((time) => time / 1000)
}

/** Reads the valid records of the vectors. Both libraries verify each signature. */
export function enr() {
  const vectors = JSON.parse(readFileSync(pathTo('spec-vectors/enr.json')))
  const texts = vectors.filter(({ refused }) => !refused).map(({ input }) => input)
  const [ours, decode, everything] = microseconds(texts, [parseEnr, (text) => ENR.decodeTxt(text), readEverything])
  return {
    'read a record (µs)': row(ours, decode),
    'read it, with its peer id and addresses (µs)': row(ours, everything),
    'bundle, minified and gzipped (bytes)': row(
      bundleSize('multiaddr-kit/enr', 'parseEnr'),
      bundleSize('@chainsafe/enr', 'ENR'),
    ),
  }
}
