package stackbook.cma;

/** The instructions for bits and unsigned numbers, which the lecture lacks. */
final class BitUnit {
  private final Cma machine;

  BitUnit(Cma machine) {
    this.machine = machine;
  }

  void band() {
    machine.replaceBoth(machine.lower() & machine.upper());
  }

  void bor() {
    machine.replaceBoth(machine.lower() | machine.upper());
  }

  void bxor() {
    machine.replaceBoth(machine.lower() ^ machine.upper());
  }

  void bnot() {
    machine.replaceTop(~machine.upper());
  }

  void shl() {
    machine.replaceBoth(machine.lower() << machine.upper());
  }

  void shr() {
    machine.replaceBoth(machine.lower() >> machine.upper());
  }

  void ushr() {
    machine.replaceBoth(machine.lower() >>> machine.upper());
  }

  void sext(int n) {
    machine.replaceTop((machine.upper() << (Long.SIZE - n)) >> (Long.SIZE - n));
  }

  void zext(int n) {
    machine.replaceTop((machine.upper() << (Long.SIZE - n)) >>> (Long.SIZE - n));
  }

  void storebits(int n) {
    long mask = -1L >>> (Long.SIZE - n);
    machine.write(
        machine.upper(), (machine.read(machine.upper()) & ~mask) | (machine.lower() & mask));
    machine.sp--;
  }

  void udiv() {
    machine.replaceBoth(Long.divideUnsigned(machine.lower(), machine.divisor()));
  }

  void umod() {
    machine.replaceBoth(Long.remainderUnsigned(machine.lower(), machine.divisor()));
  }

  void ule() {
    machine.replaceBoth(Long.compareUnsigned(machine.lower(), machine.upper()) < 0);
  }

  void uleq() {
    machine.replaceBoth(Long.compareUnsigned(machine.lower(), machine.upper()) <= 0);
  }

  void ugr() {
    machine.replaceBoth(Long.compareUnsigned(machine.lower(), machine.upper()) > 0);
  }

  void ugeq() {
    machine.replaceBoth(Long.compareUnsigned(machine.lower(), machine.upper()) >= 0);
  }
}
