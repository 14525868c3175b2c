// Node records, and the readers of what a discv5 node sends to the probe.

import assert from 'node:assert/strict'
import fc from 'fast-check'
import { Multiaddr } from 'multiaddr-kit'
import { parseEnr } from 'multiaddr-kit/enr'
import { Exchange } from '../dist/probe/discv5/exchange.js'
import { readNodesResponse } from '../dist/probe/discv5/messages.js'
import { editsOf, mutated, withEdits } from '../test/support/arbitraries.js'
import { Discv5Responder, nodesMessage } from '../test/support/discv5-responder.js'
import { mutatedRecord } from '../test/support/record-arbitraries.js'
import { makeRecord, secretKeyOf, wakuList } from '../test/support/records.js'
import { attempt } from './errors.mjs'

const OWN = makeRecord({ ip: '192.0.2.1', udp: 9000 })
const OTHER = makeRecord({}, { secretKey: secretKeyOf(2) })
const [OWN_RECORD, OTHER_RECORD] = [OWN, OTHER].map(parseEnr)
const WAKU_LIST = wakuList('/dns4/example.com/tcp/443/wss', `/ip4/192.0.2.1/tcp/1/p2p/${OTHER_RECORD.peerId}`)

const byte = fc.oneof(fc.nat(255), fc.constantFrom(0, 1, 2, 4, 0x7f, 0x80, 0x81, 0xb8, 0xc0, 0xf8, 0xf9, 0xff))
const edited = (...samples) => mutated(fc.constantFrom(...samples), byte).map((bytes) => Buffer.from(bytes))

function acceptsRecord(text) {
  const record = attempt(() => parseEnr(text))
  for (const address of record?.addresses ?? []) assert.equal(Multiaddr.from(address.toString()).peerId, record.peerId)
  return record !== undefined
}

export const RECORD_TARGETS = {
  enr: { inputs: () => mutatedRecord, accepts: acceptsRecord },

  'enr-waku': {
    inputs: () => edited(WAKU_LIST),
    accepts(multiaddrs) {
      const text = makeRecord({ multiaddrs })
      assert.ok(acceptsRecord(text))
      return parseEnr(text).addresses.length === 2
    },
  },

  // No edit gives a record that was not signed.
  'discv5-nodes': {
    inputs: () => edited(nodesMessage([]), nodesMessage([OWN]), nodesMessage([OTHER, OWN])),
    accepts(message) {
      const records = readNodesResponse(message)
      for (const record of records ?? []) {
        assert.deepEqual(record, record.nodeId === OWN_RECORD.nodeId ? OWN_RECORD : OTHER_RECORD)
      }
      return records !== undefined
    },
  },

  // One of the node's two datagrams is edited. An edited response never proves the key.
  'discv5-exchange': {
    inputs: () => fc.tuple(fc.constantFrom('challenge', 'response'), editsOf(byte)),
    accepts([editedStep, edits]) {
      const exchange = new Exchange(OWN_RECORD, 'discv5')
      const node = new Discv5Responder({ messages: [nodesMessage([OWN])] })
      const deliver = (step, datagram) => (step === editedStep ? Buffer.from(withEdits(datagram, edits)) : datagram)

      const [challenge] = node.answer(exchange.opening())
      const { reply } = exchange.receive(deliver('challenge', challenge)) ?? {}
      if (!reply) return false
      const [response] = node.answer(reply)
      const delivered = deliver('response', response)
      const isProved = ['proved', 'responded'].includes(exchange.receive(delivered)?.kind)
      if (!delivered.equals(response)) assert.ok(!isProved)
      return isProved
    },
  },
}
