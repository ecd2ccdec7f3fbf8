package dev.dross.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.dross.engine.store.Json;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** The licences of the bundled jars: SPDX's standard texts, with THIRD-PARTY.txt's holders. */
final class Licences {
  /** Any other licence asks that a copyright line goes with it. */
  private static final Set<String> NEED_NO_HOLDER = Set.of("Apache-2.0", "MIT-0");

  /** A standard text's blank copyright line, such as {@code Copyright (c) <year> <owner>}. */
  private static final Pattern BLANK_COPYRIGHT =
      Pattern.compile("(?im)^Copyright (\\(c\\) )?<year> <(owner|copyright holders?)>.*\\n+");

  private final List<Row> rows;
  private final Path standardTexts;

  /** A licence's SPDX id, and its text as it applies to one jar. */
  record Text(String id, String text) {}

  private record Row(String artifact, String licence, String copyright) {
    static Row parse(String line) {
      String[] cells = line.strip().split(" +", 3);
      if (cells.length < 2) {
        throw new IllegalStateException("THIRD-PARTY.txt names no licence for " + line);
      }
      return new Row(cells[0], cells[1], cells.length == 3 ? cells[2] : "");
    }

    boolean covers(String jar) {
      return jar.matches(Pattern.quote(artifact) + "-\\d.*");
    }
  }

  Licences(List<String> thirdParty, Path standardTexts) {
    this.rows =
        thirdParty.stream()
            .dropWhile(line -> !line.startsWith("Jar "))
            .skip(1)
            .filter(line -> !line.isBlank())
            .map(Row::parse)
            .toList();
    this.standardTexts = standardTexts;
  }

  /** Throws {@link IllegalStateException} unless a jar of another project has a whole licence. */
  List<Text> of(String jar) throws IOException {
    List<Row> credits = rows.stream().filter(row -> row.covers(jar)).toList();
    if (credits.isEmpty() && !jar.startsWith("dross-")) {
      throw new IllegalStateException(jar + " is not listed in THIRD-PARTY.txt; add its licence");
    }
    List<Text> texts = new ArrayList<>();
    for (String id : credits.stream().map(Row::licence).distinct().toList()) {
      String holders =
          credits.stream()
              .filter(row -> row.licence().equals(id) && !row.copyright().isEmpty())
              .map(row -> "Copyright (c) " + row.copyright() + "\n")
              .collect(joining());
      if (holders.isEmpty() && !NEED_NO_HOLDER.contains(id)) {
        throw new IllegalStateException(jar + " needs a copyright holder in THIRD-PARTY.txt");
      }
      String terms = BLANK_COPYRIGHT.matcher(standardText(id)).replaceFirst("");
      texts.add(new Text(id, holders.isEmpty() ? terms : holders + "\n" + terms));
    }
    return texts;
  }

  private String standardText(String id) throws IOException {
    try (ZipFile spdx = new ZipFile(standardTexts.toFile())) {
      ZipEntry entry = spdx.getEntry("resources/stdlicenses/" + id + ".json");
      if (entry == null) {
        throw new IllegalStateException("SPDX has no licence `" + id + "`");
      }
      String json = new String(spdx.getInputStream(entry).readAllBytes(), UTF_8);
      return Json.parse(json, entry.getName()).required("licenseText").asString();
    }
  }
}
