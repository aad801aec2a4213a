package stackbook.cma;

/**
 * The instructions for floating point, which the lecture lacks. A cell holds the bits of a double.
 */
final class FloatingUnit {
  private final Cma machine;

  FloatingUnit(Cma machine) {
    this.machine = machine;
  }

  void loadf(long x) {
    machine.push(x);
  }

  void fadd() {
    machine.replaceBoth(Doubles.add(machine.lower(), machine.upper()));
  }

  void fsub() {
    machine.replaceBoth(Doubles.subtract(machine.lower(), machine.upper()));
  }

  void fmul() {
    machine.replaceBoth(Doubles.multiply(machine.lower(), machine.upper()));
  }

  void fdiv() {
    machine.replaceBoth(Doubles.divide(machine.lower(), machine.upper()));
  }

  void feq() {
    machine.replaceBoth(Doubles.equal(machine.lower(), machine.upper()));
  }

  void fneq() {
    machine.replaceBoth(1 - Doubles.equal(machine.lower(), machine.upper()));
  }

  void fle() {
    machine.replaceBoth(Doubles.less(machine.lower(), machine.upper()));
  }

  void fleq() {
    machine.replaceBoth(Doubles.atMost(machine.lower(), machine.upper()));
  }

  void fgr() {
    machine.replaceBoth(Doubles.less(machine.upper(), machine.lower()));
  }

  void fgeq() {
    machine.replaceBoth(Doubles.atMost(machine.upper(), machine.lower()));
  }

  void fneg() {
    machine.replaceTop(Doubles.negate(machine.upper()));
  }

  void itof() {
    machine.replaceTop(Doubles.ofSigned(machine.upper()));
  }

  void utof() {
    machine.replaceTop(Doubles.ofUnsigned(machine.upper()));
  }

  void ftoi() {
    machine.replaceTop(Doubles.truncate(machine.upper()));
  }

  void ftobits() {
    machine.replaceTop(Doubles.toFloatBits(machine.upper()));
  }

  void bitstof() {
    machine.replaceTop(Doubles.ofFloatBits(machine.upper()));
  }

  void fshort() {
    machine.replaceTop(Doubles.shorten(machine.upper()));
  }
}
