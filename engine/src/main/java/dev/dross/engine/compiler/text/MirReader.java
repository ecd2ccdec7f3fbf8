package dev.dross.engine.compiler.text;

import dev.dross.engine.DrossException;
import java.io.BufferedReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads what {@code --emit=mir} writes with {@code -Zmir-include-spans}. A dump is first
 * {@linkplain #condense condensed}, which is the form that is cached: each line is then its code, a
 * tab, and its spot.
 */
public final class MirReader {
  private static final Pattern LOCAL = Pattern.compile("let (?:mut )?(_\\d+): (.*)");
  private static final Pattern BLOCK = Pattern.compile("(bb\\d+)( \\(cleanup\\))?: \\{");
  private static final Pattern CONSTANT = Pattern.compile("(?:const|static(?: mut)?) (.*)");

  /**
   * Comments, closing braces, data, constants on one line, and the constants that rustc lifts out
   * of a body.
   */
  private static final Pattern WITHOUT_CODE =
      Pattern.compile("//.*|\\}|alloc\\d.*|.*;|.*; +//.*|.*::promoted\\[.*");

  private static final String SPAN = "// + span: ";
  private static final String VALUE = "}, val: Value(";

  private final List<MirBody> bodies = new ArrayList<>();
  private MirBody body = open("", false);
  private List<MirBody.Statement> statements = new ArrayList<>();
  private boolean inBlock;

  private MirReader() {}

  /**
   * Drops all that is not needed: about nine tenths. {@code folder} is the one that absolute paths
   * are made relative to.
   */
  public static String condense(BufferedReader dump, String folder) throws IOException {
    StringBuilder out = new StringBuilder();
    boolean keeping = false;
    boolean isRepeat = false;
    for (String raw = dump.readLine(); raw != null; raw = dump.readLine()) {
      String line = raw.strip().replace(folder + "/", "");
      if (!line.isEmpty() && raw.charAt(0) != ' ') {
        // A `const fn` is printed a second time, for evaluation at compile time.
        keeping = !isRepeat && !WITHOUT_CODE.matcher(line).matches();
        isRepeat = line.equals("// MIR FOR CTFE");
        out.append(keeping ? "#" + line + "\n" : "");
      } else if (keeping) {
        condenseLine(line, out);
      }
    }
    return out.toString();
  }

  private static void condenseLine(String line, StringBuilder out) {
    if (line.startsWith(SPAN)) {
      out.append("+\t").append(Spot.parse(line.substring(SPAN.length()))).append('\n');
    } else if (line.startsWith("// + const_: ")
        && line.contains("fn(")
        && line.contains(VALUE)
        && line.endsWith(") }")) {
      out.append('=')
          .append(line, line.lastIndexOf(VALUE) + VALUE.length(), line.length() - 3)
          .append('\n');
    } else if (!line.isEmpty()
        && !line.startsWith("//")
        && !line.startsWith("Storage")
        && !line.startsWith("scope ")) {
      int comment = line.lastIndexOf(" // ");
      int at = comment < 0 ? -1 : line.indexOf(" at ", comment);
      String code = (at < 0 ? line : line.substring(0, comment)).strip();
      out.append(code, 0, code.length() - (code.endsWith(";") ? 1 : 0));
      out.append(at < 0 ? "" : "\t" + Spot.parse(line.substring(at + 4))).append('\n');
    }
  }

  /** Fails if the text has bodies in a form that is not known: a guess would be a wrong answer. */
  public static List<MirBody> read(String condensed) {
    MirReader reader = new MirReader();
    condensed.lines().forEach(reader::take);
    if (!reader.bodies.isEmpty() && reader.bodies.stream().noneMatch(MirReader::isUnderstood)) {
      throw unknownOutput(
          "it has no body with locals, blocks and source lines in the form that dross knows");
    }
    return reader.bodies;
  }

  public static DrossException unknownOutput(String why) {
    return DrossException.environment(
        "unknown_compiler_output",
        "dross cannot read this toolchain's MIR: " + why,
        "use a toolchain near Rust 1.95, as in: RUSTUP_TOOLCHAIN=1.95.0 dross …");
  }

  private static boolean isUnderstood(MirBody body) {
    return !body.blocks().isEmpty() && body.unread().isEmpty() && !body.locals().isEmpty();
  }

  private static MirBody open(String path, boolean isFunction) {
    return new MirBody(
        path,
        isFunction,
        new ArrayList<>(),
        new ArrayList<>(),
        new ArrayList<>(),
        new ArrayList<>());
  }

  private void take(String line) {
    int tab = line.lastIndexOf('\t');
    String code = tab < 0 ? line : line.substring(0, tab);
    Spot spot = tab < 0 ? Spot.ELSEWHERE : Spot.parse(line.substring(tab + 1));
    if (line.startsWith("#")) {
      start(line.substring(1));
    } else if (code.equals("}")) {
      inBlock = false;
    } else if (code.equals("+") || code.startsWith("=")) {
      operand(code, spot);
    } else if (inBlock && tab >= 0) {
      statements.add(new MirBody.Statement(code, spot, new ArrayList<>(0)));
    } else if (!declare(code, spot)) {
      body.unread().add(code);
    }
  }

  private void start(String header) {
    inBlock = false;
    statements = new ArrayList<>();
    int arguments = header.startsWith("fn ") ? Nesting.find(header, "(", 3) : -1;
    Matcher constant = CONSTANT.matcher(header);
    String named = constant.matches() ? constant.group(1) : header;
    body =
        arguments > 0
            ? open(header.substring(3, arguments), true)
            : open(Nesting.split(named, ": ").getFirst(), false);
    bodies.add(body);
    int end = arguments > 0 ? Nesting.find(header, ")", arguments + 1) : -1;
    for (String argument :
        end > arguments + 1
            ? Nesting.split(header.substring(arguments + 1, end), ", ")
            : List.<String>of()) {
      String[] parts = argument.split(": ", 2);
      body.locals().add(new MirBody.Local(parts[0], parts[parts.length - 1], Spot.ELSEWHERE));
    }
  }

  private void operand(String code, Spot spot) {
    if (!inBlock || statements.isEmpty()) {
      return;
    }
    List<MirBody.Operand> operands = statements.getLast().operands();
    if (code.equals("+")) {
      operands.add(new MirBody.Operand("", spot));
    } else if (!operands.isEmpty()) {
      operands.add(new MirBody.Operand(code.substring(1), operands.removeLast().spot()));
    }
  }

  private boolean declare(String code, Spot spot) {
    Matcher local = LOCAL.matcher(code);
    if (local.matches()) {
      return body.locals().add(new MirBody.Local(local.group(1), local.group(2), spot));
    }
    int arrow = code.indexOf(" => ");
    if (code.startsWith("debug ") && arrow > 0) {
      return body.variables()
          .add(
              new MirBody.Variable(
                  code.substring("debug ".length(), arrow), code.substring(arrow + 4), spot));
    }
    Matcher block = BLOCK.matcher(code);
    if (!block.matches()) {
      return false;
    }
    inBlock = true;
    statements = new ArrayList<>();
    return body.blocks()
        .add(new MirBody.BasicBlock(block.group(1), block.group(2) != null, statements));
  }
}
