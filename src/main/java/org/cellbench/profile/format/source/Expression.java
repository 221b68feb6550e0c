package org.cellbench.profile.format.source;

import java.util.List;
import java.util.regex.Pattern;
import org.cellbench.profile.format.source.Token.Kind;
import org.cellbench.units.InputException;

/**
 * Works out a constant of whole numbers. What would depend on the compiler is refused. A refusal is
 * the end of a sentence that starts with the expression.
 */
final class Expression {
  /** From the loosest to the tightest. */
  private static final List<List<String>> LEVELS =
      List.of(
          List.of("||"),
          List.of("&&"),
          List.of("|"),
          List.of("^"),
          List.of("&"),
          List.of("==", "!="),
          List.of("<", ">", "<=", ">="),
          List.of("<<", ">>"),
          List.of("+", "-"),
          List.of("*", "/", "//", "%"));

  private static final List<String> PYTHON_OPERATORS =
      List.of("|", "^", "&", "<<", ">>", "+", "-", "*", "//", "%");
  private static final Pattern BYTE_TYPE =
      Pattern.compile("(?:const)?(?:std::)?(?:uint8_t|unsignedchar|byte|BYTE|u8|U8|uint8|UINT8)");
  private static final Pattern WORD_TYPE =
      Pattern.compile("(?:const)?(?:std::)?(?:uint16_t|unsignedshort|u16|U16|uint16|UINT16)");
  private static final Pattern SIGNED_BYTE_TYPE = Pattern.compile("int8_t|(?:signed)?char");
  private static final Pattern SAME_VALUE =
      Pattern.compile("U?INT\\d+_C|const|int|long|unsigned(?:int|long)?|u?int32_t");
  private static final Pattern ARDUINO_BINARY = Pattern.compile("B[01]{1,8}");
  private static final int LONGEST = 200;

  private final List<Node> nodes;
  private final Language language;
  private int at;

  private Expression(List<Node> nodes, Language language) {
    this.nodes = nodes;
    this.language = language;
  }

  static long value(List<Node> nodes, Language language) throws InputException {
    if (nodes.size() > LONGEST) {
      throw unreadable();
    }
    Expression expression = new Expression(nodes, language);
    long value = expression.choice();
    if (expression.at < nodes.size()) {
      throw unreadable();
    }
    return value;
  }

  private long choice() throws InputException {
    long condition = binary(0);
    if (!take("?")) {
      return condition;
    }
    long yes = choice();
    if (!take(":")) {
      throw unreadable();
    }
    long no = choice();
    return condition != 0 ? yes : no;
  }

  private long binary(int level) throws InputException {
    if (level == LEVELS.size()) {
      return operand();
    }
    long left = binary(level + 1);
    while (at < nodes.size() && LEVELS.get(level).contains(nodes.get(at).first().text())) {
      String operator = nodes.get(at++).first().text();
      if (language == Language.PYTHON && !PYTHON_OPERATORS.contains(operator)) {
        throw unreadable();
      }
      left = apply(operator, left, binary(level + 1));
    }
    return left;
  }

  private static long apply(String operator, long left, long right) throws InputException {
    boolean signMatters = !List.of("|", "^", "&", "+", "-", "*").contains(operator);
    if (Math.max(Math.abs(left), Math.abs(right)) > Integer.MAX_VALUE
        || (signMatters && (left < 0 || right < 0))
        || (right == 0 && List.of("/", "//", "%").contains(operator))
        || (right >= Integer.SIZE && List.of("<<", ">>").contains(operator))) {
      throw new InputException("has a value that depends on the compiler");
    }
    return switch (operator) {
      case "|" -> left | right;
      case "^" -> left ^ right;
      case "&" -> left & right;
      case "<<" -> left << right;
      case ">>" -> left >> right;
      case "+" -> left + right;
      case "-" -> left - right;
      case "*" -> left * right;
      case "/", "//" -> left / right;
      case "%" -> left % right;
      default -> holds(operator, left, right) ? 1 : 0;
    };
  }

  private static boolean holds(String operator, long left, long right) {
    return switch (operator) {
      case "||" -> left != 0 || right != 0;
      case "&&" -> left != 0 && right != 0;
      case "==" -> left == right;
      case "!=" -> left != right;
      case "<" -> left < right;
      case ">" -> left > right;
      case "<=" -> left <= right;
      default -> left >= right;
    };
  }

  private long operand() throws InputException {
    Node node = next();
    String text = node.first().text();
    if (node instanceof Group group && group.is("(")) {
      String type = Group.text(group.nodes).replace(" ", "");
      return isType(type) ? cast(type, operand()) : value(group.nodes, language);
    }
    return switch (node.first().kind()) {
      case NUMBER -> Literals.integer(text, language);
      case STRING -> character(node.first());
      case NAME -> named(text);
      case MARK ->
          switch (text) {
            case "+" -> operand();
            case "-" -> -operand();
            case "~" -> ~operand();
            case "!" -> operand() == 0 ? 1 : 0;
            default -> throw unreadable();
          };
    };
  }

  private long character(Token token) throws InputException {
    List<Long> values = Literals.characters(token, language);
    if (language != Language.C || !token.text().startsWith("'") || values.size() != 1) {
      throw new InputException("is text, and no number");
    }
    return values.get(0);
  }

  /** The casts of C++, and the few macros that every toolchain defines alike. */
  private long named(String first) throws InputException {
    if (language == Language.C && ARDUINO_BINARY.matcher(first).matches()) {
      return Long.parseLong(first.substring(1), 2);
    }
    StringBuilder type = new StringBuilder(first);
    if (first.equals("static_cast") && take("<")) {
      type.setLength(0);
      while (!take(">")) {
        type.append(next().first().text());
      }
    } else if (take("::")) {
      type.append("::").append(next().first().text());
    }
    if (isType(type.toString()) && next() instanceof Group argument && !argument.is("[")) {
      return cast(type.toString(), value(argument.nodes, language));
    }
    throw new InputException(
        language == Language.C
            ? "needs %.40s, which no #define in this file settles".formatted(type)
            : "needs the value of %.40s, and no code is run".formatted(type));
  }

  private static boolean isType(String type) {
    return List.of(BYTE_TYPE, WORD_TYPE, SIGNED_BYTE_TYPE, SAME_VALUE).stream()
        .anyMatch(kind -> kind.matcher(type).matches());
  }

  private static long cast(String type, long value) {
    if (SIGNED_BYTE_TYPE.matcher(type).matches()) {
      return (byte) value;
    }
    if (BYTE_TYPE.matcher(type).matches()) {
      return value & 0xFF;
    }
    return WORD_TYPE.matcher(type).matches() ? value & 0xFFFF : value;
  }

  private boolean take(String mark) {
    boolean found = at < nodes.size() && nodes.get(at).is(Kind.MARK) && nodes.get(at).is(mark);
    at += found ? 1 : 0;
    return found;
  }

  private Node next() throws InputException {
    if (at == nodes.size()) {
      throw unreadable();
    }
    return nodes.get(at++);
  }

  private static InputException unreadable() {
    return new InputException("cannot be worked out as one whole number");
  }
}
