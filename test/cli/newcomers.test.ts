// For a common mistake, the command says what it was given and what to type instead.
import { describe, expect, test } from 'vitest'
import { folderWith, run } from '../support/cli.js'
import { ED25519 } from '../support/helpers.js'

const HEX = '0x047f000001060fa1'
const TEXT = '/ip4/127.0.0.1/tcp/4001'
const IPFS_ID = JSON.stringify({ ID: ED25519, PublicKey: 'CAESIA==', Addresses: [TEXT], Protocols: [] }, null, '\t')

const TAKING_AN_ADDRESS = [['inspect'], ['convert', '--to', 'text'], ['resolve']]

async function errorOf(args, options) {
  const { status, stdout, stderr } = await run(args, options)
  expect(status).toBeGreaterThan(0)
  expect(stdout).toBe('')
  return stderr
}

describe.each([[[]], ...TAKING_AN_ADDRESS.map((command) => [command])])('multiaddr %j', (command) => {
  test.each(['peers.txt', 'deploy', './deploy/node.yaml', 'cafe'])('names the file or folder %s', async (path) => {
    folderWith({ 'peers.txt': TEXT, 'deploy/node.yaml': '', cafe: '' })
    expect(await errorOf([...command, path])).toContain(
      `"${path}" is a file or a folder, not an address; run "multiaddr check`,
    )
  })

  test.each([IPFS_ID, JSON.stringify(JSON.parse(IPFS_ID)), JSON.stringify([TEXT])])('names JSON: %j', async (json) => {
    const message = await errorOf([...command, json])
    expect(message).toMatch(/this is JSON.*multiaddr check -.*jq/)
    expect(message).not.toContain('CAESIA')
  })

  test.each([
    ['BH8AAAEGD6E=', 'in base64'],
    ['BH8AAAEGD6E', 'in base64'],
    ['04 7f 00 00 01 06 0f a1', 'as a list of hex pairs'],
    ['04:7F:00:00:01:06:0F:A1', 'as a list of hex pairs'],
    ['<Buffer 04 7f 00 00 01 06 0f a1>', 'as a list of hex pairs'],
    ['[0x04, 0x7f, 0x00, 0x00, 0x01, 0x06, 0x0f, 0xa1]', 'as a list of hex pairs'],
    ['4,127,0,0,1,6,15,161', 'as a list of decimal numbers'],
    ['[4, 127, 0, 0, 1, 6, 15, 161]', 'as a list of decimal numbers'],
    ['[4 127 0 0 1 6 15 161]', 'as a list of decimal numbers'],
    ['Uint8Array(8) [\n  4, 127, 0, 0,\n  1, 6, 15, 161\n]', 'as a list of decimal numbers'],
  ])('gives the hex for %j, quoted or not', async (input, notation) => {
    for (const args of [[input], input.split(/\s+/)]) {
      expect(await errorOf([...command, ...args])).toMatch(new RegExp(`these are bytes ${notation}; .*: ${HEX}\n`))
    }
  })

  test('does not repeat bytes that may be a key', async () => {
    const key = Buffer.alloc(32, 0xab)
    for (const input of [key.toString('base64'), `[${[...key]}]`]) {
      const message = await errorOf([...command, input])
      expect(message).toContain('these are bytes')
      expect(message).not.toMatch(/abab|171|q6ur/)
    }
  })

  test('suggests /p2p/ for a bare peer id', async () => {
    expect(await errorOf([...command, ED25519])).toContain(`try: /p2p/${ED25519}`)
  })
})

test('inspect says that it does not read standard input', async () => {
  expect(await errorOf(['inspect', '-'], { input: TEXT })).toMatch(/standard input.*multiaddr convert --to text/)
  expect(await errorOf(['inspect'], { input: TEXT })).toContain('give it as an argument')
})

test.each([
  ['chek .', 'unknown command "chek"; did you mean "multiaddr check"?'],
  ['Probe .', 'did you mean "multiaddr probe"?'],
  ['protocol', 'did you mean "multiaddr protocols"?'],
  ['version', 'did you mean "multiaddr --version"?'],
  ['lint .', 'the commands are inspect, convert, check, probe, resolve, protocols'],
  ['inspect --jsno /tcp/1', 'unknown option "--jsno"; did you mean --json?'],
  ['inspect -json /tcp/1', 'unknown option "-json"; did you mean --json?'],
  ['inspect --dialet=go /tcp/1', 'unknown option "--dialet"; did you mean --dialect?'],
  ['inspect --to hex /tcp/1', 'it is an option of "multiaddr convert"'],
  ['--fix .', 'it is an option of "multiaddr check"'],
  ['-v', 'did you mean --version?'],
  ['protocols --nope', 'the options are --dialect, --protocols, --json, --help, --version'],
  ['convert --to', "'--to <value>' argument missing"],
])('multiaddr %s says what to type', async (line, advice) => {
  expect(await run(line.split(' '))).toMatchObject({ status: 2, stderr: expect.stringContaining(advice) })
})

describe('convert on standard input', () => {
  const convert = (input, ...options) => run(['convert', '--to', 'text', ...options], { input })

  test('skips comments, and trims a line that does not parse with its spaces', async () => {
    const input = `# bootnodes\n  # indented\n  ${TEXT}\n${TEXT} \t\n\t${HEX} \n`
    expect(await convert(input)).toEqual({ status: 0, stdout: `${TEXT}\n`.repeat(3), stderr: '' })
  })

  test('keeps a space that is part of a value', async () => {
    expect((await convert('/unix/a \n', '--dialect', 'go', '--to-dialect', 'standard')).stdout).toBe('/unix/%2Fa%20\n')
  })

  test('reports a JSON document once, and still converts the lines after it', async () => {
    const { status, stdout, stderr } = await convert(`${IPFS_ID}\n[::1]:80\n`)
    expect([status, stdout]).toEqual([1, '/ip6/::1/tcp/80\n'])
    expect(stderr).toMatch(/^multiaddr: line 1: this is JSON.*\n$/)
  })

  test('names the notation of bytes, with the line', async () => {
    expect((await convert('\nBH8AAAEGD6E=\n')).stderr).toMatch(new RegExp(`line 2: these are bytes in base64.*${HEX}`))
  })
})
