// Redis nodes that each have a certificate of their own, from one authority.
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { describe, expect } from 'vitest';
import { needs } from '../support/needs.js';
import { freePort, submit } from '../support/services.js';
import { expectSolved, numbered } from './support/items.js';
import { gaugeOf, it, type Rig, until } from './support/rig.js';

const NEW_CERTIFICATE = 'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 1';

function authorityOf(rig: Rig) {
  const cwd = rig.folder();
  const issue = (name: string, flags = '') =>
    execFileSync(
      'openssl',
      `${NEW_CERTIFICATE} -subj /O=${name} -keyout ${name}.key -out ${name}.pem${flags}`.split(' '),
      {
        cwd,
        stdio: 'ignore',
      },
    );
  issue('ca');
  return {
    env: { NODE_EXTRA_CA_CERTS: join(cwd, 'ca.pem') },
    /** The settings of a Redis whose certificate holds this name alone. */
    async node(name: string): Promise<{ port: number; settings: string[] }> {
      const port = await freePort();
      issue(`${port}`, ` -CA ca.pem -CAkey ca.key -addext subjectAltName=${name}`);
      const files = { cert: `${port}.pem`, key: `${port}.key`, 'ca-cert': 'ca.pem' };
      const paths = Object.entries(files).map(([kind, file]) => `tls-${kind}-file ${join(cwd, file)}`);
      return { port, settings: [`tls-port ${port}`, ...paths, 'tls-auth-clients no', 'tls-replication yes'] };
    },
  };
}

async function behindSentinel(rig: Rig, nameOfPrimary: string) {
  const authority = authorityOf(rig);
  const [primary, sentinel] = [await authority.node(nameOfPrimary), await authority.node('DNS:localhost')];
  await rig.redis(primary.settings);
  await rig.redis([...sentinel.settings, `sentinel monitor jobs 127.0.0.1 ${primary.port} 1`], ['--sentinel']);
  return rig.serverProcess(['--redis', `rediss+sentinel://localhost:${sentinel.port}/jobs?family=4`], authority.env);
}

async function expectWorking(url: string): Promise<void> {
  await until(() => gaugeOf(url, 'store_up'));
  await expectSolved(url, await submit(url, numbered(2)), numbered(2));
}

describe.skipIf(!needs.redis || !needs.openssl).concurrent('over TLS', () => {
  it.for([
    ['its own address', 'IP:127.0.0.1'],
    ['the name of the first sentinel', 'DNS:localhost'],
  ])('the certificate of a primary may hold %s', async ([, name], { rig }) => {
    await expectWorking((await behindSentinel(rig, name)).url);
  });

  it('a primary with a certificate for another name is refused', async ({ rig }) => {
    const server = await behindSentinel(rig, 'DNS:other.invalid');
    await until(() => server.log().includes("does not match certificate's altnames"));
    expect(await gaugeOf(server.url, 'store_up')).toBe(0);
  });

  it('the certificate of a cluster’s node may hold its own address', async ({ rig }) => {
    const authority = authorityOf(rig);
    const nodes = [await authority.node('DNS:localhost'), await authority.node('IP:127.0.0.1')];
    await rig.cluster(
      2,
      0,
      nodes.map(({ settings }) => [...settings, 'tls-cluster yes']),
    );
    const address = `rediss+cluster://localhost:${nodes[0].port}?family=4`;
    await expectWorking((await rig.serverProcess(['--redis', address], authority.env)).url);
  });
});
