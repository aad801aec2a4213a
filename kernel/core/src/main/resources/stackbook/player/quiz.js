// "Ask me": before a step, a question on what it will do (see Question.java).

// Blanks don't count, and 007 or +7 is 7. Nor does case, but in a character or a variable.
function isSame(reply, answer) {
  const [given, right] = [reply, answer].map((it) => it.replace(/\s/g, '').replace('−', '-'));
  const isNumber = (text) => /^[-+]?[\d.]+$/.test(text);
  if (isNumber(given) && isNumber(right)) {
    return Number(given) === Number(right);
  }
  return given === right || (!right.startsWith("'") && given.toUpperCase() === right.toUpperCase());
}

export class Quiz {
  constructor(player) {
    // The first try at each frame's question, which is the one that counts.
    Object.assign(this, { player, part: player.part, on: false, tries: new Map() });
    this.part.check.onclick = () => this.check();
  }

  toggle() {
    this.on = !this.on;
    this.tries.clear();
    this.part.ask.setAttribute('aria-pressed', this.on);
    this.player.go(this.player.index);
    this.focus();
  }

  question(index) {
    const { frames, questions } = this.player.data;
    return this.on ? questions[frames[index]?.question] : undefined;
  }

  focus() {
    const isAsking = this.question(this.player.index);
    (isAsking ? this.part.reply : this.player.root).focus({ preventScroll: true });
  }

  // Goes on after a right reply. An empty one gives up.
  check() {
    const { player, part, tries } = this;
    const { index } = player;
    const reply = part.reply.value.trim();
    const isRight = this.question(index).answers.some((answer) => isSame(reply, answer));
    tries.set(index, tries.get(index) ?? isRight);
    if (isRight || !reply) {
      player.go(index + 1);
      this.judge(isRight, isRight ? 'Right.' : `It is ${this.question(index).answers[0]}.`);
    } else {
      this.judge(false, `Not ${reply}. Try again, or Step to see it.`);
      part.reply.select();
    }
    this.focus();
  }

  judge(isRight, words) {
    const right = [...this.tries.values()].filter(Boolean).length;
    this.part.verdict.textContent = `${words} (${right} of ${this.tries.size})`;
    this.part.verdict.className = isRight ? 'right' : 'wrong';
  }

  // A step past a question tells its answer.
  show(index, from) {
    const { part } = this;
    const question = this.question(index);
    const passed = index === from + 1 && this.question(from);
    if (index !== from || !this.on) {
      part.reply.value = '';
      part.verdict.className = '';
      part.verdict.textContent = passed ? `It is ${passed.answers[0]}.` : '';
    }
    if (!question && part.reply.matches(':focus')) {
      this.player.root.focus({ preventScroll: true });
    }
    this.player.root.classList.toggle('asking', Boolean(question));
    part.question.textContent = part.question.title = question?.text ?? '';
  }
}
