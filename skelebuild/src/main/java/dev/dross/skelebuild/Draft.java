package dev.dross.skelebuild;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dross.engine.DrossException;
import dev.dross.engine.Internal;
import dev.dross.engine.Words;
import dev.dross.engine.facts.ItemKind;
import dev.dross.engine.loss.Assessment;
import dev.dross.engine.loss.Assessor;
import dev.dross.engine.model.Decl;
import dev.dross.engine.model.FactsReader;
import dev.dross.engine.source.RepoPath;
import dev.dross.engine.source.Warning;
import dev.dross.engine.store.DecodedText;
import dev.dross.skelebuild.items.Finder;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A document being edited. Nothing is stored until the {@link Skelebuild#edit} that made it ends
 * well.
 */
public final class Draft {
  private static final Pattern RANGE = Pattern.compile("(?s)(.+?):(\\d{1,9})(?:[:-](\\d{1,9}))?");

  /** What is said of text whose encoding had to be guessed. */
  @Internal public static final String GUESSED = "not UTF-8: read as Windows-1252";

  private final String name;
  private final Place place;
  private final Finder finder;
  private final PieceCache cache;
  private final Resolver resolver;
  private final List<String> warnings = new ArrayList<>();
  private UnaryOperator<String> mask;
  private Document document;
  private boolean wantsWriting;

  Draft(String name, Document document, Place place, Finder finder, UnaryOperator<String> mask) {
    this.mask = mask;
    this.name = name;
    this.document = document;
    this.place = place;
    this.finder = finder;
    this.cache = new PieceCache(finder);
    this.resolver = new Resolver(place, finder, cache);
  }

  public Document document() {
    return document;
  }

  public List<Entry> entries() {
    return document.entries();
  }

  public Finder finder() {
    return finder;
  }

  public Place place() {
    return place;
  }

  /** The index of the entry that a key means, or an error that lists the keys. */
  public int indexOf(String key) {
    return new Keys(entries(), place, finder).indexOf(key);
  }

  /** Makes all that {@code edits} does one step of undo. */
  public void asOneStep(Runnable edits) {
    Document before = document;
    edits.run();
    if (!document.history().equals(before.history())
        && document.history().size() >= before.history().size()) {
      document =
          before.changedTo(entries()).with(document.output(), document.maxTokens(), entries());
    }
  }

  /** Appends an entry, or replaces the one with its key. Says whether it is new. */
  public boolean put(Entry entry) {
    int at = keys().indexOf(entry.key());
    if (at >= 0 && !entries().get(at).type().equals(entry.type())) {
      throw taken(entry.key());
    }
    change(
        entries -> {
          if (at < 0) {
            entries.add(entry);
          } else {
            entries.set(at, entry);
          }
        });
    return at < 0;
  }

  /** Puts an entry just after the one with a key. */
  @Internal
  public void putAfter(String key, Entry entry) {
    put(entry);
    int from = keys().indexOf(entry.key());
    int anchor = keys().indexOf(key);
    move(from, from > anchor ? anchor + 1 : anchor);
  }

  /** The entry for a whole file. */
  public Entry file(String typed) {
    RepoPath file = source(typed);
    place.lines(file);
    return new Entry.WholeFile(file.value());
  }

  /** The entry for {@code PATH:START:END}: the one that already shows those lines, or a new one. */
  public Entry range(String typed) {
    Matcher parts = RANGE.matcher(typed);
    if (!parts.matches()) {
      return file(typed);
    }
    RepoPath file = source(parts.group(1));
    List<String> lines = place.lines(file);
    int start = Integer.parseInt(parts.group(2));
    int end = parts.group(3) == null ? start : Integer.parseInt(parts.group(3));
    if (start < 1 || end < start || end > lines.size()) {
      throw DrossException.input(
          "bad_range",
          "lines "
              + start
              + " to "
              + end
              + " are not in "
              + file
              + ", which has "
              + Words.count(lines.size(), "line"),
          "lines count from 1, and END is not before START");
    }
    Anchor anchor = Anchor.of(lines, start, end);
    return entries().stream()
        .filter(
            entry ->
                entry instanceof Entry.Range old
                    && old.file().equals(file)
                    && old.anchor().follow(lines).equals(Optional.of(anchor)))
        .findFirst()
        // An entry whose code has moved on keeps its key, so this one may need another.
        .orElseGet(
            () ->
                new Entry.Range(
                    unused(
                        number ->
                            file + ":" + start + ":" + end + (number == 1 ? "" : "@" + number)),
                    file,
                    anchor));
  }

  /** Inserts a note. Without a label its key is {@code note-N}. */
  public Entry.Note inject(String text, int index, Optional<String> label) {
    if (index < 0 || index > entries().size()) {
      throw DrossException.input(
          "bad_index",
          "there is no position " + index + " among " + entries().size() + " entries",
          "use 0 to " + entries().size());
    }
    Entry.Note note =
        note(label.map(this::checkLabel).orElseGet(() -> unused(number -> "note-" + number)), text);
    change(entries -> entries.add(index, note));
    return note;
  }

  /** Changes a note's text, its label, or both. */
  public Entry.Note rewrite(int index, Optional<String> text, Optional<String> label) {
    if (!(entries().get(index) instanceof Entry.Note old)) {
      throw DrossException.input(
          "usage",
          "`" + keys().get(index) + "` is not a note, so it has no text or label to change",
          "for a target, use --implementation, --private or --raw-source, or their --no- forms");
    }
    Entry.Note note =
        note(
            label.filter(typed -> !typed.equals(old.key())).map(this::checkLabel).orElse(old.key()),
            text.orElse(old.text()));
    change(entries -> entries.set(index, note));
    return note;
  }

  /** Changes how a target is shown. */
  public void review(int index, UnaryOperator<Entry.View> update) {
    Entry changed =
        switch (entries().get(index)) {
          case Entry.Target target ->
              new Entry.Target(target.key(), target.folder(), update.apply(target.view()));
          case Entry.Pinned pinned -> {
            Entry.View view = update.apply(new Entry.View(pinned.bodies(), true, false, true));
            if (view.rawSource() || !view.withPrivate()) {
              throw DrossException.input(
                  "usage",
                  "`" + pinned.key() + "` is kept as it was at a revision",
                  "only its bodies can be switched");
            }
            yield new Entry.Pinned(pinned.key(), pinned.revision(), view.bodies(), pinned.pieces());
          }
          default ->
              throw DrossException.input(
                  "usage",
                  "`"
                      + keys().get(index)
                      + "` is not a target, so it has no bodies or private items to switch",
                  "");
        };
    put(changed);
  }

  /**
   * Adds hunks and the items around them, in place of the range's older hunks in the files that
   * {@code replaced} accepts.
   */
  public void addChanges(
      String revisions, List<ChangeSet.Pick> picks, Predicate<RepoPath> replaced) {
    List<Entry> merged =
        HunkPlacement.merge(
            entries(),
            picks,
            old -> old.revisions().equals(revisions) && replaced.test(old.file()));
    if (!picks.isEmpty() || !merged.equals(entries())) {
      document = document.changedTo(merged);
      wantsWriting = true;
    }
  }

  /** Adds the worst items, each under a note with its reasons, and returns their paths. */
  public List<String> addHotspots(int top) {
    Assessment assessment =
        new Assessor(finder.project(), Optional.empty(), finder.reader())
            .assess(FactsReader.Progress.NONE);
    Map<String, Decl> worst = new LinkedHashMap<>();
    assessment.hotspots().forEach(hotspot -> worst.putIfAbsent(hotspot.path(), hotspot.decl()));
    List<Decl> items = worst.values().stream().limit(top).toList();
    asOneStep(() -> items.forEach(item -> putWithReasons(item, assessment)));
    return items.stream().map(Decl::path).toList();
  }

  /** Adds an item, under a note of what {@code assessment} holds against it, if anything. */
  @Internal
  public void putWithReasons(Decl item, Assessment assessment) {
    ReasonsNote.on(item, assessment).ifPresent(this::put);
    put(target(item));
  }

  /** The entry that shows one item and no more: for a module, its skeleton. */
  public static Entry target(Decl decl) {
    return new Entry.Target(
        decl.path(),
        RepoPath.ROOT,
        new Entry.View(decl.kind() != ItemKind.MODULE, true, false, true));
  }

  public void remove(List<Integer> indexes) {
    List<Entry> gone = indexes.stream().map(entries()::get).toList();
    change(entries -> entries.removeAll(gone));
  }

  /** Moves an entry so that it ends up at index {@code to}. */
  public void move(int from, int to) {
    if (to < 0 || to >= entries().size()) {
      throw DrossException.input(
          "bad_index", "there is no position " + to, "use 0 to " + (entries().size() - 1));
    }
    change(entries -> entries.add(to, entries.remove(from)));
  }

  public void clear() {
    change(List::clear);
    build(0);
  }

  public void undo() {
    document = document.undone();
    wantsWriting = true;
  }

  /** Has the output written, within {@code maxTokens} from now on unless that is 0. */
  public void build(int maxTokens) {
    document = document.with(document.output(), maxTokens, entries());
    wantsWriting = true;
  }

  /**
   * As {@link #build}, and gives the tokens that it comes to. If they are over the limit, it warns.
   */
  @Internal
  public int buildWithin(int maxTokens) {
    build(maxTokens);
    int tokens = Tokens.count(render().markdown());
    if (maxTokens > 0 && tokens > maxTokens) {
      warnings.add(
          Words.format(
              "with all left out it still has %,d tokens, over the limit of %,d",
              tokens, maxTokens));
    }
    return tokens;
  }

  /** What the renderings so far left out, and a limit that was not met. */
  @Internal
  public List<String> warnings() {
    return Stream.concat(resolver.warnings().stream(), warnings.stream()).toList();
  }

  /**
   * What could not be read of the project's source, if items were looked up in it or are shown from
   * it.
   */
  @Internal
  public List<Warning> sourceWarnings() {
    boolean showsItems =
        (wantsWriting || resolver.hasResolved())
            && entries().stream().anyMatch(Entry.Target.class::isInstance);
    return showsItems || finder.hasReadOwn() ? cache.warnings() : List.of();
  }

  public void writeTo(String typed) {
    if (typed.equals("-")) {
      throw DrossException.input(
          "usage",
          "the output must be a file",
          "to print the document, run: dross skelebuild preview");
    }
    document = document.with(place.resolve(typed).value(), document.maxTokens(), entries());
    wantsWriting = true;
  }

  /** The document as it would be written now. */
  public Rendering render() {
    document =
        document.with(
            document.output(),
            document.maxTokens(),
            new WorkTreeHunks(finder).refreshed(entries()));
    Rendering rendering =
        Fitting.render(name, resolver.resolve(entries(), mask), document.maxTokens(), finder);
    warnings.addAll(rendering.warnings());
    return rendering;
  }

  /** Leaves secrets as they are, in what is rendered from this draft. */
  @Internal
  public void showSecrets() {
    mask = UnaryOperator.identity();
  }

  /** Has the user told of something that does not stop the edit. */
  @Internal
  public void warn(String warning) {
    warnings.add(warning);
  }

  /** Whether the output file holds this rendering, or is about to. */
  public boolean isWritten(Rendering rendering) {
    return wantsWriting || output().holds(rendering.markdown());
  }

  boolean wantsWriting() {
    return wantsWriting;
  }

  OutputFile output() {
    return new OutputFile(place.project().admit(document.output()), name);
  }

  private void change(Consumer<List<Entry>> edit) {
    List<Entry> entries = new ArrayList<>(entries());
    edit.accept(entries);
    document = document.changedTo(entries);
    wantsWriting = true;
  }

  private RepoPath source(String typed) {
    RepoPath file = place.file(typed);
    if (file.value().equals(document.output())) {
      throw DrossException.input(
          "usage", file + " is this document's own output", "name another file");
    }
    return file;
  }

  private List<String> keys() {
    return entries().stream().map(Entry::key).toList();
  }

  private String unused(IntFunction<String> key) {
    Set<String> used = Set.copyOf(keys());
    return IntStream.iterate(1, number -> number + 1)
        .mapToObj(key)
        .filter(candidate -> !used.contains(candidate))
        .findFirst()
        .orElseThrow();
  }

  private String checkLabel(String label) {
    if (label.isBlank()
        || label.matches("\\d+")
        || label.chars().anyMatch(Character::isISOControl)) {
      throw DrossException.input(
          "usage",
          "`" + label + "` cannot be a label",
          "use one line of text that is not just a number");
    }
    if (keys().contains(label)) {
      throw taken(label);
    }
    return label;
  }

  private static DrossException taken(String key) {
    return DrossException.input(
        "duplicate_key",
        "an entry already has the key `" + key + "`",
        "choose another label, or change that entry with: dross skelebuild update "
            + Words.shellWord(key));
  }

  private static Entry.Note note(String key, String text) {
    if (text.isBlank()) {
      throw DrossException.input(
          "empty_note",
          "the note is empty",
          "give it text as an argument, on stdin or with --from-file");
    }
    DecodedText.checkLimit(text.getBytes(UTF_8).length, "note");
    return new Entry.Note(key, DecodedText.plainLineEnds(text));
  }
}
