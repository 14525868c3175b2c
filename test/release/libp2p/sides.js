// The real version 13 and the drop-in, each in its own install of this folder. Environment variables give their paths.
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'

const load = (folder) => import(pathToFileURL(join(folder, 'dependents.js')))
export const real = await load(process.env.REAL_APP)
export const dropIn = await load(process.env.DROP_IN_APP)

export const DIRECTIONS = [
  ['from version 13 to the drop-in', real, dropIn],
  ['from the drop-in to version 13', dropIn, real],
]

export async function start(t, side, options) {
  const node = await side.createNode(options)
  t.after(() => node.stop())
  return node
}

export function temporaryFolder(t) {
  const folder = mkdtempSync(join(tmpdir(), 'multiaddr-datastore-'))
  t.after(() => rmSync(folder, { recursive: true, maxRetries: 5 }))
  return folder
}

export async function openStore(side, folder) {
  const datastore = new side.FsDatastore(folder)
  await datastore.open()
  return datastore
}
