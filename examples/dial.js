// Starts an echo server on loopback and dials it. Run it with `node examples/dial.js`.
import { text } from 'node:stream/consumers'
import { transportOf } from 'multiaddr-kit/match'
import { scopeOf } from 'multiaddr-kit/net'
import { connect, listen } from 'multiaddr-kit/node'

const { server, addresses } = await listen('/ip4/127.0.0.1/tcp/0')
server.on('connection', (socket) => socket.pipe(socket))

const [address] = addresses // It has the real port.
console.log(`listening on ${address} (${transportOf(address)}, ${scopeOf(address)})`)

const socket = await connect(address, { signal: AbortSignal.timeout(5000) })
socket.end('hello')
console.log(`the server said ${await text(socket)}`)

server.close()
