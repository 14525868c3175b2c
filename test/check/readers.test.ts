// biome-ignore-all lint/suspicious/noTemplateCurlyInString: they are the placeholders of other languages
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { stringify } from 'yaml'
import { parse } from '../../src/check/syntax/parse.ts'
import { readShell } from '../../src/check/syntax/shell.ts'
import { valuesOf } from '../../src/check/syntax/tree.ts'
import { excerptOf } from '../../src/check/text/excerpt.ts'
import { BAD, found, GOOD, SAVED_AS } from '../support/configs.ts'
import { ED25519, RSA } from '../support/helpers.ts'
import { checkConfig } from '../support/kit.ts'

describe('shell words', () => {
  test.each([
    [`a"b c"'d e'f`, [['ab cd ef']]],
    ['a \\\n  b\\\nc d\\\n e', [['a', 'bc', 'd', 'e']]],
    ['a; b && c | d', [['a'], ['b'], ['c'], ['d']]],
    ['a "$(b ")" c)"/d `e f`', [['a', '$(b ")" c)/d', '`e f`']]],
    ['a#b # c\nd', [['a#b'], ['d']]],
    ['a \\\n # b\n c', [['a', 'c']]],
    ['A=(\n b\n "c d"\n)', [['b', 'c d']]],
    ['CMD ["a", "b,c"]', [['CMD', 'a', 'b,c']]],
    [`it's "open`, [["it's", '"open']]],
    ['cat <<EOF\nb\nEOF\nc', [['cat'], ['c']]],
  ])('%j', (script, commands) => {
    expect(readShell(excerptOf(script)).commands.map((words) => words.map(({ text }) => text))).toEqual(commands)
  })
})

test('strings are read as their libraries wrote them, and each character has its position in the file', () => {
  const strings = fc.array(fc.string({ unit: fc.constantFrom(...'a/ "\'\\:é\t'), minLength: 1, maxLength: 60 }), {
    minLength: 1,
  })
  const writers = [
    ['json', (list) => JSON.stringify({ list })],
    ['toml', (list) => `list = ${JSON.stringify(list)}`],
    ...['QUOTE_DOUBLE', 'QUOTE_SINGLE', 'PLAIN'].map((defaultStringType) => [
      'yaml',
      (list) => stringify({ list }, { defaultStringType, blockQuote: false, lineWidth: 30, minContentWidth: 10 }),
    ]),
  ]
  fc.assert(
    fc.property(strings, fc.constantFrom(...writers), (list, [syntax, write]) => {
      const file = write(list)
      const values = valuesOf(parse(excerptOf(file), syntax).roots[0].entries[0].node)
      expect(values.map(({ text }) => text)).toEqual(list)
      for (const value of values) {
        for (const { index } of value.text.matchAll(/a/g)) expect(file[value.placeOf(index).start]).toBe('a')
      }
    }),
  )
})

test.each([
  ['a YAML key', `${BAD}: 1`],
  ['a second YAML document', `a: 1\n---\nb: ${BAD}`],
  ['a folded block', `run: >\n  node # first\n  --peer ${BAD}\n`],
  ['a YAML anchor, once', `a: &a ${BAD}\nb: [*a, *a]`],
  ['YAML with a syntax error', `a: [\n\tb: ${BAD}`],
  ['a multi-line TOML string', `a = """\n${BAD}"""`],
  ['a TOML array of tables', `[[a.b]]\nc = { d = ['${BAD}'] }`],
  ['TOML with a syntax error', `a = = 1\nb = "${BAD}"`],
  ['JSON that lost a quote', `{ "a": ${BAD}", "b": 1 }`],
  ['quotes that join', 'node --peer "/ip4/"192.0.2.1\'/tpc\'/1'],
  ['a command inside a command', `sh -c "echo \\"${BAD}\\""`],
  ['a substitution', `ID=$(ask "${BAD}")`],
  ['a default', `A=\${B:-${BAD}}`],
  ["printf's format", `printf 'OP_NODE_P2P_STATIC=${BAD}\\n'`],
  ['a here-document', `cat > a.json <<EOF\n{ "a": "${BAD}" }\nEOF`],
  ['the action of a template', `{{- $a := "${BAD}" }}\nb: {{ $a }}`],
  ['a filter of Jinja', `{ "a": {{ a | default(['${BAD}']) }} }`],
  ['the command after a pattern', `grep /ip4/1 log && node ${BAD}`],
  ['a text too long to parse', `${`a: ${'1 '.repeat(500)}\n`.repeat(4300)}b: ${BAD}`],
  ['a list too long to keep', `[${'"a",'.repeat(21_000)}"${BAD}"]`],
  ['JSON nested too deeply', `${'['.repeat(5000)}"${BAD}"`],
  ['YAML nested too deeply', `a: ${'['.repeat(5000)}"${BAD}"${']'.repeat(5000)}`],
  ['TOML nested too deeply', `a = ${'['.repeat(5000)}"${BAD}"${']'.repeat(5000)}`],
])('finds the fault in %s', (_, source) => {
  const report = checkConfig(source)
  expect(report.findings).toMatchObject([{ address: BAD, fix: GOOD }])
  const [{ line, column }] = report.findings
  expect(source.split('\n')[line - 1].slice(column - 1)).toMatch(/^tpc/)
  expect(checkConfig(SAVED_AS.CRLF(source))).toEqual(report)
})

test('a substitution that is never closed is not a command', () => {
  expect(found(`node "$$(" ${BAD}`)).toEqual(['1 error misspelt-protocol'])
  expect(found(`node ${GOOD}/p2p/"$$(/a"`)).toEqual([])
})

test('aliases are not expanded', () => {
  const levels = Array.from({ length: 50 }, (_, i) => `a${i + 1}: &a${i + 1} [*a${i}, *a${i}, *a${i}]`)
  expect(checkConfig([`a0: &a0 ${GOOD}`, ...levels].join('\n')).checked).toBe(1)
})

test('a chain spec is recognised by the keys after a genesis of any size', () => {
  const genesis = `{ "top": { ${'"0x00": "0x00",'.repeat(40_000)} "": "" } }`
  expect(found(`{ "genesis": ${genesis},\n"bootNodes": ["${GOOD}"] }`)).toEqual(['2 error missing-peer-id'])
})

test.each([
  "sed -i 's|/ip4/127.0.0.1/tcp/|/ip4/0.0.0.0/tcp/|' config",
  'ID=$(node id | grep -o "/ip4/192.0.2.1/tcp")',
  'a:\n  - grep\n  - /ip4/192.0.2.1/tcp',
  'a: [\n\tgrep "/ip4/192.0.2.1/tcp" log',
  `jq '.[] | select(startswith("/ip4/127."))'`,
  '[[ $a =~ /ip4/192.0.2.1/tcp/([0-9]+) ]]',
  `a: "{{ '/dns4/example.com/tcp/' ~ port }}"`,
  `when: "'/ip4/127.' not in address"`,
  'a: /ip4/udp/quic-v1',
  'path: /p2p/{id}/status',
  "perl -pe 's#/ip4/192.0.2.1/tcp/##' config",
  '${SED} -i "s#/ip4/192.0.2.1/tcp/##" config',
  `a: "{{ ['/ip4/', ip, '/tcp/', port] | join }}"`,
  'a: {{ printf "%s%s" "/ip4/192.0.2.1/tcp/" .port }}',
  'a: !Join ["", ["/ip4/192.0.2.1/tcp/", !Ref Port]]',
  "replace: '/ip4/192.0.2.1/tcp/\\1'",
  'BASE="/ip4/192.0.2.1/tcp/"\nnode "${BASE}4001"',
  'BASE=/ip4/192.0.2.1/tcp\nnode $BASE/4001',
  'PEER=/ip4/192.0.2.1/tcp/1/p2p/\nPEER+=$(cat id)',
])('%j is a pattern or a part of an address, and is not checked', (source) => {
  expect(checkConfig(source)).toEqual({ checked: 0, skipped: 0, records: 0, findings: [], notes: [] })
})

test.each([
  'A=/ip4/192.0.2.1/tcp/\nB="${A}"',
  'node --peer /ip4/192.0.2.1/tcp/',
  `a: "{{ a | default('/ip4/192.0.2.1/tcp/') }}"`,
  'a: ["/ip4/192.0.2.1/tcp/", "/ip4/192.0.2.1/tcp/1"]',
  'a: {{ .a }}\nb: /ip4/192.0.2.1/tcp',
])('nothing completes the address in %j', (source) => {
  expect(checkConfig(source).findings).toMatchObject([{ rule: 'missing-value' }])
})

test('a host name without a dot is recognised by the port and the peer id after it', () => {
  expect(found(`a: /dns/alice/30333/p2p/${RSA}`)).toEqual(['1 error missing-protocol'])
})

test('a full stop after an address ends a sentence, but not the value of a flag or a key', () => {
  expect(checkConfig(`echo "Listening on ${GOOD}."`)).toEqual({
    checked: 1,
    skipped: 0,
    records: 0,
    findings: [],
    notes: [],
  })
  for (const source of [`node --peer ${GOOD}.`, `peer: ${GOOD}.`]) {
    expect(found(source)).toEqual(['1 error stray-punctuation'])
  }
})

describe('placeholders', () => {
  test.each([
    "/ip4/$(hostname -I | awk '{print $1}')/tcp/1",
    '/ip4/${{ steps.a.outputs.ip }}/tcp/1',
    '/ip4/$${IP}/tcp/$$PORT',
    '/ip4/10.0.0.{1..3}/tcp/400%i',
    '/ip4/%IP%/tcp/%PORT%',
    '/ip4/<%= ip %>/tcp/#{port}',
    '/ip4/@IP@/tcp/[port]',
    '/ip4/YOUR_IP/tcp/PORT/p2p/__ID__',
    '/ip4/your-ip/tcp/xxxx',
    '/ip4/public_ip/tcp/port/p2p/QmPeerID',
    '/ip6/address/tcp/1',
    `${GOOD}/p2p/peer-id-here`,
    `${GOOD}/p2p/changeme`,
    '/ip4/%1/tcp/%~2/p2p/!ID!',
    '/ip4/192.0.2.1/tcp/400$<',
    '/ip4/192.168.x.x/tcp/1',
    '/ip4/a.b.c.d/tcp/1',
    '/ip6/2001:db8::${N}/tcp/1',
    `${GOOD}/p2p/12D3KooW...`,
    `${GOOD}/p2p/Qm..`,
    `${GOOD}/...`,
    `${GOOD}\${SUFFIX}`,
    `${GOOD}{% if ws %}/ws{% endif %}`,
    '/ip4/$IP/tcp/1/p2p/',
    '/ip4/$(cat rest)',
    '/${FAMILY}/${HOST}/tcp/1',
    `$BASE/p2p/${RSA}`,
    '/ip4/192.0.2.1/$TRANSPORT/1/quic-v1',
    '/ip4/192.0.2.1/udp/1/webrtc-direct/certhash/$HASH/p2p/$ID',
    '/ip4/$NET/ipcidr/$BITS',
    '/unix/$HOME/node.sock',
    '/ip4/192.0.*.*/tcp/*',
  ])('%s is skipped', (address) => {
    expect(checkConfig(`node --peer ${address}`)).toEqual({
      checked: 0,
      skipped: 1,
      records: 0,
      findings: [],
      notes: [],
    })
  })

  test.each([
    ['/ip4/${IP}/tcp/99999', 'invalid-value', '99999'],
    ['/ip4/192.0.2.300/tcp/${PORT}', 'ip4-numbers', '192.0.2.300'],
    ['/${FAMILY}/${HOST}/tcp/99999', 'invalid-value', '99999'],
    ['/ip4/192.0.2.1/$T/1/p2p/Qm0', 'peer-id', '0'],
    ['/ip/${IP}/tcp/1', 'misspelt-protocol', 'ip'],
    [
      '/dns4/{{ include "a/b" . }}/tcp/1/quic-v1',
      'wrong-transport',
      'tcp',
      '/dns4/{{ include "a/b" . }}/udp/1/quic-v1',
    ],
    ['/ip4/${IP}:${PORT}', 'port-after-colon', ':${PORT}', '/ip4/${IP}/tcp/${PORT}'],
    ['/ip6/[${IP}]/tcp/1', 'brackets', '[${IP}]', '/ip6/${IP}/tcp/1'],
    ['/ip4/n-$N.example.com/tcp/1', 'host-name', 'n-$N.example.com', '/dns4/n-$N.example.com/tcp/1'],
    ['/ipv4/192.0.2.1/tcp/1$WS/p2p/$ID', 'misspelt-protocol', 'ipv4', '/ip4/192.0.2.1/tcp/1$WS/p2p/$ID'],
  ])('%s has the finding %s', (address, rule, fault, fix) => {
    const { checked, skipped, findings } = checkConfig(`a: '${address}'`)
    expect([checked, skipped, findings.length]).toEqual([1, 0, 1])
    const [{ span, message, ...finding }] = findings
    expect([finding.rule, address.slice(span.start, span.end), finding.fix]).toEqual([rule, fault, fix])
    expect(message).not.toMatch(/203\.0\.113|host-0|4710/)
  })

  test('a role applies to what is written, and requires nothing that a placeholder could supply', () => {
    expect(found('polkadot --public-addr /ip4/0.0.0.0/tcp/$PORT')).toEqual(['1 error wildcard'])
    expect(found('polkadot --bootnodes /ip4/$IP/tcp/1')).toEqual(['1 error missing-peer-id'])
    expect(found(`polkadot --bootnodes ${GOOD}/$PEER /ip4/192.0.2.1/tcp/$REST "\${A:-${GOOD}}/p2p/$ID"`)).toEqual([])
  })

  test.each(['/ip4/0.0.0.0/tcp/1/tls/sni/*.libp2p.direct/ws', '/unix/%2Frun%2Fa.sock', '/dns/x.example/tcp/1'])(
    '%s has no placeholder',
    (address) => {
      expect(checkConfig(`a: ${address}`)).toEqual({ checked: 1, skipped: 0, records: 0, findings: [], notes: [] })
    },
  )
})

test('a secret next to an address is in no field of a finding', () => {
  const secret = fc.stringMatching(/^[g-z]{6}\d[G-Z]{6}$/)
  const sources = [
    (key) => `FULLNODE_API_INFO=a.${key}.b:${BAD}`,
    (key) => `FULLNODE_API_INFO=a.${key}.b${GOOD}`,
    (key) => `FULLNODE_API_INFO="${key} :${BAD}"`,
    (key) => `FULLNODE_API_INFO=a.b.c:${GOOD},a.${key}.b:192.0.2.1:1234`,
    (key) => `MINER_API_INFO: ${key}:/ipv4/$IP/tcp/1`,
    (key) => `LOTUS_API_LISTENADDRESS=a.${key}.b:${GOOD}`,
    (key) => `mix --node ${BAD}/p2p/${RSA}:${key}`,
    (key) => `mix --node ${GOOD}/P2P/${RSA}:${key}`,
    (key) => `mix --node /ipv4/$IP/tcp/1/p2p/$ID:${key}`,
    (key) => `polkadot --bootnodes ${GOOD}/p2p/${ED25519}:${key}`,
    (key) => `polkadot --bootnodes ${GOOD}/P2P/${ED25519}:${key}`,
    (key) => `polkadot --bootnodes ${BAD}/p2p/$ID:${key}`,
    (key) => `polkadot --telemetry-url "https://me:${key}@example.com/ 0"`,
    (key) => `a: /ipv4/$(curl https://me:${key}@example.com)/tcp/1`,
    (key) => `{ "Peering": { "Peers": [{ "ID": "${RSA}:${key}" }] } }`,
  ]
  fc.assert(
    fc.property(secret, fc.constantFrom(...sources), (key, source) => {
      const { findings } = checkConfig(source(key))
      expect(findings).toHaveLength(1)
      expect(JSON.stringify(findings)).not.toContain(key)
    }),
  )
})
