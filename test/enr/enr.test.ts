import { secp256k1 } from '@noble/curves/secp256k1.js'
import { describe, expect, test } from 'vitest'
import { schemeV4 } from '../../src/enr/identity.ts'
import { parseEnr } from '../../src/enr/index.ts'
import { readEnr } from '../../src/enr/record.ts'
import { looksLikeEnr } from '../../src/enr/text.ts'
import { ED25519, errorOf, texts, toHex, vectors } from '../support/helpers.ts'
import { makeRecord, rawRlp, recordItems, recordText, signedRecord, wakuList } from '../support/records.js'

const IP = '192.0.2.1'
const IP6 = '2001:db8::1'
const VALID = makeRecord({ ip: IP, tcp: 9000, udp: 9001 })
const { peerId: ID } = parseEnr(VALID)

const vector = (kind) => vectors('enr').find((each) => each.kind === kind).input

test('reads the example of EIP-778', () => {
  const record = parseEnr(
    'enr:-IS4QHCYrYZbAKWCBRlAy5zzaDZXJBGkcnh4MHcBFZntXNFrdvJjX04jRzjzCBOonrkTfj499SZuOh8R33Ls8RRcy5wBgmlkgnY0gmlwhH8AAAGJc2VjcDI1NmsxoQPKY0yuDUmstAHYpMa2_oxVtw0RW_QAdpzBQA8yWM0xOIN1ZHCCdl8',
  )
  expect(record.nodeId).toBe('a448f24c6d18e575453db13171562b71999873db5b286df957af199ec94617f7')
  expect([record.sequence, texts(record.discovery)]).toEqual([1n, ['/ip4/127.0.0.1/udp/30303']])
})

test('the curve is secp256k1', () => {
  expect(schemeV4().Point.CURVE()).toEqual(secp256k1.Point.CURVE())
})

test('entries has the bytes of a string, and the RLP of a list', () => {
  const { entries } = parseEnr(makeRecord({ eth: [[1, 2]], empty: '', one: 1, é: 'x', secp: 256 }))
  expect([...entries.keys()]).toEqual(['empty', 'eth', 'id', 'one', 'secp', 'secp256k1', 'é'])
  expect(['empty', 'eth', 'one', 'secp'].map((key) => toHex(entries.get(key)))).toEqual(['', 'c3c20102', '01', '0100'])
})

describe('an error names the cause', () => {
  test.each([
    ['padding', 'invalid-value', 'is padded: remove the "="'],
    ['no prefix', 'invalid-input', 'starts with "enr:"'],
    ['empty', 'truncated', 'is empty'],
    ['cut off', 'truncated', 'is cut off: it has 124 of its 192 characters'],
    ['stray :q', 'invalid-value', 'has ":" at character 193'],
    ['not a list', 'invalid-value', 'does not start as a record does'],
    ['ip edited after signing', 'invalid-value', 'edited after signing'],
    ['high-S signature', 'invalid-value', 'high-S'],
    ['301 bytes', 'too-large', 'it has 301 bytes'],
    ['unsorted keys', 'invalid-value', '"tcp" must come before "udp"'],
    ['no id', 'invalid-value', 'has no "id"'],
    ['no key', 'invalid-value', 'has no "secp256k1" key'],
    ['ed25519 key', 'invalid-value', 'has no "secp256k1" key'],
  ])('in the vector %j', (kind, code, words) => {
    expect(errorOf(() => parseEnr(vector(kind)))).toMatchObject({ code, message: expect.stringContaining(words) })
  })

  test.each([
    ['starts with "enr:"', ` ${VALID}`],
    ['starts with "enr:"', VALID.replace('enr', 'ENR')],
    ['has " " at character 193', `${VALID} `],
    ['base64url has "-" for "+"', VALID.replace('-', '+')],
    ['has extra text', `${VALID}AAAA`],
    ['has the key "z" twice', signedRecord([...recordItems({ z: 1 }), 'z', 1])],
    ['has no value for its last key, "z"', signedRecord([...recordItems({}), 'z'])],
    ['has a key that is not a string', signedRecord([...recordItems({}), rawRlp('817a'), 1])],
    ['not canonical RLP', makeRecord({ z: rawRlp('b80105') })],
    ['no valid sequence number', makeRecord({}, { sequence: 2n ** 64n })],
    ['no valid sequence number', makeRecord({}, { sequence: rawRlp('820001') })],
    ['only "v4" is known', makeRecord({ id: 'v5' })],
    ['not a valid compressed public key', makeRecord({ secp256k1: new Uint8Array(33).fill(2, 0, 1) })],
    ['does not start with a signature', recordText([0xc0])],
    ['expected the text of a node record, found undefined', undefined],
    ['expected the text of a node record, found 3 bytes', new Uint8Array(3)],
  ])('%s', (words, input) => {
    expect(errorOf(() => parseEnr(input)).message).toContain(words)
  })

  test('wherever the text is cut off', () => {
    for (let length = 'enr:-'.length; length < VALID.length; length++) {
      expect(errorOf(() => parseEnr(VALID.slice(0, length))).message).toContain('is cut off')
    }
  })

  test('over-long text is refused before its characters are read', () => {
    expect(errorOf(() => parseEnr(`enr:${'!'.repeat(1e6)}`)).code).toBe('too-large')
  })
})

test.each([
  ['300 bytes', makeRecord({ z: new Uint8Array(177) })],
  ['line breaks', `${VALID.slice(0, 76)}\r\n${VALID.slice(76)}\n`],
  ['invalid RLP inside a value', makeRecord({ z: rawRlp('c1b8') })],
  ['a needless header on a value', makeRecord({ z: rawRlp('8105') })],
  ['an empty key', makeRecord({ '': 1 })],
  ['the sequence number 0', makeRecord({}, { sequence: 0 })],
])('like go-ethereum, it accepts %s', (_, text) => {
  expect(parseEnr(text).peerId).toBe(ID)
})

describe('endpoints', () => {
  function read(entries) {
    const { record, malformed } = readEnr(makeRecord(entries))
    const endpoints = texts([...record.addresses, ...record.discovery]).map((text) => text.replace(ID, 'ID'))
    return { endpoints, malformed: malformed.map(({ reason }) => reason) }
  }

  test('tcp6 and udp6 fall back to tcp and udp, but quic6 does not fall back', () => {
    expect(read({ ip6: IP6, tcp: 1, udp: 2, quic: 3 })).toEqual({
      endpoints: [`/ip6/${IP6}/tcp/1/p2p/ID`, `/ip6/${IP6}/udp/2`],
      malformed: [],
    })
  })

  test('a tcp6 of 0 gives no endpoint', () => {
    expect(read({ ip6: IP6, tcp: 1, tcp6: 0 })).toEqual({ endpoints: [], malformed: [] })
  })

  test.each([
    [Uint8Array.of(0, 80), 'has a leading zero byte, so go-ethereum ignores it'],
    [65536, 'is larger than 65535'],
    [rawRlp('8150'), 'is not canonical RLP'],
    [[80], 'holds a list, not bytes'],
  ])('a malformed port is dropped, and reported once: %j', (tcp, problem) => {
    expect(read({ ip: IP, ip6: IP6, tcp, quic: 1 })).toEqual({
      endpoints: [`/ip4/${IP}/udp/1/quic-v1/p2p/ID`],
      malformed: [`"tcp" ${problem}`],
    })
  })

  test('a malformed IP address drops only its own endpoints', () => {
    expect(read({ ip: new Uint8Array(16), ip6: IP6, udp: 1 })).toEqual({
      endpoints: [`/ip6/${IP6}/udp/1`],
      malformed: ['"ip" has 16 bytes, not 4'],
    })
  })

  const HOST = `/ip4/${IP}/tcp/1`
  const RELAYED = `${HOST}/p2p/${ED25519}/p2p-circuit/p2p/ID`

  test.each([
    [`${HOST}/p2p/${ID}`, [`${HOST}/p2p/ID`]],
    [`${HOST}/p2p/${ED25519}`, [RELAYED]],
    [`${HOST}/p2p/${ED25519}/p2p-circuit`, [RELAYED]],
    [`/ip4/${IP}/tcp/0/ws`, []],
  ])("Waku's list has %s", (address, endpoints) => {
    expect(read({ multiaddrs: wakuList(address) })).toEqual({ endpoints, malformed: [] })
  })

  test.each([
    ['has an invalid address', wakuList(Uint8Array.of(4, 1), HOST)],
    ['has an empty address', wakuList(new Uint8Array(0), HOST)],
    ['has an address of another peer', wakuList(`${HOST}/p2p-circuit/p2p/${ED25519}`, HOST)],
    ['is cut off', wakuList(HOST, HOST).subarray(0, -1)],
    ['is cut off', Uint8Array.of(...wakuList(HOST), 0)],
  ])("Waku's list keeps its other addresses if it %s", (problem, multiaddrs) => {
    expect(read({ multiaddrs })).toEqual({
      endpoints: [`${HOST}/p2p/ID`],
      malformed: [expect.stringContaining(problem)],
    })
  })
})

test('looksLikeEnr also recognizes an invalid record, but not other notations', () => {
  const inputs = [VALID, 'enr:', ' ENR:-I', 'enrtree://A@example.com', 'enode://a', '/enr:']
  expect(inputs.map(looksLikeEnr)).toEqual([true, true, true, false, false, false])
})
