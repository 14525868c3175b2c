// Turns spec-vectors/ into cases. It imports nothing, so that every runtime can run it against its own build.

export const toHex = (bytes) => Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('')
export const fromHex = (hex) => Uint8Array.from(hex.match(/../g) ?? [], (pair) => Number.parseInt(pair, 16))

export const VECTOR_FILES = ['text', 'binary', 'operations', 'dialects', 'dial', 'mistakes', 'enr']

export const dialectsOf = (kit) => ({
  go: kit.goRegistry,
  rust: kit.rustRegistry,
  js: kit.jsRegistry,
  'rooted-unix': kit.Registry.standard.with(kit.RootedUnix),
})

function read(kit, vector) {
  const registry = dialectsOf(kit)[vector.dialect]
  const address = kit.Multiaddr.from(vector.input ?? fromHex(vector.inputHex), registry)
  const result = { text: address.toString(), hex: toHex(address.bytes) }
  const fromBytes = kit.Multiaddr.from(address.bytes, registry).toString()
  const fromText = toHex(kit.Multiaddr.from(result.text, registry).bytes)
  return fromBytes === result.text && fromText === result.hex ? result : { ...result, fromBytes, fromText }
}

const plain = (value) => ({ result: JSON.parse(JSON.stringify(value ?? null)) })

function operate(kit, { call, args: [text, argument] }) {
  const address = kit.multiaddr(text)
  if (call === 'peerId') return plain(address.peerId)
  return plain(address[call](call === 'equals' ? kit.multiaddr(argument) : argument))
}

function dial(kit, { call, args: [first, ...rest], dialect }) {
  const address = dialect ? kit.Multiaddr.from(first, dialectsOf(kit)[dialect]) : first
  return plain(kit[call](address, ...rest))
}

function diagnose(kit, { input, options, fix, says }) {
  const findings = kit.diagnose(input, options)
  const severity = ['error', 'warning'].find((level) => findings.some((finding) => finding.severity === level))
  const result = { severity: severity ?? 'none' }
  if (fix) result.fix = findings.find((finding) => finding.fix)?.fix
  if (says) {
    const messages = findings.map(({ message }) => message).join('\n')
    result.says = messages.includes(says) ? says : messages
  }
  return result
}

function readRecord(kit, { input }) {
  const { peerId, nodeId, sequence, addresses, discovery } = kit.parseEnr(input)
  return { peerId, nodeId, sequence: `${sequence}`, addresses: addresses.map(String), discovery: discovery.map(String) }
}

const RUNNERS = {
  text: read,
  binary: read,
  dialects: read,
  operations: operate,
  dial,
  mistakes: diagnose,
  enr: readRecord,
}

const RECORD_FIELDS = ['peerId', 'nodeId', 'sequence', 'addresses', 'discovery']
const OUTCOME = ['text', 'hex', 'error', 'offset', 'refused', 'result', 'severity', 'fix', 'says', ...RECORD_FIELDS]

export const expectedOf = (vector) =>
  Object.fromEntries(OUTCOME.filter((key) => key in vector).map((key) => [key, vector[key]]))

/** Runs one vector, and returns the result in the same form as `expectedOf`. */
export function runVector(kit, file, vector) {
  try {
    return RUNNERS[file](kit, vector)
  } catch (error) {
    if (!(error instanceof kit.MultiaddrError)) throw error
    return vector.refused ? { refused: true } : { error: error.code, offset: error.offset }
  }
}
