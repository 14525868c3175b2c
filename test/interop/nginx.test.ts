// Needs: go-node
import { createServer } from 'node:net'
import { beforeAll, expect, test } from 'vitest'
import { probe } from '../../dist/probe/index.js'
import { AUTHORITY, certificateOf, namesExtension } from '../support/identities.js'
import { listening } from '../support/stand-ins.js'
import { startNginx } from './support/nginx.js'
import { startStack } from './support/nodes.js'

// The namespace has no other servers, so fixed ports are safe.
const [PLAIN, SECURE, LEAF_ONLY, EXPIRING, NO_SITE, NOBODY] = [8080, 8443, 8444, 8445, 8446, 8499]
const DAY = 86_400_000

const root = certificateOf(() => [AUTHORITY], { name: 'Root' })
const intermediate = certificateOf(() => [AUTHORITY], { name: 'Intermediate', issuer: root })
const leafOf = (validity) =>
  certificateOf(() => [namesExtension([127, 0, 0, 1])], { issuer: intermediate, ...validity })
const [leaf, expiring] = [leafOf(), leafOf({ from: Date.now() - 89 * DAY, to: Date.now() + DAY })]
const files = {
  'full.pem': leaf.cert + intermediate.cert + leaf.key,
  'leaf.pem': leaf.cert + leaf.key,
  'expiring.pem': expiring.cert + intermediate.cert + expiring.key,
}

let peerId

beforeAll(async () => {
  const stack = startStack('go')
  const node = await stack.node({ listen: ['/ip4/127.0.0.1/tcp/0/ws'] })
  peerId = node.id
  const silent = createServer((socket) => socket.on('error', () => {}).resume())
  const locations = `
    proxy_http_version 1.1;
    proxy_set_header Upgrade $http_upgrade;
    proxy_set_header Connection upgrade;
    location / { proxy_pass http://127.0.0.1:${node.listening[0].split('/')[4]}; }
    location /down { proxy_pass http://127.0.0.1:${NOBODY}; }
    location /maintenance { return 503; }
    location /stuck { proxy_pass http://127.0.0.1:${await listening(silent)}; proxy_read_timeout 100ms; }
    location /dropped { return 444; }`
  const secure = (port, file) =>
    `server { listen 127.0.0.1:${port} ssl; ssl_certificate ${file}; ssl_certificate_key ${file}; ${locations} }`
  const servers = `
    server { listen 127.0.0.1:${PLAIN}; ${locations} }
    server { listen 127.0.0.1:${NO_SITE} ssl; ssl_reject_handshake on; }
    ${secure(SECURE, 'full.pem')} ${secure(LEAF_ONLY, 'leaf.pem')} ${secure(EXPIRING, 'expiring.pem')}`
  const stopNginx = await startNginx(servers, { port: PLAIN, files })
  return () => Promise.all([stopNginx(), stack.stop(), silent.close()])
})

const probeOf = (port, layers) =>
  probe(`/ip4/127.0.0.1/tcp/${port}${layers}/p2p/${peerId}`, { ca: root.cert, timeout: 2000 })

test.each([
  [PLAIN, '/ws', 'verified', /Noise/],
  [SECURE, '/wss', 'verified', /Noise/],
  [SECURE, '/wss/http-path/down', 'unreachable', /a proxy answers with HTTP 502/],
  [SECURE, '/wss/http-path/maintenance', 'unreachable', /a proxy answers with HTTP 503/],
  [SECURE, '/wss/http-path/stuck', 'unreachable', /a proxy answers with HTTP 504/],
  [SECURE, '/wss/http-path/dropped', 'wrong-protocol', /hangs up after TLS, before the WebSocket upgrade/],
  [SECURE, '', 'wrong-protocol', /needs \/wss/],
  [SECURE, '/ws', 'wrong-protocol', /a TLS server answers.*needs \/wss/],
  [PLAIN, '', 'wrong-protocol', /a web server answers.* \/ws$/],
  [PLAIN, '/wss', 'wrong-protocol', /other than TLS answers.*needs \/ws /],
  [LEAF_ONLY, '/wss', 'bad-certificate', /serve the full chain/],
  [NO_SITE, '/wss', 'wrong-protocol', /the TLS handshake failed: .*unrecognized name/],
])('port %i with the layers %j is %s', async (port, layers, status, message) => {
  expect(await probeOf(port, layers)).toMatchObject({ status, message: expect.stringMatching(message), warnings: [] })
})

test('a certificate that expires tomorrow is a warning', async () => {
  expect(await probeOf(EXPIRING, '/wss')).toMatchObject({
    status: 'verified',
    warnings: [{ rule: 'certificate-expiring' }],
  })
})
