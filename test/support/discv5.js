// A real @chainsafe/discv5 node on loopback, and UDP servers to put in front of it or in its place.
import { createSocket } from 'node:dgram'
import { once } from 'node:events'
import { Discv5 } from '@chainsafe/discv5'
import { SignableENR } from '@chainsafe/enr'
import { privateKeyFromRaw } from '@libp2p/crypto/keys'
import { multiaddr } from '@multiformats/multiaddr'
import { onTestFinished } from 'vitest'
import { makeRecord, secretKeyOf } from './records.js'

const LOOPBACK = '127.0.0.1'

/** A UDP server until the test ends. It calls `handle(datagram, reply)`, and keeps each datagram in `received`. */
export async function udpServer(handle = () => {}) {
  const socket = createSocket('udp4').bind(0, LOOPBACK)
  const received = []
  let isOpen = true
  socket.on('message', (datagram, { port }) => {
    received.push(datagram)
    handle(datagram, (answer) => isOpen && socket.send(answer, port, LOOPBACK))
  })
  await once(socket, 'listening')
  onTestFinished(() => {
    isOpen = false
    socket.close()
  })
  return { port: socket.address().port, received }
}

/** Forwards between the latest client and `port`. `alter(datagram, number)` gives the datagrams to send in its place. */
export async function udpRelay(port, alter) {
  let count = 0
  let toClient
  const upstream = createSocket('udp4')
  upstream.connect(port, LOOPBACK)
  await once(upstream, 'connect')
  onTestFinished(() => upstream.close())
  upstream.on('message', (datagram) => alter(datagram, ++count).forEach(toClient))
  return udpServer((datagram, reply) => {
    toClient = reply
    for (const each of alter(datagram, ++count)) upstream.send(each)
  })
}

/**
 * Starts a node that knows no other nodes, until the test ends. `record` is the text of its first record.
 * `recordAt(port)` is the same record with another UDP port.
 */
export async function discv5Node({ secretKey = secretKeyOf(1), entries = {} } = {}) {
  const enr = SignableENR.decodeTxt(makeRecord({ ip: LOOPBACK, ...entries }, { secretKey }), secretKey)
  const bindAddrs = { ip4: multiaddr(`/ip4/${LOOPBACK}/udp/0`) }
  const node = Discv5.create({ enr, privateKey: privateKeyFromRaw(secretKey), bindAddrs, config: { enrUpdate: false } })
  await node.start()
  onTestFinished(() => node.stop())
  const { port } = node.sessionService.transport.ip4.socket.address()
  enr.udp = port
  const recordAt = (udp) => makeRecord({ ip: LOOPBACK, ...entries, udp }, { secretKey, sequence: enr.seq })
  return { node, enr, port, record: enr.encodeTxt(), recordAt }
}
