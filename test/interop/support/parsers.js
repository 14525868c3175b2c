// go-multiaddr and the multiaddr crate. A test file names them: `// Needs: go-parser, rust-parser`.
import { executable, run } from './programs.js'

const hexOf = (input) => Buffer.from(input).toString('hex')

/** Parses each text or array of bytes with `go` or `rust`. A result is `{ hex, text }`, or undefined if refused. */
export async function parseWith(target, inputs) {
  const input = inputs.map((each) => `${typeof each === 'string' ? 'text' : 'bytes'} ${hexOf(each)}\n`).join('')
  const { status, stdout, stderr } = await run(executable(`${target}-parser`), [], { input })
  const lines = stdout.split('\n').slice(0, -1)
  if (status !== 0 || lines.length !== inputs.length) throw new Error(`the ${target} parser failed:\n${stderr}`)
  return lines.map((line) => {
    const [verdict, hex, text] = line.split(' ')
    return verdict === 'ok' ? { hex, text: Buffer.from(text, 'hex').toString() } : undefined
  })
}
