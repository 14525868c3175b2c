// biome-ignore-all lint/suspicious/noTemplateCurlyInString: they are the placeholders of other languages
// Each general rule for finding addresses, tried on more forms than fixtures/cases.json has.
import { describe, expect, test } from 'vitest'
import { BAD, found, GOOD } from '../support/configs.ts'
import { ED25519, RSA } from '../support/helpers.ts'
import { checkConfig, fixConfig } from '../support/kit.ts'

const PEER = `${GOOD}/p2p/${ED25519}`
const fixed = (source, filename) => fixConfig(source, { filename, strict: true }).output

describe('a comment', () => {
  test.each([
    ['a.ps1', `<#\n.EXAMPLE\n  node ${BAD}\n#>\nnode <# ${BAD} #> --verbose`],
    ['a.ini', `[a]\nb = 1 ; was ${BAD}`],
    ['a.sh.j2', `{# was\n${BAD} #}\nnode`],
    ['a.yaml', `{{/* was\n${BAD} */}}\na: 1 {# ${BAD} #}\n{{- /* ${BAD} */ -}}`],
    ['a.env.erb', `<%# ${BAD} %>\nA=1`],
    ['a.json', `# "${BAD}"\n{ "a": 1 } //${BAD}`],
    ['a.nomad', `/* was\n${BAD} */\njob "a" { // ${BAD}\n}`],
    ['a.go', `/*\n * ${BAD}\n */\nvar a = 1 //was ${BAD}`],
    ['a.py', `a = 1  # ${BAD}`],
    ['a.nix', `/* ${BAD} */ { a = 1; } # ${BAD}`],
    ['a.lua', `--[[\n${BAD}\n]]\na = 1 -- ${BAD}`],
    ['a.sql', `/* was\n${BAD} */ SELECT 1 -- ${BAD}`],
    ['a.hs', `{- was\n${BAD} -}`],
    ['a.ml', `(* was\n${BAD} *)`],
    ['a.rb', `=begin\n${BAD}\n=end`],
    ['a.yaml', `{{!-- }} ${BAD} --}}\na: 1 {{! ${BAD} }}`],
    ['a.conf', `/*\n${BAD}\n*/`],
    ['sys.config', `%% ${BAD}`],
    ['Jenkinsfile', `/*\nsh 'node ${BAD}'\n*/`],
    ['a.sh', `: <<'END'\nnode ${BAD}\nEND`],
    ['a.erl', `%% ${BAD}`],
    ['a.clj', `(def a 1) ;; ${BAD}`],
    ['a.csv', `# was ${BAD}\nname,address`],
    ['a.txt', `// ${BAD}\nnone # ${BAD}`],
  ])('in %s is not read: %j', (filename, source) => {
    expect(checkConfig(source, { filename })).toMatchObject({ checked: 0, findings: [], notes: [] })
  })

  test.each([
    ['a.rs', `#[arg(long, default_value = "${BAD}")]`],
    ['a.rs', `let a = r#"${BAD}"#;`],
    ['a.h', `#define PEER "${BAD}"`],
    ['a.ts', `  #peer = '${BAD}'`],
    ['a.js', `;[a] = ['https://example.com', '${BAD}']`],
    ['a.py', `a = [1 // 2, "${BAD}"]`],
    ['a.nix', `a // { peer = "${BAD}"; }`],
    ['a.sh', `rm -r /* ; node \${#a} ${BAD}`],
    ['a.conf', `path = /* \npeer = ${BAD}`],
    ['a.sh', `: \${PEER:=${BAD}}`],
    ['a.txt', `Node #2 ${BAD}`],
    ['peers', `Node #2 ${BAD}`],
    ['a.md', `| Node #2 | ${BAD} |`],
    ['a.csv', `#2,${BAD}`],
    ['a.csv', `it's; "a # b" ; ${BAD} ;1`],
    ['a.tsv', `! a\t${BAD}\t; b`],
    ['a.cue', `#Node: { api: string | *"${BAD}" }`],
  ])('does not start at a mark that has another meaning in %s: %j', (filename, source) => {
    expect(fixed(source, filename)).toBe(source.replace(BAD, GOOD))
  })

  test('does not split a list that is only scanned', () => {
    const source = `peers := []string{\n"${PEER}", // first\n"${GOOD}/p2p/${RSA}",\n}`
    expect(found(source, { filename: 'a.go' })).toEqual(['3 warning conflicting-peer-ids'])
  })

  test('may stand between multiaddr-ignore and its line', () => {
    expect(found(`# multiaddr-ignore\n# Their typo.\na: ${BAD}\nb: ${BAD}`)).toEqual(['4 error misspelt-protocol'])
  })
})

test.each([
  `CLUSTER_PEERADDRESSES=${GOOD}\nHINT="$CLUSTER_PEERADDRESSES/p2p/ID"`,
  `CLUSTER_PEERADDRESSES: ${GOOD}\nhint: "{{ CLUSTER_PEERADDRESSES }}/p2p"`,
  `CLUSTER_PEERADDRESSES=${GOOD}\nCLUSTER_PEERADDRESSES+=,${PEER}`,
  `CLUSTER_PEERADDRESSES=${GOOD}\n[ "$CLUSTER_PEERADDRESSES" = "$OLD" ]`,
  `CLUSTER_PEERADDRESSES="${GOOD} is the seed node"`,
  `docker exec remove-me ipfs bootstrap add ${GOOD}`,
])("a known program's setting stays an error in %j", (source) => {
  expect(checkConfig(source).findings).toMatchObject([{ line: 1, severity: 'error' }])
})

describe('an address that is searched for', () => {
  test.each([
    ['a.sh', `ipfs bootstrap rm ${BAD}`],
    ['a.sh', `ipfs bootstrap --quiet rm ${BAD}`],
    ['a.sh', `docker exec node ipfs swarm disconnect "${BAD}"`],
    ['a.sh', `ipfs swarm filters rm \\\n  ${BAD}`],
    ['a.sh', `./peers remove --peer ${BAD}`],
    ['a.sh', `echo ${BAD} | xargs -n 1 ipfs bootstrap rm`],
    ['a.sh', `jq '.Bootstrap -= ["${PEER}", "${BAD}"]' config`],
    ['a.sh', `echo ${BAD} | ipfs bootstrap rm`],
    ['a.sh', `ipfs bootstrap rm <<END\n${BAD}\nEND`],
    ['a.sh', `jq --arg a ${BAD} 'del(.Bootstrap[] | select(. == $a))' config`],
    ['a.sh', `PEERS=(${BAD})\nfor peer in "\${PEERS[@]}"; do ipfs bootstrap rm "$peer"; done`],
    ['a.sh', `peers --exclude ${BAD}`],
    ['a.sh', `curl -X DELETE $URL -d '{"address":"${BAD}"}'`],
    ['a.bat', `type config | find "${BAD}"`],
    ['a.yaml', `- from: ${BAD}\n  to: ${GOOD}`],
    ['a.yaml', `- command: ipfs bootstrap rm {{ item | quote }}\n  loop: [${BAD}]`],
    ['a.yaml', `- lineinfile: { line: "{{ item }}", state: absent }\n  with_items: [${BAD}]`],
    ['a.tf', `peers = setsubtract(var.peers, ["${BAD}"])`],
    ['a.java', `if ("${BAD}".equals(api)) {}`],
    ['a.sh', `[ "$api" \\\n  = "${BAD}" ]`],
    ['a.sh', `jq '.Bootstrap - [\n  "${PEER}",\n  "${BAD}"\n]' config`],
    ['a.sh', `echo ${BAD} | while read peer; do\n  ipfs bootstrap rm "$peer"\ndone`],
    ['a.sh', `ipfs p2p close --listen-address ${BAD}`],
    ['a.bat', `if "%API%" equ "${BAD}" call migrate`],
    ['a.sql', `UPDATE peers SET address='${GOOD}' WHERE address='${BAD}';`],
    ['a.yaml', `failed_when: api in ['${BAD}']`],
    ['a.yaml', `retired: [${BAD}]\ntask:\n  shell: ipfs bootstrap rm {{ item }}\n  loop: "{{ retired }}"`],
    ['a.sh', `sd -F '${BAD}' '${PEER}' config`],
    ['a.sh', `remove_peer ${BAD}`],
    ['a.sh', `peers --delete=${BAD}`],
    ['a.sh', `assert_equal "$api" ${BAD}`],
    ['a.sh', `curl -X POST "http://localhost:5001/api/v0/bootstrap/rm?arg=${BAD}"`],
    ['a.sh', `curl -d '{"method":"system_removeReservedPeer","params":["${BAD}"]}' $URL`],
    ['a.sh', `test "$api" = ${BAD}`],
    ['a.sh', `[[ $api != '${BAD}' ]]`],
    ['a.sh', `[ "${BAD}" = "$api" ]`],
    ['a.sh', `case "$api" in\n  "${BAD}" | other)\n    migrate\n    ;;\nesac`],
    ['a.sh', `jq '.Bootstrap -= ["${BAD}"]' config`],
    ['a.sh', `jq 'del(.Bootstrap[] | select(. == "${BAD}"))' config`],
    ['a.sh', `jq '.Bootstrap | index("${BAD}")' config`],
    ['a.sh', `OLD_PEER=${BAD}\nmigrate`],
    ['a.sh', `PEER=${BAD}\necho "Removing $PEER"\nipfs bootstrap rm "$PEER"`],
    ['a.sh', `FROM=${BAD}\nsed -i "s|$FROM|$TO|" config`],
    ['a.sh', `for peer in ${BAD} $MORE; do\n  ipfs bootstrap rm "$peer"\ndone`],
    ['a.sh', `OLD=(\n  ${BAD}\n)`],
    ['a.ps1', `if ($api -eq '${BAD}') { migrate }`],
    ['a.ps1', `$old = '${BAD}'`],
    ['a.bat', `if "%API%"=="${BAD}" call migrate`],
    ['Makefile', `ifeq ($(API),${BAD})\nendif`],
    ['a.yaml', `args: [bootstrap, rm, ${BAD}]`],
    ['a.yaml', `removePeers:\n  - ${BAD}`],
    ['a.yaml', `- lineinfile:\n    search_string: ${BAD}`],
    ['a.yaml', `- lineinfile:\n    line: ${BAD}\n    state: absent`],
    ['a.yaml', `when: api == '${BAD}'`],
    ['a.yaml', `{{ if eq .api "${BAD}" }}\na: 1\n{{ end }}`],
    ['a.yaml', `peers: "{{ peers | reject('equalto', '${BAD}') }}"`],
    ['a.json', `[{ "op": "test", "path": "/api", "value": "${BAD}" }]`],
    ['a.py', `peers.remove("${BAD}")`],
    ['a.go', `switch api {\ncase "${BAD}":\n}`],
  ])('is a warning with a suggestion in %s: %j', (filename, source) => {
    const warning = {
      severity: 'warning',
      fix: GOOD,
      safe: false,
      message: expect.stringContaining('compares or removes'),
    }
    expect(checkConfig(source, { filename }).findings).toMatchObject([warning])
    expect(fixed(source, filename)).toBe(source)
  })

  test.each([
    ['a.ps1', `Select-String -Path config -Pattern '${BAD}'`],
    ['a.ps1', `$config.Replace('${BAD}', $new)`],
    ['a.ps1', `$config -replace [regex]::Escape('${BAD}'), $new`],
    ['a.bat', `findstr /c:"${BAD}" config`],
    ['a.sh', `[[ $api =~ ${BAD} ]]`],
    ['a.sh', `api=\${api#${BAD}}`],
    ['a.yaml', `regexp: "OP_NODE_P2P_STATIC=${BAD}"`],
    ['a.yaml', `api: "{{ api | regex_replace('${BAD}', new) }}"`],
    ['a.py', `config.replace(\n  "${BAD}",\n  new,\n)`],
    ['a.go', `strings.ReplaceAll(config, "${BAD}", new)`],
  ])('is a pattern, and is not checked, in %s: %j', (filename, source) => {
    expect(checkConfig(source, { filename })).toMatchObject({ checked: 0, findings: [] })
  })

  test.each([
    ['a.sh', `ipfs bootstrap rm --all && node ${BAD}`],
    ['a.sh', `rm -f lock; node ${BAD}`],
    ['a.sh', `docker run --rm --name old-node image --peer ${BAD}`],
    ['a.sh', `docker run --rm image ${BAD}`],
    ['a.sh', `echo ${BAD} | docker run --rm -i image`],
    ['a.sh', `node ${BAD} || docker rm node`],
    ['a.sh', `replace_peer "$OLD" ${BAD}`],
    ['a.sh', `rm -f peers; sed 's/a/b/' <<END\n${BAD}\nEND`],
    ['a.sh', `jq --arg a ${BAD} '.Addresses.API = $a' config`],
    ['a.sh', `A=${BAD}\nfor B in $A; do node $B; done\nfor A in $B; do :; done`],
    ['a.yaml', `- shell: ipfs bootstrap rm {{ item }}\n  loop: [a]\n- shell: node {{ item }}\n  loop: [${BAD}]`],
    ['a.sh', `node --mode remove --peer ${BAD}`],
    ['a.sh', `npm test -- --peer ${BAD}`],
    ['a.sh', `[ -z "$API" ] && API=${BAD}`],
    ['a.sh', `[ "$a" = 1 ] || node ${BAD}`],
    ['a.sh', `PEER=${BAD}\nsed -i "s|@PEER@|$PEER|" config`],
    ['a.sh', `PEER=${BAD}\nipfs bootstrap rm $PEER\nipfs bootstrap add $PEER`],
    ['a.sh', `jq '.Addresses.API = "${BAD}"' config`],
    ['a.sh', `case $1 in\n  a) id=$(node ${BAD}) ;;\nesac`],
    ['a.ps1', `$config -replace $old, '${BAD}'`],
    ['a.yaml', `- /dnsaddr/del.example.com\n- ${BAD}`],
    ['a.go', `peers := []string{"/dnsaddr/old.example.com", "${BAD}"}`],
    ['a.yaml', `QmWNkPsvrcqE1Y5qJPts3iRmK41a5Yut3oN6WiH65cpif1: ${BAD}`],
    ['a.env', `SEARCH_NODE=${BAD}`],
    ['a.yaml', `- replace:\n    regexp: ${GOOD}\n    replace: ${BAD}`],
    ['a.yaml', `remove: [${GOOD}]\nadd: [${BAD}]`],
    ['a.yaml', `old:\n  listen: ${BAD}`],
    ['a.yaml', `- lineinfile:\n    line: ${BAD}\n    state: present`],
    ['a.py', `config.replace("${GOOD}", "${BAD}")`],
    ['a.py', `config.replace(\n  "${PEER}",\n  "${BAD}",\n)`],
    ['a.py', `if ready: dial(peer for peer in ["${BAD}"])`],
    ['a.toml', `peers = [ { address = "${BAD}" } ]`],
    ['a.toml', `peers = [\n  { name = "a" },\n  { address = "${BAD}" },\n]`],
    ['a.sh', `replace_in_file config ${PEER} ${BAD}`],
    ['a.php', `$peers = ['${BAD}' => 'first'];`],
  ])('does not keep another address from being fixed in %s: %j', (filename, source) => {
    expect(fixed(source, filename)).toBe(source.replace(BAD, GOOD))
  })
})

describe('a placeholder', () => {
  const FORMS = [
    ...[
      '[[ .a ]]',
      '[[a]]',
      '[% a %]',
      '[%a%]',
      '[{a}]',
      '[<a>]',
      '[=a]',
      '((a))',
      '(( a ))',
      '(a)',
      '<< a >>',
      '<<a.b>>',
      '<?= $a ?>',
      '{ a }',
      '{a:05d}',
    ],
    ...[
      '%(a)s',
      '%(a)02d',
      '%{a}',
      '#{a}',
      '#{a}#',
      '@{a}',
      '@(a)',
      '$[a]',
      '$[[ a ]]',
      '$((1 + a))',
      '<(a)>',
      '[[ b "/" ]]',
    ],
    '%<a>d',
    ...['@a@', '@@a@@', '%%a%%', '##a##', '#a#', '!!a!!', '~~a~~', '^a^', '$a$'],
  ]

  test.each(FORMS)('%s stands for any value, and what is around it is still fixed', (form) => {
    const address = `/ip4/${form}/tcp/${form}/p2p/${form}`
    const files = [
      ['a.json', JSON.stringify({ Addresses: { Swarm: [] }, Bootstrap: [address] })],
      ['a.yaml', `peer: '${address}'`],
      ['a.sh', `ipfs bootstrap add ${address}`],
    ]
    for (const [filename, source] of files) {
      expect(checkConfig(source, { filename }), filename).toMatchObject({ skipped: 1, findings: [] })
      expect(fixed(source.replace('/ip4', '/ipv4'), filename)).toBe(source)
    }
  })

  test.each([...FORMS, 'ENC[AES256_GCM,data:a/b=,type:str]'])(
    '%s stands for the whole value of a known key',
    (form) => {
      expect(found(JSON.stringify({ Addresses: { Swarm: [form], API: form } }))).toEqual([])
    },
  )

  test.each([
    ...[
      'y.y.y.y',
      'Y.Y.Y.Y',
      'n.n.n.n',
      'zzz.zzz.zzz.zzz',
      '192.0.2.y',
      'aaa.bbb.ccc.ddd',
      'e.f.g.h',
      '192.168.a.b',
    ].map((ip) => `/ip4/${ip}/tcp/1`),
    '/ip6/2001:db8::yyyy/tcp/1',
    ...['QmRelay', 'QmAlice', 'QmServerID', '12D3KooWExample', '12D3KooWBootnode1', 'relay-id', 'yourId'].map(
      (id) => `${GOOD}/p2p/${id}`,
    ),
    '/ip4/__ip__/tcp/_P_/p2p/__id__',
    '/ip4/::ip::/tcp/++port++/p2p/%node.id%',
    '/unix/var/run/${NAME}.sock',
    '/ip4/[[ a ]].[[ b ]].2.1/tcp/1',
  ])('is in %s', (address) => {
    expect(checkConfig(`a: ${address}`)).toMatchObject({ skipped: 1, findings: [] })
  })

  test.each([
    ...['[192.0.2.1]', '<192.0.2.1>', '(192.0.2.1)', '{192.0.2.1}', '192.0.2.l', '192.0.2.O', '192.0.2.1x'].map(
      (ip) => `/ip4/${ip}/tcp/1`,
    ),
    '/ip6/[fe80::1]/tcp/1',
    `${GOOD}/p2p/${ED25519.slice(0, 30)}`,
    `${GOOD}/p2p/${RSA.slice(0, 12)}`,
  ])('is not in %s', (address) => {
    expect(checkConfig(`a: ${address}`).findings).toMatchObject([{ severity: 'error', address }])
  })
})

test.each([
  ['a.json', '{ "Addresses": { "Swarm": ["/ip4/0.0.0.0/tcp/[[ env "PORT" ]]", "[[ key "a" ]]", "192.0.2.1:1"] } }'],
  ['a.toml', '[Libp2p]\nListenAddresses = ["/ip4/0.0.0.0/tcp/<< env "PORT" >>", "192.0.2.1:1"]'],
])('a template with its own delimiters is still parsed as %s', (filename, source) => {
  expect(checkConfig(source, { filename })).toMatchObject({ findings: [{ rule: 'host-port' }], notes: [] })
})

describe('a known variable', () => {
  test.each([
    'ENC[AES256_GCM,data:/r7o,iv:1,type:str]',
    'AgBy3i4OJSWK+PiTySYZZA9rO43cGDEq/xk8Jd0aL1+o2mN/QpRr==',
    'AgBy3i4OJSWKPiTySYZZA9rO43cGDEqxk8Jd0aL1o2mNQpRrAgBy3i4OJSWK',
    'encrypted:BDqDBibm4wsYqMpCjTQ6/sDH',
    'op://infra/dns/peers',
    'ssm:/production/p2p/peers',
    '{{resolve:ssm:/production/peers:1}}',
    'vault:secret/data/cluster#peers',
    'vault:v1:8SDd3WHDOjf7',
    'ref+awssecrets://cluster/peers',
    'arn:aws:ssm:us-east-1:123456789012:parameter/peers',
    'projects/1/secrets/peers/versions/1',
    '@Microsoft.KeyVault(SecretUri=https://example.com/secrets/peers)',
    '<path:secret/data/cluster#peers>',
    'changeme',
  ])('is skipped if its value is %s', (value) => {
    for (const name of ['CLUSTER_PEERADDRESSES', 'OP_NODE_P2P_STATIC', 'FULLNODE_API_INFO']) {
      expect(found(`${name}: '${value}'`)).toEqual([])
      expect(found(`${name}='${value}'`, { filename: '.env' })).toEqual([])
    }
  })

  test.each([
    '/data/peers',
    'ip4/192.0.2.1',
    'dns/example.com',
    'example.com/tcp/1',
    '192.0.2.1',
    '2001:db8::1',
    '[2001:db8::1]:1',
    'example.com:1',
    ED25519,
    'enode://ab@192.0.2.1:1',
    'https://example.com',
    'wss://example.com',
    'tcp://example.com:1',
  ])('is an error if its value is %s', (value) => {
    expect(checkConfig(`OP_NODE_P2P_STATIC='${value}'`).findings).toMatchObject([{ severity: 'error' }])
  })
})

test.each([
  `- shell: ipfs swarm connect ${PEER} chdir=/home/ipfs creates=/data/done`,
  `- command: ipfs config --json Addresses.Swarm '["${GOOD}"]' chdir=/home/ipfs`,
  `- shell: polkadot --bootnodes ${PEER} executable=/bin/bash`,
  `run: ipfs config Addresses.API ${GOOD} 2>/dev/null`,
])('the words after the arguments are not addresses in %j', (source) => {
  expect(checkConfig(source)).toMatchObject({ checked: 1, findings: [] })
})

test.each(['@', '-', '+', '@-', '-@'])('a Makefile may write %s before the program', (mark) => {
  expect(found(`a:\n\t${mark}ipfs swarm connect ${GOOD}`, { filename: 'Makefile' })).toEqual([
    '2 error missing-peer-id',
  ])
})

describe("an item of a config's list", () => {
  test.each([`- ${GOOD};`, `{ "a": ["${GOOD},"] }`, `a = ["${GOOD}, "]`])('loses its separator in %j', (source) => {
    expect(fixed(source)).toBe(source.replace(/(?<=tcp\/1)[,; ]+/, ''))
  })

  test('gets a warning for a second address, and each address is still checked', () => {
    expect(found(`- ${BAD}\n  ${PEER}`)).toEqual(['1 error misspelt-protocol', '2 warning list'])
  })

  test.each([`- ${GOOD},${PEER}`, `- --peers\n- ${GOOD} ${PEER}`, `- ${GOOD}, our relay`])('may be %j', (source) => {
    expect(found(source)).toEqual([])
  })
})

test("a comma after a key's only address is removed, but not a comma after a list in one string", () => {
  expect(fixed(`listen: ${GOOD},`)).toBe(`listen: ${GOOD}`)
  expect(found(`listen: ${GOOD},${PEER},\nhelp: ${GOOD} or,\nprefix: ${GOOD},`)).toEqual([])
})

test.each([
  ['a.yaml', `- ${GOOD}"`],
  ['a.yaml', `- /boot.example.com/p2p/${RSA}`],
  ['a.ps1', `"${GOOD}\`n${BAD}" | Out-File peers`],
])('a mistake is found in %s: %j', (filename, source) => {
  expect(checkConfig(source, { filename }).findings).toMatchObject([{ severity: 'error' }])
})

test.each(['/ip4/«host»/tcp/‹port›', '/dns4/【名前】/tcp/（port）', '/ip4/y.y.y.y/tcp/yyyy'])(
  '%s is skipped',
  (address) => {
    expect(checkConfig(`a: ${address}`)).toMatchObject({ skipped: 1, findings: [] })
  },
)

test('a route is an address in a file that has a role, or after a flag that has one', () => {
  const route = '/dns4/example.com/status'
  expect(found(`a: ${route}`)).toEqual([])
  expect(found(`${route}: 1`, { role: 'bootstrap' })).toEqual([])
  expect(found(`a: ${route}`, { role: 'bootstrap' })).toEqual(['1 error unknown-protocol'])
  expect(found(`node --bootnodes ${route}`)).toEqual(['1 error unknown-protocol'])
})

test("a whole string in Jsonnet is still a known key's value", () => {
  const source = `{ "Addresses": {\n"API": host + "/tcp/1",\n"Gateway": "${BAD}/" + a,\n"Swarm": ["192.0.2.1:1"] } }`
  expect(found(source, { filename: 'a.jsonnet' })).toEqual(['4 error host-port'])
})

test.each([...'&,;|#( "\''])('an address that %j cuts off inside a password shows none of it', (mark) => {
  for (const start of ['https://', 'https://me:', 'me:']) {
    const source = JSON.stringify({ peers: [`/dns4/${start}zqxj.zqxj${mark}a@example.com/tcp/443`] })
    expect(JSON.stringify(checkConfig(source, { role: 'bootstrap' }))).not.toContain('zqxj')
  }
})

test('an address before an e-mail address is still checked', () => {
  const source = `/dnsadr/example.com,me@example.com\n${BAD},me@example.com`
  expect(found(source, { filename: 'a.csv' })).toEqual(['1 error misspelt-protocol', '2 error misspelt-protocol'])
})
