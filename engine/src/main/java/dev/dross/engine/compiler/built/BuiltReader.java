package dev.dross.engine.compiler.built;

import dev.dross.engine.compiler.built.BuiltBody.Access;
import dev.dross.engine.compiler.built.BuiltBody.Step;
import dev.dross.engine.compiler.built.BuiltBody.Use;
import dev.dross.engine.compiler.text.Nesting;
import dev.dross.engine.source.Span;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads one file that {@code -Zdump-mir=built -Zmir-include-spans} wrote. */
public final class BuiltReader {
  private static final Pattern SPAN =
      Pattern.compile("scope \\d+ at (.*):(\\d+):(\\d+): (\\d+):(\\d+)$");
  private static final Pattern LOCAL =
      Pattern.compile("let (?:mut )?(_\\d+): (.*?)(?: as UserTypeProjection .*)?;");
  private static final Pattern QUOTED = Pattern.compile("'\\\\?\"'|\"(?:[^\"\\\\]++|\\\\.)*+\"");
  private static final Pattern DROP = Pattern.compile("drop\\((_\\d+)\\)");

  private final String file;
  private final Offsets offsets;
  private final Map<String, String> types = new LinkedHashMap<>();
  private final Map<String, Span> spans = new HashMap<>();
  private final Map<String, List<Variable>> variables = new HashMap<>();
  private final Map<String, Integer> drops = new HashMap<>();
  private final Set<String> moved = new HashSet<>();
  private final List<Access> accesses = new ArrayList<>();
  private final List<Step> results = new ArrayList<>();
  private final List<Step> steps = new ArrayList<>();
  private int depth;
  private boolean inCleanup;

  /** Turns rustc's line and column, both from 1 and the second in characters, into an offset. */
  public interface Offsets {
    int of(int line, int column);
  }

  private record Variable(String name, Span span, Place place) {}

  private BuiltReader(String file, Offsets offsets) {
    this.file = file;
    this.offsets = offsets;
  }

  /** The file that a dumped body is in, as rustc names it. */
  public static Optional<String> fileOf(String dump) {
    return dump.lines()
        .filter(line -> line.contains("// return place in scope"))
        .findFirst()
        .map(SPAN::matcher)
        .filter(Matcher::find)
        .map(found -> found.group(1));
  }

  public static BuiltBody read(String dump, String file, Offsets offsets) {
    BuiltReader reader = new BuiltReader(file, offsets);
    dump.lines().map(String::strip).forEach(reader::take);
    return reader.body();
  }

  private void take(String line) {
    int comment = Math.max(line.lastIndexOf(" // scope "), line.lastIndexOf(" // in scope "));
    comment = Math.max(comment, line.lastIndexOf(" // return place "));
    if (line.startsWith("fn ")) {
      header(line);
    } else if (line.startsWith("bb")) {
      inCleanup = line.contains("(cleanup)");
    } else if (comment > 0 && !line.startsWith("Storage") && !line.startsWith("//")) {
      String code = line.substring(0, comment).strip();
      Span span = spanIn(line.substring(comment));
      Matcher local = LOCAL.matcher(code);
      if (local.matches()) {
        types.put(local.group(1), local.group(2));
        spans.put(local.group(1), span);
      } else if (code.startsWith("debug ")) {
        variable(code, span);
      } else {
        statement(code, span);
      }
    }
  }

  private void header(String line) {
    int open = Nesting.find(line, "(", 3);
    int close = Nesting.find(line, ")", open + 1);
    depth = line.substring(0, open).split("::\\{closure#", -1).length - 1;
    for (String argument : Nesting.split(line.substring(open + 1, close), ", ")) {
      String[] parts = argument.split(": ", 2);
      if (parts.length == 2) {
        types.put(parts[0], parts[1]);
      }
    }
  }

  private void variable(String code, Span span) {
    int arrow = code.indexOf(" => ");
    String name = code.substring("debug ".length(), arrow).replaceFirst("^r#", "");
    for (Place place : Place.allIn(code.substring(arrow))) {
      variables
          .computeIfAbsent(place.local(), _ -> new ArrayList<>())
          .add(new Variable(name, span, place));
    }
  }

  private void statement(String text, Span span) {
    Matcher drop = DROP.matcher(text);
    if (drop.lookingAt()) {
      drops.merge(drop.group(1), span.start(), Math::max);
    }
    if (inCleanup
        || text.startsWith("drop(")
        || text.startsWith("AscribeUserType")
        || text.startsWith("FakeRead(ForLet")) {
      return;
    }
    String code = text.indexOf('"') < 0 ? text : QUOTED.matcher(text).replaceAll("\"\"");
    int equals = code.indexOf(" = ");
    String value = equals < 0 ? "" : code.substring(equals + 3);
    if (code.startsWith("_0 = ")) {
      results.add(new Step(value, span));
    }
    if (value.contains(") -> ") || value.contains("const ") || value.startsWith("&")) {
      steps.add(new Step(value, span));
    }
    Place.allIn(code).forEach(place -> access(place, place.useIn(code), span));
  }

  private void access(Place place, Use use, Span span) {
    if (use == Use.MOVE && place.path().isEmpty()) {
      moved.add(place.local());
    }
    for (Variable variable : variables.getOrDefault(place.local(), List.of())) {
      if (place.startsWith(variable.place())) {
        boolean isCapture = !variable.place().path().isEmpty();
        int field = isCapture ? variable.name().indexOf("__", 1) : -1;
        accesses.add(
            new Access(
                field < 0 ? variable.name() : variable.name().substring(0, field),
                variable.span(),
                use,
                place.path().subList(variable.place().path().size(), place.path().size()),
                isCapture ? typeOf(variable.place()) : "",
                field >= 0,
                span));
      }
    }
  }

  private String typeOf(Place capture) {
    String type = "";
    for (BuiltBody.Projection step : capture.path()) {
      type = step.isField() ? step.type() : type.replaceFirst("^&(mut )?", "");
    }
    return type;
  }

  private Span spanIn(String comment) {
    Matcher found = SPAN.matcher(comment);
    if (!found.find() || found.group(1).matches("/rustc/.*|.*/rustlib/src/.*")) {
      return BuiltBody.IN_STD;
    }
    if (!found.group(1).equals(file)) {
      return BuiltBody.IN_MACRO;
    }
    int start = offsets.of(Integer.parseInt(found.group(2)), Integer.parseInt(found.group(3)));
    int end = offsets.of(Integer.parseInt(found.group(4)), Integer.parseInt(found.group(5)));
    return new Span(start, Math.max(start, end));
  }

  private BuiltBody body() {
    List<BuiltBody.Local> locals =
        types.keySet().stream()
            .filter(id -> !id.equals("_0"))
            .sorted(Comparator.comparingInt(id -> Integer.parseInt(id.substring(1))))
            .map(this::local)
            .toList();
    return new BuiltBody(
        spans.getOrDefault("_0", BuiltBody.IN_MACRO).start(),
        depth,
        types.getOrDefault("_0", "()"),
        locals,
        accesses,
        results,
        steps);
  }

  private BuiltBody.Local local(String id) {
    Optional<Variable> named =
        variables.getOrDefault(id, List.of()).stream()
            .filter(variable -> variable.place().path().isEmpty())
            .findFirst();
    return new BuiltBody.Local(
        named.map(Variable::name).orElse(""),
        types.getOrDefault(id, ""),
        named.map(Variable::span).orElse(spans.getOrDefault(id, BuiltBody.IN_STD)),
        drops.getOrDefault(id, -1),
        moved.contains(id));
  }
}
