import { generate } from 'selfsigned'

/** A self-signed certificate for these names and for loopback, and its key, in one PEM text. */
export async function certificateFor(...names) {
  const altNames = [
    ...names.map((value) => ({ type: 2, value })),
    ...['127.0.0.1', '::1'].map((ip) => ({ type: 7, ip })),
  ]
  const options = { keyType: 'ec', algorithm: 'sha256', extensions: [{ name: 'subjectAltName', altNames }] }
  const pems = await generate([{ name: 'commonName', value: names[0] }], options)
  return `${pems.cert}\n${pems.private}`
}
