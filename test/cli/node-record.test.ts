import { describe, expect, test } from 'vitest'
import { parseEnr } from '../../src/enr/index.js'
import { folderWith, run } from '../support/cli.js'
import { makeRecord, recordBytes, recordText, wakuList } from '../support/records.js'

const FULL = makeRecord({ ip: '192.0.2.1', udp: 9000, tcp: 9000, quic: 9001 }, { sequence: 2n ** 64n - 1n })
const DISCOVERY_ONLY = makeRecord({ ip: '192.0.2.1', udp: 9000 })
const BAD_PORT = makeRecord({ ip: '192.0.2.1', tcp: Uint8Array.of(0, 80), quic: 9001 })

const { peerId, nodeId } = parseEnr(FULL)
const TCP = `/ip4/192.0.2.1/tcp/9000/p2p/${peerId}`
const QUIC = `/ip4/192.0.2.1/udp/9001/quic-v1/p2p/${peerId}`

function withLastByteChanged(record) {
  const bytes = recordBytes(record)
  bytes[bytes.length - 1] ^= 1
  return recordText(bytes)
}

describe('inspect', () => {
  test.each([[['inspect', FULL]], [[FULL]], [[` ${FULL}\n`]]])('shows a record: %#', async (args) => {
    const { status, stdout } = await run(args)
    expect(status).toBe(0)
    expect(stdout.split('\n').slice(0, 10)).toEqual([
      `peer id    ${peerId}`,
      `node id    ${nodeId}`,
      'sequence   18446744073709551615',
      `addresses  ${TCP}`,
      `           ${QUIC}`,
      'discovery  /ip4/192.0.2.1/udp/9000',
      '',
      'key        value',
      'id         0x7634',
      'ip         0xc0000201',
    ])
  })

  test('prints JSON, with the exact sequence number', async () => {
    const { stdout } = await run(['inspect', '--json', FULL])
    expect(JSON.parse(stdout)).toEqual({
      peerId,
      nodeId,
      sequence: '18446744073709551615',
      addresses: [TCP, QUIC],
      discovery: ['/ip4/192.0.2.1/udp/9000'],
      entries: {
        id: '0x7634',
        ip: '0xc0000201',
        quic: '0x2329',
        secp256k1: expect.stringMatching(/^0x0[23][\da-f]{64}$/),
        tcp: '0x2328',
        udp: '0x2328',
      },
      malformed: [],
    })
  })

  test('shows what is missing or malformed', async () => {
    expect((await run([DISCOVERY_ONLY])).stdout).toContain('addresses  none\n')
    expect((await run([BAD_PORT])).stdout).toMatch(/^malformed {2}"tcp" has a leading zero/m)
  })

  test('keeps the keys of a record as text', async () => {
    const record = makeRecord({ '\x1b[2J': 1, ['__proto__']: 2 })
    expect((await run([record])).stdout).not.toContain('\x1b')
    expect(Object.keys(JSON.parse((await run(['--json', record])).stdout).entries)).toContain('__proto__')
  })
})

describe('convert', () => {
  test('prints each address on a line, in the requested form', async () => {
    expect(await run(['convert', '--to', 'text', FULL])).toEqual({ status: 0, stdout: `${TCP}\n${QUIC}\n`, stderr: '' })
    expect((await run(['convert', '--to', 'hex', FULL])).stdout).toMatch(
      /^0x04c0000201062328\w+\n0x04c00002019102\w+\n$/,
    )
    const waku = makeRecord({ multiaddrs: wakuList('/dns4/example.com/tcp/443/wss') })
    expect((await run(['convert', '--to', 'url', waku])).stdout).toBe('wss://example.com/\n')
  })

  test('says why a record gives no address, and continues', async () => {
    const input = ['# Bootnodes', DISCOVERY_ONLY, makeRecord({}), `  ${FULL}\r`, '/tcp/1'].join('\n')
    const { status, stdout, stderr } = await run(['convert', '--to', 'text'], { input })
    expect([status, stdout]).toEqual([1, `${TCP}\n${QUIC}\n/tcp/1\n`])
    expect(stderr).toContain('line 2: the node record has only discovery endpoints (/ip4/192.0.2.1/udp/9000)')
    expect(stderr).toContain('line 3: the node record has no endpoint')
  })

  test('reports an endpoint that it skips', async () => {
    const { status, stdout, stderr } = await run(['convert', '--to', 'text', BAD_PORT])
    expect([status, stdout]).toEqual([0, `${QUIC}\n`])
    expect(stderr).toContain('"tcp" has a leading zero')
  })
})

describe.each([[['inspect']], [['convert', '--to', 'text']]])('%j', (command) => {
  test.each([
    [`${FULL}=`, 'is padded'],
    [FULL.slice(0, -8), 'is cut off'],
    [withLastByteChanged(FULL), 'edited after signing'],
  ])('names the cause of an invalid record: %#', async (record, cause) => {
    expect(await run([...command, record])).toEqual({ status: 1, stdout: '', stderr: expect.stringContaining(cause) })
  })
})

test('resolve needs a multiaddr, and names the record', async () => {
  expect(await run(['resolve', FULL])).toMatchObject({ status: 1, stderr: expect.stringContaining('node record') })
})

describe('check', () => {
  const LONG = makeRecord({ ip: '192.0.2.1', udp: 9000, ip6: 'fe80::1', zz: new Uint8Array(120) })

  test.each(['text', 'json', 'github', 'sarif'])('shows the whole of a long record as %s', async (format) => {
    folderWith({ 'a.yaml': `- ${LONG}` })
    expect((await run(['check', '--format', format, 'a.yaml'])).stdout).toContain(LONG)
  })

  test('names the records in its summary, and suppresses a warning by its id', async () => {
    folderWith({ 'a.yaml': `- ${TCP}\n- ${FULL}\n- ${LONG} # multiaddr-ignore: record-unreachable` })
    const { stdout } = await run(['check', 'a.yaml'])
    expect(stdout).toBe('1 address and 2 node records checked: 0 errors, 0 warnings\n')
  })
})
