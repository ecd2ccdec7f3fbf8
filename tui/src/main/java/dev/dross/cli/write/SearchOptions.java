package dev.dross.cli.write;

import dev.dross.skelebuild.items.ItemSearch;
import java.util.EnumSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that pick items. */
final class SearchOptions {
  @Option(
      names = "--search",
      paramLabel = "'A|B'",
      description = "Only items with any of these words, whatever their case.")
  private String search = "";

  @Option(
      names = "--search-spec",
      paramLabel = "FIELD",
      split = ",",
      description =
          "Where to search: name, path, signature, doc. Default: name,signature,doc; path for a word with `::`.")
  private @Nullable Set<ItemSearch.Field> fields;

  @Option(names = "--private", description = "Also what other crates cannot name.")
  private boolean withPrivate;

  ItemSearch search(boolean withTests) {
    return fields == null
        ? ItemSearch.usual(search, withPrivate, withTests)
        : new ItemSearch(ItemSearch.words(search), EnumSet.copyOf(fields), withPrivate, withTests);
  }
}
