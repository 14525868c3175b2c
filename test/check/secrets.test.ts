// biome-ignore-all lint/suspicious/noTemplateCurlyInString: they are the placeholders of other languages
import { writeFileSync } from 'node:fs'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { SECRET_GUESSES } from '../../src/check/engine/secret-guesses.js'
import { maskAddress, redact } from '../../src/check/engine/secrets.js'
import { blankOut } from '../../src/check/text/edits.js'
import { folderWith, run } from '../support/cli.ts'
import { BAD, GOOD } from '../support/configs.ts'
import { ED25519, vectors } from '../support/helpers.js'
import { checkConfig, diagnose, Multiaddr, multiaddrSchema } from '../support/kit.js'
import { MARK, textWithSecret } from '../support/secrets.js'

const options = fc.record({
  target: fc.constantFrom(undefined, 'go', 'rust', 'js'),
  role: fc.constantFrom(undefined, 'listen', 'bootstrap'),
})

test.for(SECRET_GUESSES)('the example of $name is masked as it says', ({ example: [text, masked], find }) => {
  expect(blankOut(text, find(text), '*')).toBe(masked)
  expect(maskAddress(text)).toBe(masked)
})

test('no address, message or fix shows a secret', () => {
  fc.assert(
    fc.property(textWithSecret, options, (text, settings) => {
      const kubo = JSON.stringify({ Addresses: { Swarm: [], API: text } })
      const shown = [
        redact(text),
        diagnose(text, settings),
        multiaddrSchema(settings)['~standard'].validate(text).issues,
        checkConfig(kubo),
      ]
      expect(JSON.stringify(shown).toLowerCase()).not.toContain(MARK)
    }),
  )
})

test.each([
  `https://example.com#${MARK}%${MARK}%`,
  `/dns4/https://${MARK} ${MARK}$@example.com/tcp/443`,
  `/dns4/https://user:$${MARK},${MARK},${MARK}@example.com/tcp/443`,
  `https://user:${MARK},${MARK},${MARK}@example.com`,
])('a placeholder or a separator in the secret of %s shows no piece of it', (text) => {
  for (const source of [JSON.stringify({ Addresses: { Swarm: [text] } }), `OP_NODE_P2P_STATIC: '${text}'`]) {
    const { findings } = checkConfig(source)
    expect(findings).toHaveLength(1)
    expect(JSON.stringify(findings)).not.toContain(MARK)
  }
})

test('masking keeps the length, and hides no mistake', () => {
  fc.assert(
    fc.property(textWithSecret, (text) => {
      expect(redact(text)).toHaveLength(text.length)
      if (!Multiaddr.tryFrom(text)) expect(diagnose(text)).not.toEqual([])
    }),
  )
})

test.each([
  ['https://user:a/b@example.com/c', 'https://********@example.com/c'],
  [' "wss://example.com/?key=a"', ' "wss://example.com/?******'],
  ['/dns4/user:a@example.com/tcp/1', '/dns4/******@example.com/tcp/1'],
  ['a@b://c', '*@b://c'],
  ['A.B.C:/ip4/192.0.2.1/tcp/1', '*****:/ip4/192.0.2.1/tcp/1'],
  [`/p2p/${'ab'.repeat(32)}`, `/p2p/${'*'.repeat(64)}`],
])('masks %s', (text, masked) => {
  expect(redact(text)).toBe(masked)
})

test('does not mask what is not a secret', () => {
  // Some vectors have a query, a password, or a long value without a dot.
  const valid = vectors('text').flatMap(({ text }) => (text && !/%3F|%3A.*%40|\/a{100}/.test(text) ? text : []))
  const fixable = vectors('mistakes').flatMap(({ input, fix }) => (fix ? [input, fix] : []))
  const others = ['/unix/@abstract', '/unix/run/user@1000/a.sock', 'ec2-192-0-2-1-example.example.com:4001', ED25519]
  expect([...valid, ...fixable, ...others].filter((text) => redact(text) !== text)).toEqual([])
})

const longLabel = fc.oneof(
  fc.stringMatching(/^[a-z][a-z\d-]{19,50}[a-z\d]$/),
  fc.stringMatching(/^[A-Z][A-Z\d]{19,50}$/),
  fc.stringMatching(/^[A-Z][a-zA-Z]{19,50}$/),
)
const anyLabel = fc.oneof(longLabel, fc.stringMatching(/^[a-z][a-zA-Z\d]{0,18}$/))
const hostName = fc.array(anyLabel, { minLength: 1, maxLength: 3 }).map((labels) => `${labels.join('.')}.com`)

test('an ordinary host name is never masked, and keeps its fix', () => {
  const form = fc.constantFrom(
    '/ip4/#/tcp/1',
    '/dsn4/#/tcp/1',
    '/dns4/#:1',
    '/dnsaddr/#,',
    '/dns/a/tcp/1/ws/tls/sni/#',
    `/dns/a/tpc/1/wss/p2p/${ED25519}/p2p-circuit/dns/#/tcp/1`,
    '#:4001',
    'wss://#',
  )
  fc.assert(
    fc.property(hostName, form, (name, form) => {
      const text = form.replace('#', name)
      expect(maskAddress(text)).toBe(text)
      expect(diagnose(text)[0].fix.toLowerCase()).toContain(name.toLowerCase())
      expect(checkConfig(JSON.stringify({ Addresses: { Swarm: [name] } })).findings).toMatchObject([{ address: name }])
    }),
  )
})

test('the name of a file that exists is never masked', async () => {
  folderWith({})
  const flags = fc.constantFrom('--format=text', '--json', '--format=github', '--format=sarif', '--diff', '--fix')
  const property = fc.asyncProperty(fc.stringMatching(/^\w[\w-]{19,60}\.(yaml|env)$/), flags, async (name, flag) => {
    writeFileSync(name, BAD)
    expect((await run(['check', flag, name])).stdout).toContain(name)
  })
  await fc.assert(property, { examples: [['K8sIPv6DualStackConfig.yaml', '--format=github']] })
})

test('in a path that does not exist, the folders that exist are not masked', async () => {
  folderWith({ 'K8sIPv6DualStackConfigs/a': '' })
  const { stderr } = await run(['check', 'K8sIPv6DualStackConfigs/0123456789abcdef0123'])
  expect(stderr).toContain(`K8sIPv6DualStackConfigs/${'*'.repeat(20)}: no such file`)
})

test.each([
  '/dns/polkadotbootnodeeurope/tcp/1',
  '/dns/Abc-0123456789-abcdef.example.com/tcp/1',
  '/dns/a/tcp/1/0123456789abcdef0123.',
  'https://example.com/0123456789abcdef0123.json',
  'example.com:443/v3/0123456789abcdef0123.json',
  '/dns/a/tcp/1/x-parity-wss/%2F0123456789abcdef0123.json',
  '/dns/a/tcp/1/p2p/0123456789abcdef0123.key',
  '/unix/run/0123456789abcdef0123.sock',
  '/unix/run/550e8400-e29b-41d4-a716-446655440000.sock',
  '/dns/a/tcp/1/https/http-path/correct-horse-battery-1',
  `/p2p/bafa${'0'.repeat(60)}`,
  `enr:${'ab01'.repeat(16)}`,
])('%s has no ordinary host name, and is masked', (text) => {
  expect(maskAddress(text)).toContain('*'.repeat(20))
})

test('a fix is offered only if it contains no secret', () => {
  expect(diagnose('/dns/example.com/tpc/1/https/http-path/a%3Fkey%3Db')).toEqual([
    {
      severity: 'error',
      rule: 'misspelt-protocol',
      message: expect.stringContaining('"tcp"'),
      span: { start: 17, end: 20 },
    },
  ])
})

test('a mistake inside a secret is reported without its details', () => {
  const [finding] = diagnose('/dns/example.com/tcp/1/https/http-path/a%3Fkey%3D%zz')
  expect(finding).toMatchObject({ severity: 'error', message: expect.stringContaining('could show a secret') })
})

test('what is public is shown', () => {
  const texts = vectors('text').flatMap(({ text }) => (/^\/(p2p|onion3?|garlic\d+|certhash)\//.test(text) ? text : []))
  const others = [
    `${GOOD}/p2p/${ED25519.slice(0, 30)}`,
    '/dns/ec2-192-0-2-1-bootnode.example.com/tcp/ 1',
    `${GOOD}, ${BAD}`,
    '/unix/%2Frun%2Fthe-socket-of-this-node',
    '/unix/%2Frun%2Fipfs-cluster-service-01.sock',
    '/unix/var/lib/libp2p_daemon_mainnet_node2/api.sock',
  ]
  expect(texts.length).toBeGreaterThan(10)
  expect([...texts, ...others].filter((text) => maskAddress(text) !== text)).toEqual([])
})

test('a value is truncated where other words follow it, and a fix is masked as its address is', () => {
  const source = `polkadot --public-addr "${GOOD} --key a" --listen-addr /ip4/$(ask a)/tpc/1`
  expect(checkConfig(source).findings).toMatchObject([
    { rule: 'whitespace', address: `${GOOD} …` },
    { address: '/ip4/$(*****)/tpc/1', fix: '/ip4/$(*****)/tcp/1', safe: true },
  ])
})

test('a secret beside or inside an address is in no output of the command', async () => {
  const word = fc.stringMatching(/^[a-z]{3}$/).map((end) => MARK + end)
  const key = fc.stringMatching(/^[a-zA-Z\d]{20,60}$/).map((end) => MARK + end)
  const beside = fc.constantFrom('@ --password #', '@ KEY=#', '@ #', '@,#', '@;#', '@&key=#', '#:@', '@/http-path/me:#')
  const inCommand = fc.constantFrom('/ip4/$(ask -u #)/tpc/1', '/ip4/`ask #`/tpc/1', '/ip4/${A:-$(ask #)}/tpc/1')
  const inside = fc.constantFrom(
    '@/#',
    '@/p2p/#',
    '@/https/http-path/v3/#',
    '/dns/#/tpc/1',
    '/dns/#A1.example/tpc/1',
    '@/https/#.json',
    '/unix/a/#',
    '/ip4/#/tcp/1',
  )
  const planted = fc.oneof(fc.tuple(beside, word), fc.tuple(inCommand, word), fc.tuple(inside, key))
  const file = fc.constantFrom(
    (value) => ['config', JSON.stringify({ Addresses: { Swarm: [value] } })],
    (value) => ['a.yaml', `image: parity/polkadot\ncommand:\n  - --public-addr=${value.replace(' ', '\n    ')}`],
    (value) => ['a.yaml', `a:\n\tb: ${value}`],
    (value) => ['a.env', `OP_NODE_P2P_STATIC="${value}"`],
    (value) => ['a.sh', `node --peer "${value}"`],
  )
  const flags = fc.constantFrom('--format=text', '--json', '--format=github', '--format=sarif', '--diff', '--fix')
  folderWith({})
  const property = fc.asyncProperty(
    planted,
    fc.constantFrom(GOOD, BAD),
    file,
    flags,
    async ([form, secret], address, write, flag) => {
      const [name, source] = write(form.replace('@', address).replace('#', secret))
      writeFileSync(name, source)
      const { stdout, stderr } = await run(['check', '--strict', flag, name])
      expect(stdout + stderr).not.toContain(MARK)
    },
  )
  await fc.assert(property)
})
