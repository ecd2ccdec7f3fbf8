package dev.dross.engine.compiler;

import static java.util.Objects.requireNonNull;

import dev.dross.engine.Words;
import dev.dross.engine.compiler.text.MirReader;
import dev.dross.engine.compiler.text.Nesting;
import dev.dross.engine.compiler.text.SizeReader;
import dev.dross.engine.facts.Detail;
import dev.dross.engine.facts.ItemKind;
import dev.dross.engine.model.Decl;
import dev.dross.engine.model.Names;
import dev.dross.engine.model.Workspace;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Picks the workspace's own types out of all that rustc laid out, and says what is wasteful about
 * them.
 */
final class Layouts {
  private static final Pattern FUTURE = Pattern.compile("\\{async fn body of (.*)\\(\\)\\}");
  private static final int LOPSIDED = 200;
  private static final int HUGE_ERROR = 128;
  private static final int HUGE_FUTURE = 4_096;

  private final Workspace workspace;
  private final ItemIndex index;
  private final Callees callees;

  Layouts(Workspace workspace, ItemIndex index, Callees callees) {
    this.workspace = workspace;
    this.index = index;
    this.callees = callees;
  }

  /** Largest first. */
  List<Layout> in(List<Dump> dumps) {
    Map<String, Layout> found = new LinkedHashMap<>();
    for (Dump dump : dumps) {
      Decl file = workspace.files().get(dump.rootFile());
      for (SizeReader.Sized type :
          file == null ? List.<SizeReader.Sized>of() : SizeReader.read(dump.sizes())) {
        declOf(type.name(), requireNonNull(file).root())
            .map(decl -> layout(type, decl))
            .ifPresent(
                layout ->
                    found.putIfAbsent(
                        layout.path() + " " + layout.file() + " " + layout.size(), layout));
      }
    }
    return found.values().stream()
        .sorted(Comparator.comparingLong(Layout::size).reversed().thenComparing(Layout::path))
        .toList();
  }

  private Optional<Decl> declOf(String name, Decl root) {
    Matcher future = FUTURE.matcher(name);
    if (future.matches()) {
      return Optional.ofNullable(callees.of(future.group(1), root).decl());
    }
    return index.named(Nesting.segments(name), root, Names.Space.TYPES).stream()
        .filter(decl -> decl.item().detail() instanceof Detail.Shape)
        .findFirst();
  }

  private Layout layout(SizeReader.Sized type, Decl decl) {
    if (!type.unread().isEmpty()) {
      throw MirReader.unknownOutput(
          "the layout of " + type.name() + " has the line `" + type.unread().getFirst() + "`");
    }
    boolean isFuture = decl.kind() == ItemKind.FUNCTION;
    boolean isUnion = decl.kind() == ItemKind.UNION && !type.variants().isEmpty();
    int arguments = isFuture ? -1 : type.name().indexOf('<');
    String path =
        decl.path()
            + (arguments < 0
                ? ""
                : type.name()
                    .substring(arguments)
                    .replaceAll("'\\w+, |<'\\w+>", "")
                    .replace("<'_>", ""));
    List<SizeReader.Field> fields = isUnion ? type.variants().getFirst().fields() : type.fields();
    List<SizeReader.Variant> variants =
        isUnion
            ? List.of()
            : type.variants().stream()
                .sorted(Comparator.comparingLong(SizeReader.Variant::size).reversed())
                .toList();
    long held =
        isUnion
            ? fields.stream().mapToLong(SizeReader.Field::size).max().orElse(0)
            : type.tag() + sum(variants.isEmpty() ? fields : variants.getFirst().fields());
    long padding = Math.max(0, type.size() - held);
    return new Layout(
        path,
        decl.path(),
        isFuture ? "future" : decl.kind().keyword(),
        decl.file().path(),
        decl.line(),
        type.size(),
        type.align(),
        padding,
        type.tag(),
        fields,
        variants,
        advice(type, decl, variants, padding));
  }

  private List<String> advice(
      SizeReader.Sized type, Decl decl, List<SizeReader.Variant> variants, long padding) {
    List<String> advice = new ArrayList<>();
    if (decl.kind() == ItemKind.ENUM
        && variants.size() > 1
        && variants.get(0).size() - variants.get(1).size() > LOPSIDED) {
      advice.add(
          Words.format(
              "lopsided: `%s` takes %,d bytes and the next variant %,d, so box its fields",
              variants.get(0).name(), variants.get(0).size(), variants.get(1).size()));
    }
    if (decl.kind() == ItemKind.FUNCTION && type.size() >= HUGE_FUTURE) {
      String largest =
          variants.stream()
              .flatMap(variant -> variant.fields().stream())
              .max(Comparator.comparingLong(SizeReader.Field::size))
              .map(SizeReader.Field::name)
              .orElse("");
      advice.add(
          largest.equals("__awaitee")
              ? "huge future: it holds a large future that it awaits, so put that in `Box::pin`"
              : "huge future: it holds `"
                  + largest
                  + "` across an `.await`, so box that or drop it sooner");
    }
    if (decl.kind() != ItemKind.FUNCTION && type.size() >= HUGE_ERROR && isError(decl)) {
      advice.add("huge error: every `Result` of it is this large, so box its contents");
    }
    if (decl.kind() == ItemKind.STRUCT && padding >= type.align() && isReprC(decl)) {
      advice.add(
          Words.format(
              "padding in a `repr(C)` struct: ordering its fields by alignment, largest first, saves %,d bytes",
              padding / type.align() * type.align()));
    }
    return advice;
  }

  private boolean isError(Decl type) {
    return type.name().endsWith("Error")
        || workspace.types().impls(type).stream()
            .anyMatch(
                block ->
                    block.item().detail() instanceof Detail.Impl impl
                        && impl.traitText().equals("Error"));
  }

  private boolean isReprC(Decl type) {
    String attributes =
        index
            .text(type.file().path())
            .slice(type.item().extent().whole().start(), type.item().extent().signature().start());
    return attributes.matches("(?s).*#\\[repr\\([^\\]]*\\bC\\b.*");
  }

  private static long sum(List<SizeReader.Field> fields) {
    return fields.stream().mapToLong(SizeReader.Field::size).sum();
  }
}
