package stackbook.c.generation;

import static stackbook.c.generation.Emitter.CODE_L;
import static stackbook.c.generation.Emitter.CODE_R;

import stackbook.c.typed.Constants;
import stackbook.c.typed.Entity;
import stackbook.c.typed.Function;
import stackbook.c.typed.Places;
import stackbook.c.typed.Term;
import stackbook.c.typed.Variable;
import stackbook.c.types.Basic;
import stackbook.c.types.MemberNames;
import stackbook.c.types.Operator;
import stackbook.c.types.Type;
import stackbook.c.types.Types;
import stackbook.cma.CmaOp;
import stackbook.cma.watch.Intent;
import stackbook.cma.watch.Intents;
import stackbook.code.Label;
import stackbook.text.Problem;
import stackbook.text.UnknownNode;

/** The schemes code_R and code_L, §2 and §5 to §7. */
public final class ExpressionCompiler {
  private final Compiler compiler;
  private final Emitter out;
  private final Operations operations;
  private final Accesses accesses;

  ExpressionCompiler(Compiler compiler) {
    this.compiler = compiler;
    this.out = compiler.out;
    this.operations = new Operations(out);
    this.accesses = new Accesses(out, compiler.unit.reinterpretations);
  }

  /** Pushes the value of a term. */
  public void codeR(Term term) {
    if (!(term instanceof Term.Old)) {
      out.scheme(CODE_R, term.span(), () -> value(term));
    }
  }

  /** The address that a call passes for an object or a reference is code_L e, with no {@code &}. */
  void argument(Term term) {
    if (!(term instanceof Term.Address address)
        || !address.span().equals(address.place().span())
        || address.place().type().element() != null
        || address.place().type() instanceof Type.Signature) {
      codeR(term);
    } else if (address.place() instanceof Term.Dereference it
        && !it.pointer().type().isReference()
        && it.pointer().span().equals(it.span())) {
      argument(it.pointer());
    } else {
      codeL(address.place());
    }
  }

  /** The source has no word for a constructor or an operator's function, so that is no step. */
  void callee(Term.Call call) {
    if (call.callee() instanceof Term.Virtual method) {
      compiler.objects.callee(method);
    } else if (call.callee() instanceof Term.Address it
        && it.span().equals(call.span())
        && it.place() instanceof Term.Named named
        && !named.entity().name.equals("main")) {
      address(named);
    } else {
      codeR(call.callee());
    }
  }

  /** Pushes the address of a place. */
  public void codeL(Term place) {
    out.scheme(CODE_L, place.span(), () -> address(place));
  }

  /** The same for a full expression, at whose end its temporary objects end. */
  void whole(Term term) {
    compiler.objects.ending(() -> codeR(term));
  }

  /** code (e;) ρ = code_R e ρ; pop. What a reference stands for is not read. */
  void discard(Term term) {
    int depth = out.depth;
    if (term instanceof Term.Dereference it && it.pointer().type().isReference()) {
      discard(it.pointer());
    } else if (term instanceof Term.Sequence it
        && it.type().isReference()
        && Places.isPure(it.value())) {
      sequence(it, () -> {});
    } else if (term instanceof Term.Temporary temporary) {
      compiler.objects.make(temporary);
    } else {
      codeR(term instanceof Term.Update update ? update.yieldingNew() : term);
    }
    out.dropTo(depth);
  }

  private void value(Term term) {
    if (term instanceof Term.Constant constant) {
      out.constant(constant.value(), constant.type());
    } else if (term instanceof Term.Named named && named.entity() instanceof Variable variable) {
      variable(named, variable);
    } else if (term instanceof Term.Address address) {
      addressOf(address);
    } else if (term instanceof Term.Unary unary) {
      codeR(unary.operand());
      operations.unary(unary);
    } else if (term instanceof Term.Binary binary) {
      binary(binary);
    } else if (term instanceof Term.Convert conversion) {
      convert(conversion);
    } else if (term instanceof Term.Conditional choice) {
      choose(choice.condition(), () -> branch(choice.then()), () -> branch(choice.otherwise()));
    } else if (term instanceof Term.Assign assign) {
      codeR(assign.value());
      storeInto(assign.target());
    } else if (term instanceof Term.Update update) {
      update(update);
    } else if (term instanceof Term.ByScheme invented) {
      new SchemeCompiler(compiler, invented.application(), invented.span()).code();
    } else if (term instanceof Term.Call call) {
      compiler.calls.call(call);
    } else if (term instanceof Term.Primitive primitive) {
      compiler.calls.primitive(primitive);
    } else if (term instanceof Term.Sequence sequence) {
      sequence(sequence, () -> codeR(sequence.value()));
    } else if (term instanceof Term.OfObjects ofObjects) {
      compiler.objects.value(ofObjects);
    } else if (compiler.objects.isAttribute(term)) {
      compiler.objects.load((Term.Member) term);
    } else if (term instanceof Term.Named
        || term instanceof Term.Dereference
        || term instanceof Term.Member) {
      // code_R e ρ = code_L e ρ; load
      codeL(term);
      if (term.type() != Basic.VOID) {
        accesses.load(term);
      }
    } else {
      throw new UnknownNode(term);
    }
  }

  private void address(Term place) {
    if (place instanceof Term.Dereference target) {
      // code_L (*e) ρ = code_R e ρ
      codeR(target.pointer());
    } else if (compiler.objects.isAttribute(place)) {
      compiler.objects.address((Term.Member) place);
    } else if (place instanceof Term.Temporary temporary) {
      compiler.objects.make(temporary);
      codeL(temporary.place());
    } else if (place instanceof Term.Member member) {
      // code_L (e.c) ρ = code_L e ρ; loadc (ρ c); add
      codeL(member.owner());
      out.constant(member.field().offset());
      out.mean(accesses.selection(member));
      out.note(member.field().name());
      out.emit(-1, member.owner() instanceof Term.Dereference ? CmaOp.ADD_TO_POINTER : CmaOp.ADD);
    } else if (place instanceof Term.Sequence sequence) {
      sequence(sequence, () -> codeL(sequence.value()));
    } else if (place instanceof Term.Named named) {
      requireDefinition(named);
      if (named.entity() instanceof Variable variable) {
        out.address(variable.isGlobal, variable.address + named.offset());
        out.mean(new Intent.AddressOf(out.intentions.of(variable)));
        out.note(variable.name);
      } else {
        // code_R f ρ = loadc _f
        out.emit(1, CmaOp.LOADC, ((Function) named.entity()).label());
      }
    } else {
      throw new UnknownNode(place);
    }
  }

  /** code_R x ρ = loada (ρ x). A constant may be needed where its variable does not exist yet. */
  private void variable(Term.Named named, Variable variable) {
    requireDefinition(named);
    if (variable.constant != null) {
      out.constant(variable.constant, variable.type);
    } else {
      out.loadFrom(variable.isGlobal, variable.address + named.offset(), named.type());
    }
    out.note(variable.name);
  }

  void requireDefinition(Term.Named named) {
    Entity entity = named.entity();
    if (!entity.isDefined && compiler.unit.runs) {
      throw Problem.name("`" + MemberNames.plain(entity.name) + "` is declared, but not defined")
          .at(named.span())
          .hint(
              entity instanceof Function
                  ? "Write it with its body, in this cell or in an earlier one."
                  : MemberNames.isQualified(entity.name)
                      ? "Define it behind its class: `"
                          + Types.declaration(entity.type, entity.name)
                          + " = …;`."
                      : "Declare it once without `extern`.");
    }
  }

  /** code_R (&e) ρ = code_L e ρ. An {@code offsetof} must not look like the use of null. */
  private void addressOf(Term.Address address) {
    Long offset = address.place() instanceof Term.Member ? Constants.offset(address.place()) : null;
    if (offset == null) {
      codeL(address.place());
      narrow(address.place());
    } else {
      out.constant(offset);
    }
  }

  /**
   * A field that is an array, or a row, has bounds of its own. One of a single element is often a
   * stub.
   */
  private void narrow(Term place) {
    if (place.type() instanceof Type.Array array
        && array.length() > 1
        && (place instanceof Term.Member || place instanceof Term.Dereference)) {
      out.narrow(
          new Intents.Inner(
              place.span(), array.size(), array.element().size(), place instanceof Term.Member));
    }
  }

  /** code_R (e1 □ e2) ρ = code_R e1 ρ; code_R e2 ρ; op */
  private void binary(Term.Binary binary) {
    if (binary.operator().isLogical()) {
      choose(binary, () -> out.constant(1), () -> out.constant(0));
    } else {
      codeR(binary.left());
      codeR(binary.right());
      operations.binary(binary);
    }
  }

  private void convert(Term.Convert conversion) {
    if (conversion.type() == Basic.VOID) {
      discard(conversion.operand());
    } else {
      codeR(conversion.operand());
      accesses.beforeConversion(conversion.operand().type());
      operations.convert(conversion.operand().type(), conversion.type());
    }
  }

  /** code_R (e ? e1 : e2) ρ = code_R e ρ; jumpz A; code_R e1 ρ; jump B; A: code_R e2 ρ; B: */
  private void choose(Term condition, Runnable then, Runnable otherwise) {
    Label second = Label.local();
    Label end = Label.local();
    jumpUnless(condition, second);
    int depth = out.depth;
    then.run();
    out.jump(end);
    out.depth = depth;
    out.place(second);
    otherwise.run();
    out.place(end);
  }

  /** Some {@code void} terms leave a cell and some do not, but both branches must agree. */
  private void branch(Term term) {
    if (term.type() == Basic.VOID) {
      compiler.objects.ending(() -> discard(term));
    } else {
      whole(term);
    }
  }

  /** code_R e ρ; jumpz A. The operands of {@code &&} and {@code ||} jump by themselves. */
  void jumpUnless(Term condition, Label ifFalse) {
    if (!(condition instanceof Term.Binary binary && binary.operator().isLogical())) {
      whole(condition);
      out.emit(-1, CmaOp.JUMPZ, ifFalse);
    } else if (binary.operator() == Operator.AND) {
      jumpUnless(binary.left(), ifFalse);
      jumpUnless(binary.right(), ifFalse);
    } else {
      Label second = Label.local();
      Label ifTrue = Label.local();
      jumpUnless(binary.left(), second);
      out.jump(ifTrue);
      out.place(second);
      jumpUnless(binary.right(), ifFalse);
      out.place(ifTrue);
    }
  }

  /** code_R (e1 = e2) ρ = code_R e2 ρ; code_L e1 ρ; store */
  private void storeInto(Term place) {
    if (place instanceof Term.Named named && named.entity() instanceof Variable variable) {
      requireDefinition(named);
      out.storeAt(variable.isGlobal, variable.address + named.offset(), named.type().size());
      out.note(variable.name);
    } else if (compiler.objects.isAttribute(place)) {
      compiler.objects.store((Term.Member) place);
    } else {
      operations.cut(place);
      accesses.store(place, () -> codeL(place));
    }
  }

  /** code_R (e1 += e2) ρ = code_R (e1 = e1 + e2) ρ, as in §48, unless that changes the meaning */
  private void update(Term.Update update) {
    Term target = update.target();
    Term.Binary step = update.step();
    if (!Places.isPure(target)) {
      updateThroughAddress(update);
      return;
    }
    boolean isLocal =
        target instanceof Term.Named named && named.entity() instanceof Variable x && !x.isGlobal;
    if (isLocal || Places.isPure(step.right())) {
      codeR(target);
      if (update.yieldsOld()) {
        out.emit(1, CmaOp.DUP);
      }
      codeR(step);
    } else {
      // A call on the right may change the target, which C reads only afterwards.
      codeR(step.right());
      codeR(target);
      codeR(step.left());
      out.emit(0, CmaOp.SWAP);
      operations.binary(step);
    }
    operations.convert(step.type(), update.type());
    storeInto(target);
    if (update.yieldsOld()) {
      out.emit(-1, CmaOp.POP);
    }
  }

  /** code_R (e1 += e2) ρ = code_L e1 ρ; dup; load; code_R e2 ρ; add; swap; store */
  private void updateThroughAddress(Term.Update update) {
    codeL(update.target());
    if (update.yieldsOld()) {
      out.emit(1, CmaOp.DUP);
      accesses.load(update.target());
      out.emit(0, CmaOp.SWAP);
    }
    out.emit(1, CmaOp.DUP);
    accesses.load(update.target());
    codeR(update.step());
    operations.convert(update.step().type(), update.type());
    operations.cut(update.target());
    accesses.store(update.target(), () -> out.emit(0, CmaOp.SWAP));
    if (update.yieldsOld()) {
      out.emit(-1, CmaOp.POP);
    }
  }

  private void sequence(Term.Sequence sequence, Runnable last) {
    compiler.statements.scope(
        () -> {
          sequence.before().forEach(compiler.statements::part);
          last.run();
        });
  }
}
