// Gives each parser 200,000 characters or bytes in every position. It is meant for a process with a small heap.
// It prints the outcomes that break the rules, for the tests, and the times, for the benchmark.
// Given a fraction such as 0.05, it tries only a seeded sample of the inputs.
import { Multiaddr, MultiaddrError, ma, Registry, V } from 'multiaddr-kit'
import { checkConfig, diagnose } from 'multiaddr-kit/check'
import { goRegistry, jsRegistry, protocolsFromCsv, RootedUnix, rustRegistry } from 'multiaddr-kit/dialects'
import { fromHostPort, fromUrl, viaRelay } from 'multiaddr-kit/net'
import { encode as varint } from 'uint8-varint'

const SIZE = 200_000
const fill = (unit) => unit.repeat(SIZE / unit.length)

const FILLERS = [...'102zka/%=:.-\\"\',[{$< \n\x1bé\u200b\ud800', '%41', '/ws', '/tcp/1', '/ip4/', '${', '{{', '\\/']
const MULTIBASE_STARTS = ['', '1', 'Qm', 'z', 'k', 'b', 'f', 'u']
const REGISTRIES = [Registry.standard, goRegistry, rustRegistry, jsRegistry, Registry.standard.with(RootedUnix)]

const share = Number(process.argv[2] ?? 1)
let seed = Number(process.env.SEED ?? 2026)

function isSampled() {
  seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0
  return seed / 2 ** 32 < share
}

const problems = []
const times = {}

function run(reader, label, action) {
  if (!isSampled()) return
  const start = performance.now()
  let messages
  try {
    const result = action()
    const findings = result?.findings ?? (Array.isArray(result) ? result : [])
    messages = findings.flatMap(({ message }) => message ?? [])
  } catch (error) {
    if (!(error instanceof MultiaddrError)) problems.push(`${reader} ${label}: ${error}`)
    messages = [error.message]
  }
  times[reader] ??= []
  times[reader].push(Math.round((performance.now() - start) * 100) / 100)
  if (messages.some((message) => !/^\P{C}{1,399}$/u.test(message)))
    problems.push(`${reader} ${label}: an unfit message`)
}

const classes = new Map(REGISTRIES.flatMap((registry) => [...registry].map((protocol) => [protocol, registry])))

for (const filler of FILLERS) {
  const long = fill(filler)
  const label = JSON.stringify(filler)
  for (const [{ code, prefix, size }, registry] of classes) {
    for (const start of ['p2p', 'certhash'].includes(prefix) ? MULTIBASE_STARTS : size ? [''] : []) {
      run('text', `/${prefix}/${start} ${label}`, () => Multiaddr.from(`/${prefix}/${start}${long}`, registry))
      run('components', `${prefix} ${start} ${label}`, () => Multiaddr.from([{ code, value: start + long }], registry))
    }
  }
  for (const before of ['', '/', '/ip4/', '/p2p/1', '/unix/', '/dns/a', 'https://', 'https://a/', 'tcp://', '1,V,']) {
    for (const after of ['', 'x:1']) {
      const text = before + long + after
      const readers = {
        text: () => Multiaddr.from(text),
        decapsulate: () => Multiaddr.from('/tcp/1').decapsulate(text),
        ma: () => ma`/unix/${text}`,
        diagnose: () => diagnose(text, { target: 'go' }),
        checkConfig: () => checkConfig(text),
        'checkConfig of JSON': () => checkConfig(JSON.stringify({ Addresses: { Swarm: [text] } })),
        fromUrl: () => fromUrl(text),
        fromHostPort: () => fromHostPort(text),
        viaRelay: () => viaRelay('/p2p/11', text),
        protocolsFromCsv: () => protocolsFromCsv(text),
      }
      for (const [name, read] of Object.entries(readers)) run(name, `${before} ${label} ${after}`, read)
    }
  }
}

for (const unit of [[0], [6], [0x7f], [0x80], [0xff], [0xdd, 0x03]]) {
  const long = Uint8Array.from({ length: SIZE }, (_, i) => unit[i % unit.length])
  run('bytes', `${unit}`, () => Multiaddr.from(long))
  for (const [{ code, prefix, size }, registry] of classes) {
    for (const length of size === V ? [[], varint(4096), varint(SIZE)] : [[]]) {
      const bytes = Buffer.concat([Buffer.from([...varint(code), ...length]), long])
      run('bytes', `${prefix} ${length} ${unit}`, () => Multiaddr.from(bytes, registry))
    }
  }
}

console.log(JSON.stringify({ problems, times }))
