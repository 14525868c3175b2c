import { once } from 'node:events'
import { existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { connect } from 'node:net'
import { tmpdir } from 'node:os'
import { delimiter, join } from 'node:path'
import { vi } from 'vitest'
import { start } from './programs.js'

// Debian installs nginx in a folder that is not on an ordinary user's PATH.
function findNginx() {
  const candidates = [...process.env.PATH.split(delimiter), '/usr/sbin'].map((folder) => join(folder, 'nginx'))
  const found = candidates.find(existsSync)
  if (!found) throw new Error('nginx is missing: install it with `apt-get install nginx`.')
  return found
}

/**
 * Runs nginx with `servers` as the content of its `http` block, and waits until `port` accepts connections.
 * The config can refer to `files` by their names. Returns the function that stops nginx.
 */
export async function startNginx(servers, { port, files }) {
  const folder = mkdtempSync(join(tmpdir(), 'nginx-'))
  const temporaryPaths = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'].map((kind) => `${kind}_temp_path temp;`)
  // The namespace has no user but root.
  const config = `
    daemon off; master_process off; user root root; pid nginx.pid;
    events {}
    http { access_log off; ${temporaryPaths.join(' ')} ${servers} }`
  for (const [name, text] of Object.entries({ ...files, 'nginx.conf': config })) writeFileSync(join(folder, name), text)

  const nginx = start(findNginx(), ['-p', folder, '-c', 'nginx.conf', '-e', 'stderr'])
  const isListening = vi.waitFor(() => once(connect(port, '127.0.0.1').end(), 'connect'), { timeout: 60_000 })
  await Promise.race([isListening, nginx.exited.then(({ output }) => Promise.reject(new Error(output)))])
  return () => nginx.stop().finally(() => rmSync(folder, { recursive: true }))
}
