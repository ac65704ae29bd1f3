// BullMqTest runs this, with the address of its server in REDIS_HOST and REDIS_PORT.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { FlowProducer, Queue, QueueEvents, Worker } from 'bullmq';

const { REDIS_HOST, REDIS_PORT } = process.env;
assert.ok(REDIS_HOST && REDIS_PORT, 'REDIS_HOST and REDIS_PORT must name a server');
const connection = { host: REDIS_HOST, port: Number(REDIS_PORT) };

/** A test with a queue of its own. All that it opens is closed after it. */
function scenario(name, body) {
  test(name, { timeout: 60_000 }, async (context) => {
    const opened = (resource) => {
      context.after(() => resource.close());
      return resource;
    };
    const queue = opened(new Queue(name, { connection }));
    const events = opened(new QueueEvents(name, { connection, lastEventId: '0-0' }));
    await events.waitUntilReady();
    await body({
      queue,
      opened,
      work: (processor, options) => opened(new Worker(name, processor, { connection, ...options })),
      result: (job) => job.waitUntilFinished(events),
    });
  });
}

scenario('a job is processed and completes', async ({ queue, work, result }) => {
  const data = { text: 'naïve "/\\\u0000 ✓', sizes: [1, 2.5] };
  const job = await queue.add('echo', data);
  assert.equal(await job.getState(), 'waiting');

  work(async (active) => {
    await active.updateProgress(50);
    return active.data;
  });

  assert.deepEqual(await result(job), data);
  assert.equal((await queue.getJob(job.id)).progress, 50);
  assert.deepEqual(await queue.getJobCounts('completed', 'waiting', 'active'), { completed: 1, waiting: 0, active: 0 });
});

scenario('a delayed job waits for its time', async ({ queue, work, result }) => {
  const delay = 300;
  const distant = await queue.add('distant', {}, { delay: 3_600_000 });
  const near = await queue.add('near', {}, { delay });

  work(async () => Date.now());

  assert.ok((await result(near)) >= near.timestamp + delay);
  assert.equal(await distant.getState(), 'delayed');
  await distant.promote();
  await result(distant);
});

scenario('a failing job is retried until its attempts run out', async ({ queue, work, result }) => {
  const backoff = { type: 'exponential', delay: 20 };
  const patient = await queue.add('patient', {}, { attempts: 3, backoff });
  const hasty = await queue.add('hasty', {}, { attempts: 2, backoff });

  work(async (job) => {
    if (job.attemptsMade < 2) {
      throw new Error('not yet');
    }
    return job.attemptsMade;
  });

  assert.equal(await result(patient), 2);
  await assert.rejects(result(hasty), /not yet/);
  assert.equal(await hasty.getState(), 'failed');
});

scenario('jobs run in order of priority', async ({ queue, work, result }) => {
  const jobs = await queue.addBulk([3, 1, 2].map((priority) => ({ name: 'ranked', data: {}, opts: { priority } })));
  const order = [];

  work(async (job) => order.push(job.opts.priority));

  await Promise.all(jobs.map(result));
  assert.deepEqual(order, [1, 2, 3]);
});

scenario('a parent runs after its children', async ({ queue, opened, work, result }) => {
  const node = (data) => ({ name: 'sum', queueName: queue.name, data });
  const flow = await opened(new FlowProducer({ connection })).add({ ...node(1), children: [node(20), node(300)] });

  work(async (job) => Object.values(await job.getChildrenValues()).reduce((sum, part) => sum + part, job.data), {
    concurrency: 2,
  });

  assert.equal(await result(flow.job), 321);
});
