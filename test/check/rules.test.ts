import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { RULES, ruleNamed } from '../../src/check/rules/all.js'
import { looksLike, VALUE_GUESSES } from '../../src/check/rules/value-guesses.js'
import { CERTHASH, RSA } from '../support/helpers.js'
import { Certhash, diagnose, P2p, transportOf } from '../support/kit.js'
import { allRuleRows, optionsOf, ruleRows } from '../support/rule-rows.js'

const expand = (example) =>
  example
    .replace(/\\u(\w{4})/g, (sequence) => JSON.parse(`"${sequence}"`))
    .replace(/(\w)×(\d+)/, (_, character, times) => character.repeat(times))
    .replaceAll('PEER', RSA)
    .replaceAll('HASH', CERTHASH)
    .replaceAll('ECH', 'ech/uAAQBAgME')

describe('docs/rules.md', () => {
  test.for(ruleRows)('$rule is the $severity in $example', ({ rule, severity, example, fix, options }) => {
    const found = diagnose(expand(example), options).find((finding) => finding.rule === rule)
    expect([found?.severity, found?.fix ?? '']).toEqual([severity, expand(fix)])
  })

  test("gives each rule's summary", () => {
    const expected = allRuleRows.map(({ rule }, i) =>
      allRuleRows[i - 1]?.rule === rule ? '' : ruleNamed(rule).summary,
    )
    expect(allRuleRows.map(({ summary }) => summary)).toEqual(expected)
  })

  test('has every rule', () => {
    expect([...new Set(allRuleRows.map(({ rule }) => rule))].sort()).toEqual(RULES.map(({ id }) => id).sort())
  })
})

const verdictOn = (example, flags) => {
  const findings = diagnose(expand(example), optionsOf(flags))
  return [findings.map(({ severity, rule }) => `${severity} ${rule}`).join(', '), findings[0]?.fix]
}

test.each([
  [
    '/dns/a/tls/sni/b/ws/p2p/PEER',
    '--role bootstrap --target go',
    'error missing-port',
    '/dns/a/tcp/443/tls/sni/b/ws/p2p/PEER',
  ],
  ['/ip4/0.0.0.0/ws', '--role listen --target rust', 'error missing-port', '/ip4/0.0.0.0/tcp/80/ws'],
  ['/ip4/0.0.0.0/tls', '--role listen --target go', 'error missing-port'],
  ['/dns/a/wss', '--role announce --target go', 'warning missing-port', '/dns/a/tcp/443/wss'],
  ['/dns/a/tcp/1/p2p/PEER/ws', '--role bootstrap --target go', 'error wrong-order', '/dns/a/tcp/1/ws/p2p/PEER'],
  ['/dns/a/tcp/1/p2p/PEER/noise', '--role bootstrap --target rust', 'error after-peer-id'],
  ['/p2p-circuit/p2p/PEER', '--role bootstrap', 'warning only-peer-id'],
  ['/dns/a/udp/1/quic-v1/webtransport/p2p/PEER', '--role bootstrap', 'warning missing-certhash'],
  ['/dns4/localhost/tcp/1', '--role announce', 'warning unreachable'],
  ['/ip6/::1/tcp/1', '--role announce', 'warning unreachable'],
  ['/ip4/169.254.0.1/tcp/1', '--role announce', 'warning unreachable'],
  ['/ip4/224.0.0.1/tcp/1/p2p/PEER', '--role bootstrap', 'warning unreachable'],
  ['/quic-v1', '--role listen', 'error not-an-endpoint'],
  ['/tls/ws', '--role announce', 'error not-an-endpoint'],
  ['/p2p/PEER', '--role listen --target go', 'error not-an-endpoint'],
  ['/dns4/a', '--role announce', 'error not-an-endpoint'],
  ['/dns4/0.0.0.0/tcp/1', '--role listen --target rust', 'error listen-on-name', '/ip4/0.0.0.0/tcp/1'],
  [
    '/ip6/::/udp/1/webrtc-direct/certhash/HASH',
    '--role listen --target go',
    'error listen-suffix',
    '/ip6/::/udp/1/webrtc-direct',
  ],
  ['/ip6zone/a/ip6/fe80::/ipcidr/10', '--role filter --target go', 'error not-a-network'],
  ['/dns/2001:db8::1/tcp/1', '', 'warning ip-as-name', '/ip6/2001:db8::1/tcp/1'],
  ['/dnsaddr/192.0.2.1', '', 'warning ip-as-name'],
  ['/dns/a/tcp/1/ws/ws', '', 'error repeated', '/dns/a/tcp/1/ws'],
  ['/dns/a/udp/1/quic-v1/quic-v1', '', 'error repeated', '/dns/a/udp/1/quic-v1'],
  ['/dns/a/tcp/1/tls/sni/b/sni/b/ws', '', 'error repeated', '/dns/a/tcp/1/tls/sni/b/ws'],
  ['/dns/a/tcp/1/tls/sni/b/sni/c/ws', '', 'error repeated'],
  ['/dns/a/tcp/1/ws/wss', '', 'error included-layer', '/dns/a/tcp/1/wss'],
  ['/dns/a/tcp/1/wss/tls', '', 'error double-tls', '/dns/a/tcp/1/wss'],
  ['/dns/a/udp/1/tcp/1', '--target rust', 'warning repeated'],
  ['/dns/a/tcp/1/udp/1/p2p/PEER', '--target go', 'error repeated'],
  ['/dns/a/tcp/1/udp/1/quic-v1/p2p/PEER', '--target rust', 'error repeated'],
  [
    '/dns/a/tcp/1/https/api/v0/p2p/PEER',
    '',
    'error unknown-protocol',
    '/dns/a/tcp/1/https/http-path/api%2Fv0/p2p/PEER',
  ],
  ['/dns/a/tcp/1/http/a%20b', '', 'error bare-path', '/dns/a/tcp/1/http/http-path/a%2520b'],
  ['/dns/a/tcp/1/wss/submit/', '--target rust', 'error unknown-protocol', '/dns/a/tcp/1/x-parity-wss/%2Fsubmit%2F'],
  ['/dns/a/wss/443', '', 'error unknown-protocol'],
  ['/dns/a/tcp/1/wss/node/PEER', '', 'error unknown-protocol'],
  ['/dns/a/tcp/1/wss/submit', '--target go', 'error unknown-protocol'],
  ['/unix/run/a.sock/http', '--target js', 'error dialect', '/unix/%2Frun%2Fa.sock/http'],
  ['/unix/var/run/http', '--target js', 'error dialect', '/unix/%2Fvar%2Frun%2Fhttp'],
  ['/unix/run/a.sock/p2p/12D3KooW', '--target js', 'error dialect, error peer-id'],
  ['dnsaddr=/dns/a/tcp/1', '', 'error label', '/dns/a/tcp/1'],
  ['multiaddr://ip4/192.0.2.1/tcp/1', '', 'error label', '/ip4/192.0.2.1/tcp/1'],
  ['/dns/a/tcp/1/ECH/ws', '', 'error misplaced-ech'],
  ['/dns/a/tcp/1/ECH/tls/sni/b', '', 'error misplaced-ech', '/dns/a/tcp/1/tls/sni/b/ECH'],
  ['/dns/a/udp/1/quic-v1/p2p/PEER/ECH', '', 'error misplaced-ech', '/dns/a/udp/1/quic-v1/ECH/p2p/PEER'],
  ['/dns/a/tcp/1/tls/ECH/ECH', '', 'error repeated', '/dns/a/tcp/1/tls/ECH'],
  ['/dns/a/tcp/1/tls/ECH/tls/ws', '', 'error repeated', '/dns/a/tcp/1/tls/ECH/ws'],
  ['/dns/a/tcp/1/tls/ECH/wss', '', 'warning double-tls', '/dns/a/tcp/1/tls/ECH/ws'],
  ['/dns/a/tcp/1/tls/ECH', '--target go', 'error dialect'],
  ['/dns/a/tcp/1/tls/ECH', '--target js', 'error dialect'],
  ['/garlic64/A×515', '--target rust', 'error value-size'],
  ['/dns/a/udp/1/quic-v1/ws', '', 'warning no-transport'],
  ['/dns/a/udp/1/quic-v1/ws/p2p/PEER', '--role bootstrap', 'warning no-transport'],
  ['/dns/a/udp/1/quic-v1/ws/p2p/PEER', '--role bootstrap --target go', 'warning no-transport'],
  ['/ip6zone/a/ip6/fe80::1/tcp/1/ws/http', '', 'warning no-transport'],
  ['/dns/a/tcp/1/tls/http/http-path/a/http-path/b', '', 'warning no-transport'],
  ['/dns/a/tcp/1/tls/http/http-path/a/http-path/b', '--role listen --target go', 'warning no-transport'],
  ['/dns/a/udp/1/webrtc/certhash/HASH/p2p/PEER', '', 'warning no-transport'],
  ['/dns/a/tcp/1/p2p/PEER/p2p-circuit/ws', '', 'warning no-transport'],
  ['/dns/a/tcp/1/p2p/PEER/http', '--role bootstrap', 'warning after-peer-id'],
  ['/unix/run/ipfs/api.sock', '', 'warning dialect'],
  ['/unix/run/ipfs/api.sock', '--target js', 'error dialect', '/unix/%2Frun%2Fipfs%2Fapi.sock'],
  ['/ip4/y.y.y.y/tcp/1', '', 'error invalid-value'],
  ['/ip4/10.xx.yy.zz/tcp/1', '', 'error invalid-value'],
  ['/ip4/eu.rpc.dot.io/tcp/1', '', 'error host-name', '/dns4/eu.rpc.dot.io/tcp/1'],
])('%s %s is %s', (example, flags, verdict, fix) => {
  expect(verdictOn(example, flags)).toEqual([verdict, fix && expand(fix)])
})

test.each([
  ['/dns/a/wss/p2p/PEER/http-path/b', '--role bootstrap --target js'],
  ['/dns/a/https', '--role announce --target go'],
  ['/dns/a/udp/1/quic-v1/webtransport', '--role announce --target go'],
  ['/dns/a/udp/1/quic-v1/webtransport/certhash/HASH/certhash/HASH/p2p/PEER', '--role bootstrap --target go'],
  ['/ip6zone/eth0/ip6/fe80::1/tcp/1/p2p/PEER', '--role bootstrap'],
  ['/dnsaddr/a/p2p/PEER/p2p-circuit', '--role listen --target go'],
  ['/dns/a/tcp/1/p2p/PEER/p2p-circuit', '--role listen --target rust'],
  ['/p2p/PEER/p2p-circuit', '--role announce'],
  ['/dns4/localhost/tcp/1', '--role listen --target go'],
  ['/dns/a/tcp/1/tls/ECH/ws', ''],
  ['/dns/a/tcp/1/tls/sni/b/ECH/http', ''],
  ['/dns/a/udp/1/quic-v1/ECH/webtransport/certhash/HASH/p2p/PEER', '--role bootstrap'],
  ['/webrtc', '--role listen --target js'],
  ['/dns/a/tcp/1/noise', ''],
  ['/dns/a/udp/1/utp/ws', ''],
  ['/dns/a/udp/1/quic-v1/p2p/PEER/http-path/a', ''],
  ['/dns/a/tcp/1/p2p/PEER/p2p-circuit/dns/b/tcp/1/p2p/PEER', ''],
  ['/dns/a/tcp/1/ws/p2p/PEER/p2p-circuit/webrtc/p2p/PEER', ''],
  ['/ip4/10.0.0.0/ipcidr/8/', '--role filter --target js'],
  ['/garlic32/A×52', '--target rust'],
  ['/garlic64/A×616', '--target rust'],
])('%s %s is fine', (example, flags) => {
  expect(verdictOn(example, flags)).toEqual(['', undefined])
})

test.each([
  ['enode://a×128@192.0.2.1:30303?discport=30301', 'enode'],
  ['enrtree://A×53@nodes.example.com', 'enrtree'],
  ['a×40@192.0.2.1:26656', 'CometBFT'],
  ['a×66@192.0.2.1:9735', 'Lightning'],
])('%s is named as %s', (example, name) => {
  expect(diagnose(expand(example))[0].message).toContain(name)
})

test.each([
  ['/unix/run/a.sock', '', /^only Go accepts this Unix path; .* %2F/],
  ['/unix/run/ipfs/api.sock', '', /^only Go accepts this Unix path/],
  ['/unix/run/http/a.sock', '', /^only Go accepts this Unix path/],
  ['/unix/a%zz', '', /^only Go and Rust accept this Unix path/],
  ['/dns/a/tcp/1/x-parity-ws/%2F', '', /^only Rust accepts the protocol "x-parity-ws"$/],
  ['/unix/run/a.sock', '--target js', /^JavaScript needs a percent-encoded Unix path/],
  ['/unix/run/a.sock', '--target rust', /^Rust does not support a "\/" inside a Unix path$/],
  ['/dns/a/tcp/1/x-parity-ws/%2F', '--target go', /^Go does not support the protocol "x-parity-ws"$/],
])('the message for %s %s names the cause', (address, flags, message) => {
  expect(diagnose(address, optionsOf(flags))).toMatchObject([
    { rule: 'dialect', message: expect.stringMatching(message) },
  ])
})

test.each([
  ['a key in a peer id', 42, (size) => `/p2p/${new P2p(Uint8Array.of(0, size, ...Array(size).fill(7))).writeText()}`],
  ['a digest', 64, (size) => `/certhash/${new Certhash(Uint8Array.of(0, size, ...Array(size).fill(7))).writeText()}`],
])('Rust takes %s of up to %i bytes', (_, limit, addressWith) => {
  expect(verdictOn(addressWith(limit), '--target rust')[0]).toBe('')
  expect(verdictOn(addressWith(limit + 1), '--target rust')[0]).toBe('error value-size')
  expect(verdictOn(addressWith(limit + 1), '--target go')[0]).toBe('')
})

test('every stack of known layers has a finding, unless it has a transport', () => {
  const layers = `tls ws wss http https quic-v1 webtransport webrtc webrtc-direct sni/b certhash/HASH ECH tcp/2 p2p-circuit`
  const stack = fc.array(fc.constantFrom(...layers.split(' '), 'http-path/a'), { minLength: 1, maxLength: 4 })
  const property = fc.property(fc.constantFrom('tcp', 'udp'), stack, fc.boolean(), (port, names, hasPeer) => {
    const address = expand(`/dns/a/${port}/1/${names.join('/')}${hasPeer ? '/p2p/PEER' : ''}`)
    const rules = diagnose(address).map(({ rule }) => rule)
    if (transportOf(address)) expect(rules).not.toContain('no-transport')
    else expect(rules).not.toEqual([])
  })
  fc.assert(property)
})

test.for(Object.entries(VALUE_GUESSES))(
  'the guess %s matches its example, and not a plain component',
  ([name, guess]) => {
    expect([looksLike(name, guess.example), looksLike(name, '/tcp/1')]).toEqual([true, false])
  },
)
