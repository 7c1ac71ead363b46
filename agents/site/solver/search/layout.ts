import type { Model } from '../compiled/model.ts';

/**
 * The decisions of a plan, without its times: each step's mode, which orders are made, and one list of all
 * steps in which none stands before its predecessors. A machine does its steps in the order of the list, so
 * no layout can hold a cycle.
 */
export class Layout {
  /** `list`, `mode` and `absent`: all that is needed to make the layout again. */
  readonly encoding: Int32Array;
  readonly list: Int32Array;
  readonly mode: Int32Array;
  /** 1 for the steps of a rejected order, and for those that a move has taken out for the moment. */
  readonly absent: Int32Array;
  readonly place: Int32Array;
  readonly machine: Int32Array;
  readonly minutes: Float64Array;
  /** Scratch space: what moves along with a step, marked with the number of the move. */
  readonly #moving: Int32Array;
  readonly #stepMarks: Float64Array;
  readonly #machineMarks: Float64Array;
  #moves = 0;

  constructor(private readonly model: Model) {
    const count = model.steps.length;
    this.encoding = new Int32Array(3 * count);
    this.list = this.encoding.subarray(0, count);
    this.mode = this.encoding.subarray(count, 2 * count);
    this.absent = this.encoding.subarray(2 * count);
    this.place = new Int32Array(count);
    this.machine = new Int32Array(count);
    this.minutes = new Float64Array(count);
    this.#moving = new Int32Array(count);
    this.#stepMarks = new Float64Array(count);
    this.#machineMarks = new Float64Array(model.resources.length);
    for (let step = 0; step < count; step++) {
      this.#put(step, step);
      this.choose(step, model.firstMode[step]!);
    }
  }

  copy(other: Layout): void {
    this.encoding.set(other.encoding);
    this.place.set(other.place);
    this.machine.set(other.machine);
    this.minutes.set(other.minutes);
  }

  load(encoding: Int32Array): void {
    this.encoding.set(encoding);
    for (let index = 0; index < this.list.length; index++) {
      this.place[this.list[index]!] = index;
      this.choose(index, this.mode[index]!);
    }
  }

  choose(step: number, mode: number): void {
    this.mode[step] = mode;
    this.machine[step] = this.model.modeMachine[mode]!;
    this.minutes[step] = this.model.modeMinutes[mode]!;
  }

  /** Orders the list by rising key; ties keep their order. A key below a predecessor's is raised to it. */
  arrange(keys: Float64Array): void {
    const { list, place } = this;
    const { first, step: earlier } = this.model.before;
    let isSorted = true;
    for (let step = 0; step < list.length; step++)
      for (let link = first[step]!; link < first[step + 1]!; link++)
        if (keys[step]! < keys[earlier[link]!]!) keys[step] = keys[earlier[link]!]!;
    for (let index = 1; index < list.length && isSorted; index++)
      isSorted = keys[list[index - 1]!]! <= keys[list[index]!]!;
    if (isSorted || this.#sortNearlySorted(keys)) return;
    list.sort((one, other) => keys[one]! - keys[other]! || place[one]! - place[other]!);
    for (const [index, step] of list.entries()) place[step] = index;
  }

  /**
   * Moves a step to another place, earlier or later, and takes along what must stay on that side of it. With
   * `keepsSequences`, those take their own machine's steps along too, so that only this step changes its turn.
   */
  move(step: number, toPlace: number, keepsSequences: boolean): void {
    const { list, machine, minutes } = this;
    const [marks, machineMarks, moving] = [this.#stepMarks, this.#machineMarks, this.#moving];
    const from = this.place[step]!;
    const direction = toPlace > from ? 1 : -1;
    const { first, step: linked } = toPlace > from ? this.model.before : this.model.after;
    const mark = ++this.#moves;
    let movingCount = 1;
    let free = from;
    moving[0] = step;
    marks[step] = mark;
    for (let index = from + direction; index !== toPlace + direction; index += direction) {
      const other = list[index]!;
      const isSequenced = keepsSequences && minutes[other]! > 0;
      let follows = isSequenced && machineMarks[machine[other]!] === mark;
      for (let link = first[other]!; link < first[other + 1]! && !follows; link++)
        follows = marks[linked[link]!] === mark;
      if (follows) {
        marks[other] = mark;
        if (isSequenced) machineMarks[machine[other]!] = mark;
        moving[movingCount++] = other;
      } else {
        this.#put(other, free);
        free += direction;
      }
    }
    for (let index = 0; index < movingCount; index++) this.#put(moving[index]!, free + index * direction);
  }

  #put(step: number, place: number): void {
    this.list[place] = step;
    this.place[step] = place;
  }

  /** Insertion sort, which gives up once it has shifted more than a full sort would cost. */
  #sortNearlySorted(keys: Float64Array): boolean {
    const { list } = this;
    let shiftsLeft = 30 * list.length;
    for (let index = 1; index < list.length && shiftsLeft > 0; index++) {
      const step = list[index]!;
      let to = index;
      for (; to > 0 && keys[list[to - 1]!]! > keys[step]!; to--) this.#put(list[to - 1]!, to);
      if (to < index) this.#put(step, to);
      shiftsLeft -= index - to;
    }
    return shiftsLeft > 0;
  }
}
