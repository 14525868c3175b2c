// Ethereum's node records and discovery, which read the bytes of single components.
import assert from 'node:assert/strict'
import { test } from 'node:test'
import { DIRECTIONS } from './sides.js'

// The network namespace is ours alone, so any port is free.
let nextPort = 9000

async function startDiscv5(t, side) {
  const address = `/ip4/127.0.0.1/udp/${nextPort++}`
  const privateKey = await side.generateKeyPair('secp256k1')
  const enr = side.SignableENR.createFromPrivateKey(privateKey)
  enr.setLocationMultiaddr(side.library.multiaddr(address))
  const node = side.Discv5.create({ enr, privateKey, bindAddrs: { ip4: side.library.multiaddr(address) } })
  await node.start()
  t.after(() => node.stop())
  return { node, address, record: enr.encodeTxt() }
}

for (const [direction, from, to] of DIRECTIONS) {
  test(`a discv5 PING is answered ${direction}`, async (t) => {
    const [asking, answering] = [await startDiscv5(t, from), await startDiscv5(t, to)]
    const record = from.ENR.decodeTxt(answering.record)
    assert.equal(record.getLocationMultiaddr('udp').toString(), answering.address)
    const { addr } = await asking.node.sendPing(record)
    assert.equal(`/ip4/${addr.ip.octets.join('.')}/udp/${addr.port}`, asking.address)
  })
}
