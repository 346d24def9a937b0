import { describe, expect, it } from 'vitest';
import { streamItems } from '../../index.js';
import { csv, instances } from '../../testing/files.js';

describe('JSON', () => {
  it('gives the line and column where it breaks', async () => {
    await expect(instances(csv('{\n "demand": [1,,2] }', 'a.json'))).rejects.toThrow(
      /^a\.json: line 2, column 15: not valid JSON/,
    );
  });

  it('fails one line of many, however the lines arrive', async () => {
    const { bytes } = csv('{"demand":[1]}\r\n\n{"demand":[-1],"name":"é"}\nnonsense\n{"demand":[2]}');
    async function* byteByByte() {
      for (const byte of bytes) yield Uint8Array.of(byte);
    }
    const read = [];
    for await (const item of (await streamItems({ chunks: byteByByte() })).items) read.push(item);
    expect(read).toMatchObject([
      { demand: [1] },
      { name: 'é', message: expect.stringMatching(/^line 3: demand\[0\]/) },
      { message: expect.stringMatching(/^line 4: not valid JSON/) },
      { demand: [2] },
    ]);
  });

  it('takes the model flags', async () => {
    const [instance] = await instances(csv('{"demand":[30,40],"deviation":1}', 'a.json'), {
      forecastError: '10%',
      budget: '50%',
      unitCost: 2,
    });
    expect(instance).toEqual({ demand: [30, 40], deviation: [3, 5], budget: 4, costs: { production: 2 } });
  });
});

describe('CSPLib', () => {
  const dzn = 'Periods = 4; Items = 2;\nDemands = [| 0, 1, 0, 1 | 1, 1, 0, 0 |];\nStockingCosts = [10, 12];';
  const psp = '4\r\n2\r\n\r\n0 1 0 1\r\n1 1 0 0\r\n10\r\n0 5\r\n3 0\r\n25\r\n';

  it('gives the paper’s instance from either format, by the seed', async () => {
    const [first] = await instances(csv(dzn, 'p.dzn'), { budget: 3 });
    expect(first).toMatchObject({
      name: 'p',
      demand: [1, 2, 0, 1],
      deviation: [1, 3, 3, 3],
      budget: 3,
      monotone: false,
      costs: { holding: 10 },
    });
    expect(await instances(csv(psp, 'p.psp'), { budget: 3, seed: 1 })).toEqual([first]);
    expect((await instances(csv(dzn, 'p.dzn'), { seed: 2 }))[0].costs).not.toEqual(first.costs);
  });

  it('names the row that is short', async () => {
    await expect(instances(csv(dzn.replace('1, 1, 0, 0', '1, 1'), 'p.dzn'))).rejects.toThrow(
      'Demands, row 2: expected 4 demands',
    );
  });
});
