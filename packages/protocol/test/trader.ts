import * as z from 'zod';
import {
  Negotiator,
  newNegotiationState,
  nextDeadlineMs,
  nextRandom,
  randomStateFor,
  standingOf,
  summariseNegotiations,
} from '../src/index.ts';

const schemas = { task: z.object({ job: z.string(), worth: z.number() }), item: z.string() };

/**
 * The smallest agent that negotiates. It `wants` jobs done, each with a worth, and has `room` to do
 * others' jobs. `price` is a number, or a function of the question; null means that it cannot.
 */
export class Trader {
  outbox = [];
  consequences = [];
  /** While true it answers no question, like an agent whose solver is still running. */
  thinking = false;

  constructor(id, peers, options = {}) {
    const { wants = {}, room = 1, price = null, friends = {}, plain = false, margin = 1, resource } = options;
    Object.assign(this, {
      id,
      wants,
      room,
      price,
      resource,
      dice: randomStateFor(1, id),
      state: newNegotiationState(peers),
    });
    this.policy = { self: id, plain, margin, favour: (peer) => friends[peer] ?? 0, schemas };
  }

  items = (role) => this.state.commitments.filter((each) => each.role === role).map(({ item }) => item);
  summary = () => summariseNegotiations(this.state);
  wakeAtMs = () => nextDeadlineMs(this.state);
  status = () => ({
    ...standingOf(this.state, Object.keys(this.wants), false),
    agent: this.id,
    minute: 0,
    nextEventAt: null,
  });

  act(nowMs, action = () => {}) {
    const send = (message) => this.outbox.push(JSON.parse(JSON.stringify(message)));
    const turn = { nowMs, minute: 0, random: () => nextRandom(this.dice), send, note() {} };
    const negotiator = new Negotiator({ state: this.state, policy: this.policy, turn });
    const consequence = action(negotiator);
    if (consequence) this.consequences.push(consequence);
    if (consequence?.type === 'released') negotiator.planChanged();
    while (!this.thinking && negotiator.questions().length > 0)
      this.#answer(negotiator, negotiator.questions()[0]);
    for (const job of Object.keys(this.wants)) this.#callFor(negotiator, job);
    negotiator.finishTurn();
  }

  #callFor(negotiator, job) {
    const isReserved = this.state.calls.some((call) => call.need === job);
    if (isReserved || !negotiator.mayCall(job)) return;
    if (this.items('receiver').includes(job)) negotiator.dismiss(job);
    else negotiator.call(job, { job, worth: this.wants[job] });
  }

  #answer(negotiator, question) {
    const { job, worth } = question.task;
    if (question.kind === 'appraisal') {
      const saving = this.items('receiver').includes(job) ? 0 : worth;
      negotiator.appraise(question, {
        saving,
        changeCost: 0,
        change: job,
        resources: [this.resource ?? job],
      });
      return;
    }
    const price = typeof this.price === 'function' ? this.price(question) : this.price;
    const bid = { gives: [job], takes: [], ends: [], price, worth, upset: 0 };
    const isAble = price !== null && this.items('provider').length < this.room;
    negotiator.bid(question, isAble ? { bid, change: job, resources: [this.resource ?? 'bench'] } : null);
  }
}
