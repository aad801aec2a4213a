package stackbook.c.resolving;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import stackbook.c.preprocessing.Token;
import stackbook.c.syntax.Declaration;
import stackbook.c.syntax.DeclarationParser;
import stackbook.c.syntax.Expr;
import stackbook.c.typed.Command;
import stackbook.c.typed.Constants;
import stackbook.c.typed.Symbol;
import stackbook.c.typed.Term;
import stackbook.c.typed.Variable;
import stackbook.c.types.Basic;
import stackbook.c.types.Operator;
import stackbook.c.types.Struct;
import stackbook.c.types.Type;
import stackbook.c.types.Type.Array;
import stackbook.c.types.Type.Pointer;
import stackbook.c.types.Type.Qualified;
import stackbook.c.types.Type.Signature;
import stackbook.c.types.Types;
import stackbook.text.Problem;
import stackbook.text.Span;
import stackbook.text.Typography;
import stackbook.text.UnknownNode;

/** Makes types of what declarations write, and declares the tags and constants among that. */
class TypeResolver {
  private final Resolver resolver;
  private final List<Command> lengths = new ArrayList<>();
  private final Set<Struct> beingDefined = new HashSet<>();

  /** How many parameter lists are open. The lengths of arrays are not computed there. */
  private int prototypes;

  TypeResolver(Resolver resolver) {
    this.resolver = resolver;
  }

  /** The commands that compute the sizes of the variable-length arrays met since the last call. */
  List<Command> takeLengths() {
    List<Command> taken = List.copyOf(lengths);
    lengths.clear();
    return taken;
  }

  Qualified typeName(Declaration.TypeName name) {
    return derive(base(name.base()), name.declarator());
  }

  Qualified base(Declaration.Base base) {
    Qualified type = specified(base.specifier());
    return new Qualified(type.type(), type.isConst() || base.isConst());
  }

  Qualified specified(Declaration.Specifier specifier) {
    Type type;
    if (specifier instanceof Declaration.TypedefName name) {
      if (resolver.find(name.name().text()) instanceof Symbol.Typedef typedef) {
        return typedef.type();
      }
      throw DeclarationParser.unknownType(name.name());
    } else if (specifier instanceof Declaration.TypeOfType of) {
      return typeName(of.type());
    } else if (specifier instanceof Declaration.TypeOf of) {
      type = resolver.expressions.term(of.expression()).type();
    } else if (specifier instanceof Declaration.Aggregate aggregate) {
      type = struct(aggregate);
    } else if (specifier instanceof Declaration.Enumeration enumeration) {
      type = enumeration(enumeration);
    } else if (specifier instanceof Declaration.Keywords keywords) {
      type = keywords.type();
    } else {
      throw new UnknownNode(specifier);
    }
    return new Qualified(type, false);
  }

  /** {@code struct s;} on its own hides a struct of that name in an outer block. */
  void forward(Declaration.Aggregate mention) {
    if (resolver.names.outer != null && !resolver.names.tags.containsKey(mention.tag())) {
      resolver.names.tags.put(mention.tag(), new Struct(mention.keyword(), mention.tag()));
    }
  }

  private Struct struct(Declaration.Aggregate aggregate) {
    String tag = aggregate.tag();
    // Where an earlier cell defines a tag, a later cell may have replaced that definition.
    boolean defines = aggregate.members() != null && (tag.isEmpty() || !resolver.isImporting());
    Type known = defines ? resolver.names.tags.get(tag) : resolver.findTag(tag);
    if (known == null) {
      known = new Struct(aggregate.keyword(), tag);
      if (!tag.isEmpty()) {
        outsidePrototypes().tags.put(tag, known);
      }
    }
    if (!(known instanceof Struct struct)
        || struct.isUnion() != aggregate.keyword().equals("union")) {
      throw wrongTag(tag, known, aggregate.span());
    }
    if (defines) {
      if (struct.isComplete() || !beingDefined.add(struct)) {
        throw Resolver.definedTwice(aggregate.keyword() + " " + tag, aggregate.span());
      }
      addFields(struct, aggregate);
    }
    return struct;
  }

  private Names outsidePrototypes() {
    Names names = resolver.names;
    for (int i = 0; i < prototypes && names.outer != null; i++) {
      names = names.outer;
    }
    return names;
  }

  private static Problem wrongTag(String tag, Type known, Span span) {
    String keyword = known instanceof Struct struct ? struct.keyword : "enum";
    return Problem.compile("`" + tag + "` is declared as `" + keyword + " " + tag + "` already")
        .at(span)
        .hint("Write `" + keyword + "` here too, or choose another name.");
  }

  void addFields(Struct struct, Declaration.Aggregate definition) {
    List<Declaration> members = definition.members() == null ? List.of() : definition.members();
    for (Declaration member : members) {
      Qualified base = base(member.base());
      if (member.storage() != Declaration.Storage.NONE) {
        throw notAField("a storage class", member.span());
      }
      if (member.items().isEmpty()
          && member.base().specifier() instanceof Declaration.Aggregate inner
          && inner.tag().isEmpty()) {
        struct.add("", base, member.span());
      }
      for (Declaration.Item item : member.items()) {
        Qualified type = derive(base, item.declarator());
        if (item.initializer() != null) {
          throw notAField("an initial value", item.initializer().span());
        } else if (Types.isVariable(type.type())) {
          throw notAField("a variable length", item.span());
        }
        boolean isLast =
            member.equals(members.get(members.size() - 1)) && !struct.names().isEmpty();
        if (!(isLast && type.type() instanceof Array)) {
          Types.requireComplete(type.type(), "the field `" + item.name() + "`", item.span());
        }
        if (item.width() == null) {
          struct.add(item.name(), type, item.span());
        } else if (!item.name().isEmpty()) {
          boolean isEnum = member.base().specifier() instanceof Declaration.Enumeration;
          Qualified stored = isEnum ? new Qualified(Basic.UINT, type.isConst()) : type;
          struct.add(item.name(), stored, bits(type.type(), item.width()), item.span());
        }
      }
    }
    struct.finish();
  }

  int bits(Type type, Expr width) {
    long bits = Constants.require(resolver.expressions.value(width), "the width of a bit field");
    if (!type.isInteger() || bits < 1 || bits > Basic.of(type).bits) {
      String size = Typography.counted(bits, "bit");
      throw Problem.compile("a bit field of %s cannot have %s", Types.quoted(type), size)
          .at(width.span())
          .hint("Give it an integer type, and at least one bit, but no more than that type has.");
    }
    return (int) bits;
  }

  private static Problem notAField(String what, Span span) {
    return Problem.compile("a field cannot have " + what)
        .at(span)
        .hint("A struct only describes its fields. Values belong to a variable of that type.");
  }

  private Type enumeration(Declaration.Enumeration enumeration) {
    String tag = enumeration.tag();
    if (enumeration.enumerators() == null) {
      Type known = resolver.findTag(tag);
      if (known instanceof Struct) {
        throw wrongTag(tag, known, enumeration.span());
      }
    } else if (!resolver.isImporting()) {
      if (!tag.isEmpty() && resolver.names.tags.put(tag, Basic.INT) != null) {
        throw Resolver.definedTwice("enum " + tag, enumeration.span());
      }
      enumerators(enumeration);
    }
    return Basic.INT;
  }

  /** Declares the constants of an enum. Without a value, each is one more than the last. */
  void enumerators(Declaration.Enumeration enumeration) {
    long next = 0;
    List<Declaration.Enumerator> enumerators = enumeration.enumerators();
    for (Declaration.Enumerator each :
        enumerators == null ? List.<Declaration.Enumerator>of() : enumerators) {
      Token name = each.name();
      if (each.value() != null) {
        Term value = resolver.expressions.value(each.value());
        next = Constants.require(value, "the value of `" + name.text() + "`");
      }
      if (!resolver.isImporting() || resolver.linker.stillDefines(name.text(), enumeration)) {
        resolver.bind(name.text(), new Symbol.Enumerated(next), name.span());
      }
      next++;
    }
  }

  /** The type that a declarator derives from a base. */
  Qualified derive(Qualified base, Declaration.Declarator declarator) {
    Qualified type = base;
    for (Declaration.Derivation step : declarator.steps()) {
      if (type.type().isReference() && !(step instanceof Declaration.FunctionOf)) {
        throw Problem.compile("there are no pointers to references, and no arrays of them")
            .at(declarator.span())
            .hint("Use pointers. A reference to a pointer is written `int *&p`.");
      } else if (step instanceof Declaration.ReferenceTo) {
        if (type.type() == Basic.VOID) {
          Types.requireComplete(Basic.VOID, "what this refers to", declarator.span());
        }
        type = new Qualified(new Pointer(type.type(), type.isConst(), true), false);
      } else if (step instanceof Declaration.PointerTo pointer) {
        type = new Qualified(new Pointer(type.type(), type.isConst()), pointer.isConst());
      } else if (step instanceof Declaration.ArrayOf array) {
        type = new Qualified(array(type.type(), array, declarator.span()), type.isConst());
      } else if (step instanceof Declaration.FunctionOf function) {
        type = new Qualified(signature(type.type(), function, declarator.span()), false);
      } else {
        throw new UnknownNode(step);
      }
    }
    return type;
  }

  private Type array(Type element, Declaration.ArrayOf array, Span span) {
    Types.requireComplete(element, "an element of this array", span);
    if (array.length() == null) {
      return Array.of(element, Array.UNKNOWN);
    }
    Term length = Arithmetic.integer(resolver.expressions.value(array.length()), "a length");
    Long known = Constants.value(length);
    if (known == null || element instanceof Type.VariableArray) {
      return variableArray(element, length);
    }
    if (known < 0) {
      throw Problem.compile("an array cannot have " + known + " elements")
          .at(length.span())
          .hint("Give it a positive length.");
    }
    Types.checkedSize((long) Types.checkedSize(known, span) * element.size(), span);
    return Array.of(element, known.intValue());
  }

  private Type variableArray(Type element, Term length) {
    if (prototypes > 0) {
      return new Type.VariableArray(element, null);
    }
    Span span = length.span();
    if (resolver.names.outer == null) {
      resolver.computedAtRunTime("the length of a global array", span);
    }
    Variable cells = resolver.hidden(new Qualified(Basic.LONG, false), span);
    Term size = Arithmetic.sizeOf(element, "an element", span);
    Term product = new Term.Binary(Operator.TIMES, length, size, Basic.LONG, span);
    lengths.add(Command.assign(new Term.Named(cells, span), product, span));
    return new Type.VariableArray(element, cells);
  }

  private Signature signature(Type result, Declaration.FunctionOf function, Span span) {
    if (result.element() != null || result instanceof Signature) {
      throw Problem.compile("a function cannot return " + Types.quoted(result))
          .at(span)
          .hint("Return a pointer instead.");
    }
    List<Type> parameters = new ArrayList<>();
    prototypes++;
    Names outer = resolver.enter();
    for (Declaration.TypeName parameter : function.parameters()) {
      Declaration.Declarator declarator = parameter.declarator();
      Qualified type = parameter(parameter);
      if (type.type() == Basic.VOID) {
        Types.requireComplete(type.type(), "this parameter", declarator.span());
      }
      if (!declarator.name().isEmpty()) {
        Variable variable = new Variable(declarator.name(), type, declarator.span());
        resolver.bind(variable.name, variable, variable.span);
      }
      parameters.add(type.type());
    }
    resolver.names = outer;
    prototypes--;
    return new Signature(result, parameters, function.isVariadic(), function.isPrototype());
  }

  /** A parameter that is written as an array or a function is a pointer. */
  Qualified parameter(Declaration.TypeName parameter) {
    Qualified written = typeName(parameter);
    Type element = written.type().element();
    if (element == null && !(written.type() instanceof Signature)) {
      return written;
    }
    return new Qualified(
        new Pointer(element == null ? written.type() : element, written.isConst()), false);
  }
}
